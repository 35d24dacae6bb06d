// The classes that have names in ripgrep's syntax.
#pragma once

#include <optional>
#include <string_view>

#include "indexer/regex/symbol_set.h"

namespace sufx {

/// Returns `\d`, `\s` or `\w`, for that letter. For `Unit::kBytes` they are ASCII.
[[nodiscard]] SymbolSet perl_class(char letter, Unit unit);

/// Whether `\w` has `code`. It is quicker than making that class.
[[nodiscard]] bool is_in_word_class(char32_t code);

/// Returns the class `[:NAME:]`, if there is one.
[[nodiscard]] std::optional<SymbolSet> posix_class(std::string_view name);

/// Returns the class `\p{NAME}`, if it is a general category or a script. It takes milliseconds.
[[nodiscard]] std::optional<SymbolSet> unicode_class(std::string_view name);

}  // namespace sufx
