#include "sufx/system.h"

#include "ds/simd/isa.h"
#include "indexer/format/header.h"

namespace sufx {

BuildInfo build_info() { return {SUFX_VERSION, kFormatVersion, name_of(default_isa())}; }

}  // namespace sufx
