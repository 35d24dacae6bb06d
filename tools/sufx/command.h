// From the words of a command line to the verb that they ask for.
#pragma once

#include <span>
#include <string>

#include "tools/sufx/verb.h"

namespace sufx::cli {

/// Runs a verb, or prints help. `words` lack the program's name. Throws `Error` if they make no
/// sense, and whatever the verb throws.
Status run_command(std::span<const std::string> words, Output& out);

}  // namespace sufx::cli
