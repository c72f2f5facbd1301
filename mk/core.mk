# The tests of the core, which need no server. They are built with assertions, in two ways: `checked`
# for speed, and `sanitized` under clang's address and undefined-behavior sanitizers.
#
#     make unit T='Set*'                   make unit-sanitized T='Set*'
#     make fuzz T=wkt FUZZ_SECONDS=600     make random-geometry GEOMETRY_SECONDS=1200 SEED=5000000
#
# By default the last two are brief, and always the same. To try one scene alone, give its SEED and
# SCENES=1. T='making large' narrows the scenes; see test/geometry/main.cpp.

CLANGXX ?= clang++
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SCENES = 1000

# With the parts of the bridge that include no server header.
TESTED_SOURCES = $(CORE_SOURCES) $(wildcard src/postgis/figure/*.cpp) \
  $(addprefix src/postgis/format/,extent.cpp serialized.cpp system_definition.cpp) \
  $(addprefix src/postgis/index/,key.cpp narrowing.cpp probe.cpp)

# Most of the compiler's time goes to the standard library, so each folder is one unit.
units = $(patsubst %,build/$(1)/%all.o,$(sort $(dir $(TESTED_SOURCES))) $(2)/)
sources_in = $(filter $(TESTED_SOURCES) test/%,$(sort $(wildcard $(1)/*.cpp)))
write_unit = mkdir -p $(@D) && printf '\#include "%s"\n' $(call sources_in,$*) > $(@:.o=.cpp)
UNIT_FLAGS = $(SQC_CXXFLAGS) $(WARNINGS) -DSQC_ASSERTIONS -D_GLIBCXX_ASSERTIONS -I. -Itest -MMD -MP

build/checked/%/all.o: $$(call sources_in,$$*)
	@$(write_unit)
	$(CXX) $(UNIT_FLAGS) -Wno-subobject-linkage -O1 -c -o $@ $(@:.o=.cpp)

build/sanitized/%/all.o: $$(call sources_in,$$*)
	@$(write_unit)
	$(CLANGXX) $(UNIT_FLAGS) $(SANITIZERS) -gline-tables-only \
	  $(if $(filter test/unit src/core/analysis%,$*),,-fsanitize=fuzzer-no-link) \
	  $(if $(filter test/%,$*),-O0,-O1) $(if $(filter test/fuzz,$*),$(SERVER_INCLUDES)) \
	  -c -o $@ $(@:.o=.cpp)

UNIT_LIBS = -lhealpix_cxx -lgtest_main -lgtest -pthread

# GeoJSON goes through the server's JSON parser, in its build for client programs. Debian keeps that
# with the server's modules, and other systems with the libraries.
JSON_PARSER_LIBS = -L$(pkglibdir) -L$(libdir) -lpgcommon -lpgport

# S2's headers call into Abseil, whose libraries differ from one version to the next.
JUDGE_LIBS = -lgeos_c -ls2 -Wl,--as-needed $(wildcard /usr/lib/*/libabsl_*.so)

build/checked/unit: $(call units,checked,test/unit)
	$(CXX) -o $@ $^ $(UNIT_LIBS)

build/checked/geometry: $(call units,checked,test/geometry)
	$(CXX) -o $@ $^ $(JUDGE_LIBS)

build/sanitized/unit: $(call units,sanitized,test/unit)
	$(CLANGXX) $(SANITIZERS) -o $@ $^ $(UNIT_LIBS)

build/sanitized/fuzz: $(call units,sanitized,test/fuzz)
	$(CLANGXX) $(SANITIZERS) -fsanitize=fuzzer -o $@ $^ $(JSON_PARSER_LIBS)

.PHONY: unit unit-sanitized random-geometry fuzz
unit: build/checked/unit
unit-sanitized: build/sanitized/unit
unit unit-sanitized:
	$< --gtest_brief=1 $(if $(T),--gtest_filter='$(T)')

random-geometry: build/checked/geometry
	$< $(or $(GEOMETRY_SECONDS:%=%s),$(SCENES)) $(or $(SEED),1) $(if $(KEEP_GOING),keep-going) $(T)

fuzz: build/sanitized/fuzz
	scripts/run-fuzz $(T)

-include $(shell find build/checked build/sanitized -name '*.d' 2>/dev/null)
