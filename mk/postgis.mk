# The parts of the bridge that include no server header, which the unit tests and the fuzzers link.

POSTGIS_CORE_SOURCES = $(wildcard src/postgis/figure/*.cpp) \
  $(addprefix src/postgis/format/,extent.cpp serialized.cpp system_definition.cpp) \
  $(addprefix src/postgis/index/,key.cpp narrowing.cpp probe.cpp)
