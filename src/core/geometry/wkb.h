// Well-known binary in either byte order: OGC's, ISO's with its type numbers for Z and M, and
// PostGIS's with its flags for Z, M and an SRID. Z and M values are read and dropped.
#pragma once

#include "core/bytes.h"
#include "core/geometry/geometry.h"

namespace sqc {

class WireReader;

Geometry read_wkb(ByteSpan bytes, Edges edges = Edges::geodesic);

// For WKB within a larger form.
Geometry scan_wkb(WireReader& in, Edges edges);

// Big-endian, in two dimensions.
void append_wkb(Bytes& out, const Geometry& geometry);

}  // namespace sqc
