// `find --dna`, which prints sites as BED.
#pragma once

#include "parse/verb.h"

namespace sufx::cli {

[[nodiscard]] Status find_sites(const Index& index, const Arguments& arguments, Output& out);

}  // namespace sufx::cli
