#include "indexer/text/words.h"

#include <utf8proc.h>

#include "indexer/text/characters.h"

namespace sufx {

bool is_word_character(char32_t code) {
  if (code < 0x80) return (code | 0x20U) - 'a' < 26 || code - '0' < 10 || code == '_';
  if (code >= Character::kInvalid) return false;
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
  const bool is_joiner = code == 0x200C || code == 0x200D;
  return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_NL) ||
         category == UTF8PROC_CATEGORY_PC || is_joiner;
}

std::size_t run_length(std::string_view text, bool in_word) {
  std::size_t length = 0;
  while (length < text.size()) {
    const auto byte = static_cast<unsigned char>(text[length]);
    const Character next = byte < 0x80 ? Character{byte, 1} : first_symbol(text.substr(length));
    if (is_word_character(next.code) != in_word) break;
    length += next.size;
  }
  return length;
}

bool starts_in_word(std::string_view text) {
  return !text.empty() && is_word_character(first_symbol(text).code);
}

bool ends_in_word(std::string_view text) {
  return !text.empty() && starts_in_word(text.substr(start_of_character(text, text.size() - 1)));
}

}  // namespace sufx
