# The fuzzers, and the core's tests, under clang's address and undefined-behavior sanitizers.
# T narrows either: `make fuzz T=wkt FUZZ_SECONDS=600`, `make unit-sanitized T='Set*'`.

CLANGXX ?= clang++
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZED_CXX = $(CLANGXX) $(SQC_CXXFLAGS) $(WARNINGS) $(SANITIZERS) -D_GLIBCXX_ASSERTIONS \
  -gline-tables-only -MMD -MP

# What the parsers and the queries after them need. Most of the compiler's time goes to the standard
# library, so each folder is one unit.
FUZZED_SOURCES := $(filter-out src/core/analysis/%,$(CORE_SOURCES)) \
  src/core/analysis/rotation_formats.cpp src/postgis/serialized.cpp
FUZZED_OBJS := $(patsubst %/,build/sanitized/%/fuzzed.o,$(sort $(dir $(FUZZED_SOURCES))))
fuzzed_in = $(filter $(FUZZED_SOURCES),$(wildcard $(1)/*.cpp))

build/sanitized/%/fuzzed.o: $$(call fuzzed_in,$$*)
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(call fuzzed_in,$*) > $(@:.o=.cpp)
	$(SANITIZED_CXX) -I. -fsanitize=fuzzer-no-link -O1 -c -o $@ $(@:.o=.cpp)

build/sanitized/src/%.o: src/%.cpp
	@mkdir -p $(@D)
	$(SANITIZED_CXX) -O1 -c -o $@ $<

build/sanitized/test/%.o: test/%.cpp
	@mkdir -p $(@D)
	$(SANITIZED_CXX) -Itest $(if $(filter fuzz/%,$*),-fsanitize=fuzzer-no-link) -c -o $@ $<

build/sanitized/fuzz: build/sanitized/test/fuzz/parsers.o $(FUZZED_OBJS)
	$(CLANGXX) $(SANITIZERS) -fsanitize=fuzzer -o $@ $^

# The second expansion waits for the lists that later files in mk/ define.
UNFUZZED_SOURCES = $(filter-out $(FUZZED_SOURCES),$(CORE_SOURCES) $(POSTGIS_CORE_SOURCES))
UNFUZZED_OBJS = $(UNFUZZED_SOURCES:%.cpp=build/sanitized/%.o) $(UNIT_OBJS:build/%=build/sanitized/%)
build/sanitized/unit: $(FUZZED_OBJS) $$(UNFUZZED_OBJS)
	$(CLANGXX) $(SANITIZERS) -o $@ $^ -lgtest_main -lgtest -pthread

.PHONY: fuzz unit-sanitized
fuzz: build/sanitized/fuzz
	scripts/run-fuzz $(T)

unit-sanitized: build/sanitized/unit
	build/sanitized/unit --gtest_brief=1 $(if $(T),--gtest_filter='$(T)')

-include $(shell find build/sanitized -name '*.d' 2>/dev/null)
