// Well-known text (OGC Simple Features), and PostGIS's extension of it with an SRID.
//
// Any letter case and spacing will do, and a byte-order mark. Z and M values are read and dropped.
// WKB in hexadecimal is read too, since that is the text of a PostGIS value.
#pragma once

#include <string_view>

#include "core/geometry/geometry.h"
#include "core/text_scanner.h"

namespace sqc {

Geometry read_wkt(std::string_view text, Edges edges = Edges::geodesic);

// For WKT within a larger form.
Geometry scan_wkt(TextScanner& in, Edges edges);

// Each coordinate gets the fewest digits that read back as the same double.
void append_wkt(Vector<char>& out, const Geometry& geometry);

inline void append_text(Vector<char>& out, std::string_view text) {
  out.insert(out.end(), text.begin(), text.end());
}

}  // namespace sqc
