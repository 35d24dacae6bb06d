// Words: runs of letters, marks, digits and underscores, in any script.
#pragma once

#include <cstddef>
#include <string_view>

namespace sufx {

/// Whether ripgrep's `\w` matches `code`, except for a few symbols that Unicode counts as letters.
/// An invalid byte is not a word character.
[[nodiscard]] bool is_word_character(char32_t code);

/// Returns the byte length of the leading run of characters whose `is_word_character` is `in_word`.
[[nodiscard]] std::size_t run_length(std::string_view text, bool in_word);

/// Returns the first word, or an empty view at the end of `text` if there is none.
[[nodiscard]] inline std::string_view first_word(std::string_view text) {
  text.remove_prefix(run_length(text, false));
  return text.substr(0, run_length(text, true));
}

[[nodiscard]] bool starts_in_word(std::string_view text);
[[nodiscard]] bool ends_in_word(std::string_view text);

}  // namespace sufx
