// Generates sufx(1) from the definitions of the verbs.
#pragma once

#include <string>

#include "manual/option.h"

namespace sufx::cli {

/// Returns the page in roff, with the man macros.
[[nodiscard]] std::string manual_page(Verbs verbs);

}  // namespace sufx::cli
