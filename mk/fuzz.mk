# The fuzzers, and the core's tests, under clang's address and undefined-behavior sanitizers.
# T narrows either: `make fuzz T=wkt FUZZ_SECONDS=600`, `make unit-sanitized T='Set*'`.

CLANGXX ?= clang++
SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

# Most of the compiler's time goes to the standard library, so each folder is one unit.
SANITIZED_SOURCES = $(CORE_SOURCES) $(POSTGIS_CORE_SOURCES) $(wildcard test/unit/*.cpp test/fuzz/*.cpp)
SANITIZED_CORE := $(patsubst %,build/sanitized/%all.o,$(sort $(dir $(CORE_SOURCES))) src/postgis/)
sanitized_in = $(filter $(SANITIZED_SOURCES),$(wildcard $(1)/*.cpp))

build/sanitized/%/all.o: $$(call sanitized_in,$$*)
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(call sanitized_in,$*) > $(@:.o=.cpp)
	$(CLANGXX) $(SQC_CXXFLAGS) $(WARNINGS) $(SANITIZERS) -D_GLIBCXX_ASSERTIONS -gline-tables-only \
	  $(if $(filter test/unit src/core/analysis%,$*),,-fsanitize=fuzzer-no-link) \
	  $(if $(filter test/%,$*),-O0,-O1) $(if $(filter test/fuzz,$*),$(SERVER_INCLUDES)) \
	  -I. -Itest -MMD -MP -c -o $@ $(@:.o=.cpp)

# GeoJSON goes through the server's JSON parser, in its build for client programs. Debian keeps that
# with the server's modules, and other systems with the libraries.
JSON_PARSER_LIBS = -L$(pkglibdir) -L$(libdir) -lpgcommon -lpgport

build/sanitized/fuzz: build/sanitized/test/fuzz/all.o $(SANITIZED_CORE)
	$(CLANGXX) $(SANITIZERS) -fsanitize=fuzzer -o $@ $^ $(JSON_PARSER_LIBS)

build/sanitized/unit: build/sanitized/test/unit/all.o $(SANITIZED_CORE)
	$(CLANGXX) $(SANITIZERS) -o $@ $^ -lhealpix_cxx -lgtest_main -lgtest -pthread

.PHONY: fuzz unit-sanitized
fuzz: build/sanitized/fuzz
	scripts/run-fuzz $(T)

unit-sanitized: build/sanitized/unit
	build/sanitized/unit --gtest_brief=1 $(if $(T),--gtest_filter='$(T)')

-include $(shell find build/sanitized -name '*.d' 2>/dev/null)
