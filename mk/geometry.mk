# Random degenerate shapes, judged by exact arithmetic and by laws. The default run is brief and
# always the same. For others: `make random-geometry GEOMETRY_SECONDS=1200 SEED=5000000`. To try one
# scene alone, give its SEED and SCENES=1.

SCENES = 3000
GEOMETRY_OBJS := $(patsubst %.cpp,build/%.o,$(wildcard test/geometry/*.cpp))

build/geometry: $(GEOMETRY_OBJS) $(CORE_SOURCES:.cpp=.o)
	$(CXX) -o $@ $^

.PHONY: random-geometry
random-geometry: build/geometry
	build/geometry $(or $(GEOMETRY_SECONDS:%=%s),$(SCENES)) $(or $(SEED),1) $(if $(KEEP_GOING),keep-going)

-include $(GEOMETRY_OBJS:.o=.d)
