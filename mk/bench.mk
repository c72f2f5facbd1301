# The benchmarks; see docs/benchmarks.md. T picks cases: `make bench T='radius cpp' POINTS=100000`.
# CACHE sets shared_buffers, and has the pages that each query reads reported.

POINTS = 2000000
FROM = build/bench

has_header = $(wildcard /usr/include/$(1) /usr/local/include/$(1))
BENCH_PEERS := $(if $(call has_header,s2/s2cell_id.h),s2) \
  $(if $(call has_header,healpix_cxx/healpix_base.h),healpix)
BENCH_SOURCES := $(filter-out bench/cpp/peer_%,$(wildcard bench/cpp/*.cpp)) \
  $(BENCH_PEERS:%=bench/cpp/peer_%.cpp)
BENCH_OBJS := $(BENCH_SOURCES:%.cpp=build/%.o)

# With the flags of the extension, so that inlined code is as fast as it is there and no faster.
build/bench/%.o: bench/%.cpp
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) $(CPPFLAGS) -c -o $@ $<

build/bench/cpp/run: $(BENCH_OBJS) $(CORE_SOURCES:.cpp=.o)
	$(CXX) -o $@ $^ $(addprefix -l,$(BENCH_PEERS:healpix=healpix_cxx)) \
	  -lbenchmark_main -lbenchmark -pthread

.PHONY: bench run-bench regret publish-bench

# A second make sees the peers that were just installed.
bench:
	if [ -x scripts/install-deps ]; then scripts/install-deps bench; fi
	$(MAKE) --no-print-directory run-bench

run-bench: all build/bench/cpp/run
	CXX='$(CXX)' scripts/with-server -c "$$(cat bench/server.conf; echo '$(CACHE:%=shared_buffers = %)')" \
	  python3 bench/run.py --points $(POINTS) $(if $(CACHE),--pages) $(T)

# Drawn queries, each timed as planned and in every other way: `make regret SEED=7 QUERIES=200`.
# EACH is the number of queries on one data set. KIND='geography.*semi' picks by the description,
# and CASE=12.3 runs one query again.
regret: all
	PYTHONPATH=bench scripts/with-server -c autovacuum=off -c session_preload_libraries=sqc \
	  python3 -m regret $(SEED:%=--seed %) $(QUERIES:%=--queries %) $(EACH:%=--each %) \
	  $(CASE:%=--case %) $(if $(KIND),--kind '$(KIND)')

# Copies sections of the last run into docs/benchmarks.md: `make publish-bench SECTIONS='sql joins'`.
publish-bench:
	python3 bench/publish.py '$(FROM)' $(SECTIONS)

-include $(BENCH_OBJS:.o=.d)
