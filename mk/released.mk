# The releases, each built from its own source, for the tests named released_*. The source comes from
# git's history, or from a copy that scripts/test-in-chroot left. A shallow clone fetches the commits.
# Where there is no history to be had, nothing is built.

RELEASES := $(shell cut -d ' ' -f 1 test/released/commits)
released_commit = $(shell sed -n 's/^$(1) //p' test/released/commits)
RELEASED_SOURCES = $(RELEASES:%=build/released/%.tar)
RELEASED_BUILDS = build/released/pg$(VERSION)

build/released/%.tar:
	@mkdir -p $(@D)
	git archive --format=tar -o $@.part $(call released_commit,$*)
	mv $@.part $@

# The folder gets its name last, so that a build that was cut short does not count. Most of the
# compiler's time goes to the standard library, so each folder of the source is one unit.
$(RELEASED_BUILDS)/%/installed: build/released/%.tar
	rm -rf $(@D)
	mkdir -p $(@D)
	tar -x -f $< -C $(@D)
	cd $(@D) && for file in $$(find src -name '*.cpp' | sort); do \
	  echo "#include \"$$file\"" >> unit-$$(dirname $$file | tr / -).cpp; \
	done
	$(MAKE) -s -C $(@D) install SOURCES="$$(cd $(@D) && echo unit-*.cpp)" \
	  CXXFLAGS='-O1 -fPIC -w $(SQC_CXXFLAGS)' DESTDIR='$(abspath $@).part'
	mv $@.part $@

.PHONY: released released-sources check-releases
released:
	@builds=; while read -r release commit; do \
	  source=build/released/$$release.tar; \
	  if [ ! -f $$source ] && [ -f .git/shallow ] && ! git cat-file -e $$commit; then \
	    git fetch -q --depth 1 origin $$commit </dev/null || true; \
	  fi; \
	  if [ -f $$source ] || git cat-file -e $$commit 2>/dev/null; then \
	    builds="$$builds $(RELEASED_BUILDS)/$$release/installed"; \
	  fi; \
	done < test/released/commits; \
	[ -z "$$builds" ] || $(MAKE) -s $$builds

released-sources: $(RELEASED_SOURCES)
	@echo $^

tap: export SQC_RELEASED = $(RELEASED_BUILDS)
tap: $(if $(filter released_%,$(T)),released)

check-releases:
	$(MAKE) tap T='$(or $(T),$(filter released_%,$(TAP_TESTS)))'
