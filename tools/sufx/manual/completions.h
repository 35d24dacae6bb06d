// Completions for three shells, from the definitions of the verbs. Operands complete as files.
#pragma once

#include <string>

#include "manual/option.h"

namespace sufx::cli {

[[nodiscard]] std::string bash_completions(Verbs verbs);
[[nodiscard]] std::string zsh_completions(Verbs verbs);
[[nodiscard]] std::string fish_completions(Verbs verbs);

}  // namespace sufx::cli
