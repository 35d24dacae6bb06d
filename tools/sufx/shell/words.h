// Splitting a typed line into words.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sufx::cli {

/// Splits at white space. Single quotes keep everything as it is. Elsewhere a backslash gives `\n`,
/// `\r`, `\t`, `\xNN` or the next character itself. A line that starts with `#` has no words.
/// Throws `Error` for an unfinished quote or escape.
[[nodiscard]] std::vector<std::string> split_words(std::string_view line);

}  // namespace sufx::cli
