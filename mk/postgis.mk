# The parts of the bridge that include no server header, which the unit tests link.

POSTGIS_CORE_SOURCES = $(addprefix src/postgis/,serialized.cpp extent.cpp key.cpp probe.cpp \
  system_definition.cpp path_tree.cpp figure.cpp settle.cpp narrowing.cpp)

build/unit: $(POSTGIS_CORE_SOURCES:.cpp=.o)
