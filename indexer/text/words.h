// Words: runs of letters, marks, digits and underscores, in any script.
#pragma once

#include <cstddef>
#include <string_view>

namespace sufx {

/// What `\w` matches in ripgrep, but for a few symbols that Unicode counts as letters. An invalid
/// byte is not.
[[nodiscard]] bool is_word_character(char32_t code);

/// The bytes of the first characters that are word characters or, if not `in_word`, that are not.
[[nodiscard]] std::size_t run_length(std::string_view text, bool in_word);

/// The first word, or the empty end of `text` if there is none.
[[nodiscard]] inline std::string_view first_word(std::string_view text) {
  text.remove_prefix(run_length(text, false));
  return text.substr(0, run_length(text, true));
}

[[nodiscard]] bool starts_in_word(std::string_view text);
[[nodiscard]] bool ends_in_word(std::string_view text);

}  // namespace sufx
