# `make && make install` builds and installs as any PGXS extension does. The targets for
# developers are in mk/.

EXTENSION = $(basename $(wildcard *.control))
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" sqc.control)

MODULE_big = sqc
CORE_SOURCES := $(sort $(shell find src/core -name '*.cpp'))
SOURCES := $(sort $(shell find src -name '*.cpp'))
OBJS = $(SOURCES:.cpp=.o)

DATA = $(wildcard sql/extension/*--*--*.sql)
DATA_built = $(EXTENSION:%=build/%--$(EXTVERSION).sql)
EXTRA_CLEAN = build $(OBJS:.o=.d)

REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))
REGRESS_OPTS = --load-extension=sqc --encoding=UTF8

PG_CONFIG ?= pg_config

# Cell ids are the same on every machine only if no two floating-point operations are fused.
SQC_CXXFLAGS = -std=c++20 -ffp-contract=off -fno-math-errno -Isrc
WARNINGS = -Wall -Wextra -Wshadow $(if $(WERROR),-Werror)
SERVER_INCLUDES = -isystem $(shell $(PG_CONFIG) --includedir-server 2>/dev/null)
PG_CXXFLAGS = $(SQC_CXXFLAGS) $(WARNINGS) -fvisibility=hidden -MMD -MP
# A server that checks its own assertions gets ours too.
HAS_ASSERTIONS := $(shell grep -s '^.define USE_ASSERT_CHECKING' $(word 2,$(SERVER_INCLUDES))/pg_config.h)
PG_CPPFLAGS := $(SERVER_INCLUDES) $(if $(HAS_ASSERTIONS),-DSQC_ASSERTIONS)
SHLIB_LINK = -lstdc++ -lm

# PG_CXXFLAGS does not reach the bitcode build, and the JIT has no use for C++ bitcode.
override with_llvm = no

# `make demo` and `make test` have to get as far as installing PostgreSQL.
PGXS := $(wildcard $(shell $(PG_CONFIG) --pgxs 2>/dev/null))
ifneq ($(PGXS),)
include $(PGXS)
else
all install:
	$(error PostgreSQL's development files were not found: run scripts/install-deps, or set PG_CONFIG)
endif

# An install script is its topics, in the order of their names.
.SECONDEXPANSION:
build/%--$(EXTVERSION).sql: $$(sort $$(wildcard sql/extension/%/*.sql))
	@mkdir -p $(@D)
	{ printf '%s\n' '\echo Use "CREATE EXTENSION $*" to load this file. \quit'; cat $^; } > $@

include $(wildcard mk/*.mk)
-include $(OBJS:.o=.d)
