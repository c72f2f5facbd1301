# The last release, built from its own source, for the tests named released_*. The source comes from
# git's history, or from a copy that scripts/test-in-chroot left. A shallow clone fetches the commit.
# Where there is no history to be had, nothing is built.

RELEASED_COMMIT := $(shell cat test/released/commit)
RELEASED_SOURCE = build/released/$(RELEASED_COMMIT).tar
RELEASED_BUILD = build/released/$(RELEASED_COMMIT)-pg$(VERSION)
RELEASED_FILES = $(RELEASED_BUILD)/installed

$(RELEASED_SOURCE):
	@mkdir -p $(@D)
	git archive --format=tar -o $@.part $(RELEASED_COMMIT)
	mv $@.part $@

# The folder gets its name last, so that a build that was cut short does not count.
$(RELEASED_FILES): $(RELEASED_SOURCE)
	rm -rf $(RELEASED_BUILD)
	mkdir -p $(RELEASED_BUILD)
	tar -x -f $< -C $(RELEASED_BUILD)
	$(MAKE) -s -C $(RELEASED_BUILD) install WERROR= DESTDIR='$(abspath $@).part'
	mv $@.part $@

.PHONY: released released-source
released:
	@if [ ! -f $(RELEASED_SOURCE) ] && [ -f .git/shallow ] && ! git cat-file -e $(RELEASED_COMMIT); then \
	  git fetch -q --depth 1 origin $(RELEASED_COMMIT) || true; \
	fi
	@if [ -f $(RELEASED_SOURCE) ] || git cat-file -e $(RELEASED_COMMIT) 2>/dev/null; then \
	  $(MAKE) -s $(RELEASED_FILES); \
	fi

released-source: $(RELEASED_SOURCE)
	@echo $<

tap: export SQC_RELEASED = $(RELEASED_FILES)
tap: $(if $(T),$(if $(filter released_%,$(T)),released),released)
