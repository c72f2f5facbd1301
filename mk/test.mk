# The test suites. T narrows one: `make unit T='Set*'`, `make regress T=cell`, `make tap T=shards`.

UNIT_OBJS := $(patsubst %.cpp,build/%.o,$(wildcard test/unit/*.cpp))

build/test/%.o: test/%.cpp
	@mkdir -p $(@D)
	$(CXX) $(SQC_CXXFLAGS) $(WARNINGS) -Itest -O1 -MMD -MP -c -o $@ $<

build/unit: $(UNIT_OBJS) $(CORE_SOURCES:.cpp=.o)
	$(CXX) -o $@ $^ -lhealpix_cxx -lgtest_main -lgtest -pthread

build/poll_watch.so: test/module/poll_watch.cpp src/pg/server.h
	@mkdir -p $(@D)
	$(CXX) $(SQC_CXXFLAGS) $(WARNINGS) $(SERVER_INCLUDES) -fPIC -shared -o $@ $<

MAKEFLAGS += --no-print-directory
JOBS := $(shell getconf _NPROCESSORS_ONLN)

.PHONY: test unit regress tap lint run-lint demo psql

# The longest come first, so that no core is left idle.
SUITES = unit-sanitized random-queries regress browser python-client check-docs unit random-geometry fuzz \
  js-client client check-ids check-vectors

# Each step is a make of its own, which sees what the first one installed.
test:
	scripts/install-deps test
	$(MAKE) -s -j$(JOBS) WERROR=1 all released build/unit build/geometry build/client build/sanitized/unit build/sanitized/fuzz
	$(MAKE) -j$(JOBS) --output-sync $(SUITES)
	$(MAKE) tap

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

unit: build/unit
	build/unit --gtest_brief=1 $(if $(T),--gtest_filter='$(T)')

regress: all
	scripts/with-server $(MAKE) installcheck $(if $(T),REGRESS='$(T)') \
	  || { head -n 200 regression.diffs; exit 1; }

tap: all build/poll_watch.so
	scripts/run-tap $(T)

psql: all
	scripts/with-server sh -c 'psql -q -c "CREATE EXTENSION sqc" -f examples/load.sql && psql'

-include $(UNIT_OBJS:.o=.d)
