# The SQL tests and a brief run of the random queries, on a server that checks its own invariants and
# overwrites freed memory. T narrows the SQL tests, and the random queries take their usual variables.

ASSERTED = build/asserted/pg$(MAJORVERSION)
ASSERTED_COPY = $(ASSERTED)/sqc
IN_ASSERTED_COPY = -C $(ASSERTED_COPY) PG_CONFIG='$(abspath $(ASSERTED))/server/bin/pg_config'

$(ASSERTED)/built:
	scripts/build-asserted $(ASSERTED)/server
	touch $@

.PHONY: test-asserted run-asserted

# A second make sees the server that was just installed.
test-asserted:
	scripts/install-deps asserted
	$(MAKE) run-asserted

# That server has other headers, so sqc is built again in a copy. Only its objects are kept.
run-asserted: $(ASSERTED)/built
	mkdir -p $(ASSERTED_COPY)
	find $(ASSERTED_COPY) -type f ! -name '*.[od]' -delete
	tar -c --exclude='*.[od]' Makefile *.control data examples expected mk scripts sql src test \
	  | tar -x -C $(ASSERTED_COPY)
	$(MAKE) -s -j$(JOBS) $(IN_ASSERTED_COPY) WERROR=1 all
	$(MAKE) -j$(JOBS) --output-sync $(IN_ASSERTED_COPY) regress random-queries
