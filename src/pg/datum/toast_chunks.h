// Reading single chunks of an uncompressed value in TOAST storage.
//
// For each slice that it is asked for, the server opens and searches the TOAST table's index, which
// takes several times as long as the reading. Here one search finds the rows of many chunks, and
// the caller keeps their addresses.
#pragma once

#include <span>

#include "pg/guard.h"

extern "C" {
#include "access/heaptoast.h"
}

namespace sqc::pg {

inline constexpr size_t chunk_size = TOAST_MAX_CHUNK_SIZE;

// The size of a value that can be fetched in slices. A compressed one cannot.
std::optional<size_t> sliceable_size(Datum datum);

// By the server's own means.
varlena* slice_of(Datum datum, size_t offset, size_t size);

// The addresses of some of such a value's chunks, from the first one asked for. They are invalid if
// they cannot be told from the index alone, or if the table is not a heap.
void locate_chunks(Datum datum, size_t first, std::span<ItemPointerData> addresses);

// Copies some bytes of the value that are all in one chunk. If the chunk is not at this address, it
// is only slower.
void read_in_chunk(Datum datum, ItemPointerData address, size_t offset, std::span<uint8_t> out);

}  // namespace sqc::pg
