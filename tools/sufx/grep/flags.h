// The flags of `grep`, which are ripgrep's.
#pragma once

#include <string_view>

#include "parse/verb.h"

namespace sufx::cli {

void add_grep_options(po::options_description& options);

/// Whether the long flag `name` was given, and not undone by a later opposite, such as `no-NAME`.
[[nodiscard]] bool is_on(const Arguments& arguments, std::string_view name);

/// Throws `Error`, with its name, for a flag of ripgrep's that sufx does not carry out.
void refuse_missing_features(const Arguments& arguments);

}  // namespace sufx::cli
