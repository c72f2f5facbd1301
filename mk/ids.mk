# Cell ids do not depend on the compiler or its options. The checksum is that of a plain model of
# the grid, which walks level by level.

ID_CHECKSUM = 40b8b1c4e5c8b652

.PHONY: check-ids
check-ids:
	@mkdir -p build
	for compiler in g++ clang++; do for options in -O0 '-O3 -march=native'; do \
	  $$compiler $(SQC_CXXFLAGS) $$options -o build/checksum \
	    test/ids/checksum.cpp src/core/grid/interleave.cpp && \
	  test "$$(build/checksum)" = $(ID_CHECKSUM) || { echo "ids differ: $$compiler $$options"; exit 1; }; \
	done; done
