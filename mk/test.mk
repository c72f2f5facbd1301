# `make test` is what a change must pass first, and `make test-long` the rest. Each suite is also a
# target of its own, which T narrows: `make regress T=cell`, `make tap T=shards`.

MAKEFLAGS += --no-print-directory
JOBS := $(shell getconf _NPROCESSORS_ONLN)

# The quick ones come first, so that a failure shows soon.
QUICK_SUITES = client js-client check-ids unit regress check-docs python-client browser tap
LONG_SUITES = random-geometry fuzz random-queries unit-sanitized check-releases

.PHONY: test test-long regress tap lint run-lint demo psql

# Each step is a make of its own, which sees what the first one installed. All that two suites share
# is built before they start.
test:
	scripts/install-deps test
	@scripts/run-suites check-vectors
	$(MAKE) -s -j$(JOBS) WERROR=1 build/checked/unit all build/client build/poll_watch.so js-packages
	@scripts/run-suites $(QUICK_SUITES)

test-long:
	scripts/install-deps test
	$(MAKE) -s -j$(JOBS) WERROR=1 build/sanitized/unit build/sanitized/fuzz build/checked/geometry all \
	  build/poll_watch.so released
	@scripts/run-suites $(LONG_SUITES)

lint:
	scripts/install-deps lint
	$(MAKE) run-lint

run-lint:
	SQC_CXXFLAGS='$(SQC_CXXFLAGS) $(WARNINGS) $(SERVER_INCLUDES)' scripts/lint

demo:
	@scripts/install-deps
	@echo 'Building sqc.'
	@$(MAKE) -s -j$(JOBS) all
	@scripts/with-server psql -X -q -v ON_ERROR_STOP=1 -P pager=off -f examples/demo.sql

regress: all
	scripts/with-server $(MAKE) installcheck $(if $(T),REGRESS='$(T)') \
	  || { head -n 200 regression.diffs; exit 1; }

build/poll_watch.so: test/module/poll_watch.cpp src/pg/server.h
	@mkdir -p $(@D)
	$(CXX) $(SQC_CXXFLAGS) $(WARNINGS) $(SERVER_INCLUDES) -fPIC -shared -o $@ $<

# Those that need the releases run only if T names them.
TAP_TESTS = $(basename $(notdir $(wildcard test/tap/*.pl)))
tap: all build/poll_watch.so
	scripts/run-tap $(or $(T),$(filter-out released_%,$(TAP_TESTS)))

psql: all
	scripts/with-server sh -c 'psql -q -c "CREATE EXTENSION sqc" -f examples/load.sql && psql'
