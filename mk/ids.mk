# Cell ids do not depend on the compiler or its options. The checksum and the known answers are
# those of test/model, a plain model of the grid that walks level by level.

ID_CHECKSUM = 40b8b1c4e5c8b652

.PHONY: check-ids
check-ids:
	@mkdir -p build
	for compiler in g++ clang++; do for options in -O0 '-O3 -march=native'; do \
	  $$compiler $(SQC_CXXFLAGS) $$options -o build/checksum \
	    test/ids/checksum.cpp src/core/grid/interleave.cpp && \
	  test "$$(build/checksum)" = $(ID_CHECKSUM) || { echo "ids differ: $$compiler $$options"; exit 1; }; \
	done; done

.PHONY: check-vectors check-model
check-vectors:
	python3 test/model/vectors.py < test/data/vectors.csv | diff test/data/vectors.csv -

# The model takes minutes for the checksum, so `make test` leaves this out.
check-model: check-vectors
	test "$$(python3 test/model/checksum.py)" = $(ID_CHECKSUM)
