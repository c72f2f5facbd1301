# The test suites. T narrows one: `make unit T='Set*'`, `make regress T=cell`, `make tap T=shards`.

UNIT_OBJS := $(patsubst %.cpp,build/%.o,$(wildcard test/unit/*.cpp))

build/test/%.o: test/%.cpp
	@mkdir -p $(@D)
	$(CXX) $(SQC_CXXFLAGS) $(WARNINGS) -Itest -O1 -MMD -MP -c -o $@ $<

build/unit: $(UNIT_OBJS) $(CORE_SOURCES:.cpp=.o)
	$(CXX) -o $@ $^ -lgtest_main -lgtest -pthread

.PHONY: unit regress tap psql
unit: build/unit
	build/unit --gtest_brief=1 $(if $(T),--gtest_filter='$(T)')

regress: all
	scripts/with-server $(MAKE) --no-print-directory installcheck $(if $(T),REGRESS='$(T)') \
	  || { head -n 200 regression.diffs; exit 1; }

tap: all
	scripts/run-tap $(T)

psql: all
	scripts/with-server psql -c 'CREATE EXTENSION sqc' -f -

-include $(UNIT_OBJS:.o=.d)
