// The one place where sqc hooks into the server.
#pragma once

namespace sqc::pg {

// Call it once, when the library is loaded.
void install_hooks();

}  // namespace sqc::pg
