#include "indexer/text/characters.h"

#include <utf8proc.h>

#include <boost/locale/utf.hpp>
#include <cstring>
#include <iterator>
#include <utility>

namespace sufx {

Character first_beyond_ascii(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  const char* end = bytes.begin();
  const utf::code_point code = utf::utf_traits<char>::decode(end, bytes.end());
  if (!utf::is_valid_codepoint(code)) {
    return {Character::kInvalid + static_cast<unsigned char>(bytes.front()), 1};
  }
  return {code, static_cast<std::uint32_t>(end - bytes.begin())};
}

std::string bytes_of(char32_t code, Unit unit) {
  if (unit == Unit::kBytes) return {static_cast<char>(code)};
  std::string bytes;
  boost::locale::utf::utf_traits<char>::encode(code, std::back_inserter(bytes));
  return bytes;
}

std::u32string symbols_of(std::string_view bytes, Unit unit) {
  std::u32string symbols;
  symbols.reserve(bytes.size());
  while (!bytes.empty()) {
    const Character next = first_symbol(bytes, unit);
    symbols += next.code;
    bytes.remove_prefix(next.size);
  }
  return symbols;
}

std::size_t size_of_characters(std::string_view bytes, std::size_t symbols) {
  std::size_t size = 0;
  while (symbols > 0) {
    const std::size_t plain = ascii_length(bytes.substr(size, symbols));
    size += plain > 0 ? plain : first_beyond_ascii(bytes.substr(size)).size;
    symbols -= plain > 0 ? plain : 1;
  }
  return size;
}

std::size_t boundary_near(std::string_view bytes, std::size_t offset) {
  if (offset == bytes.size()) return offset;
  for (std::size_t back = 0; back < kLongestCharacter && back <= offset; ++back) {
    if (!is_continuation(bytes[offset - back])) return offset - back;
  }
  return offset;
}

std::size_t start_of_character(std::string_view bytes, std::size_t offset) {
  const std::size_t start = boundary_near(bytes, offset);
  return start < offset && start + first_symbol(bytes.substr(start)).size > offset ? start : offset;
}

bool is_unfinished(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  const char* begin = bytes.begin();
  return utf::utf_traits<char>::decode(begin, bytes.end()) == utf::incomplete;
}

std::size_t size_of_graphemes(std::string_view bytes, std::size_t count) {
  std::size_t size = 0;
  utf8proc_int32_t state = 0;
  for (utf8proc_int32_t last = '\n'; size < bytes.size();) {
    const Character next = first_symbol(bytes.substr(size));
    const auto code =
        static_cast<utf8proc_int32_t>(next.code < Character::kInvalid ? next.code : 0);
    if (utf8proc_grapheme_break_stateful(std::exchange(last, code), code, &state) && count-- == 0)
      break;
    size += next.size;
  }
  return size;
}

std::size_t ascii_length(std::string_view bytes) {
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof word <= bytes.size(); length += sizeof word) {
    std::memcpy(&word, bytes.data() + length, sizeof word);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  while (length < bytes.size() && static_cast<unsigned char>(bytes[length]) < 0x80) ++length;
  return length;
}

std::size_t utf8_length(std::string_view bytes) {
  std::size_t length = 0;
  while ((length += ascii_length(bytes.substr(length))) < bytes.size()) {
    const Character next = first_beyond_ascii(bytes.substr(length));
    if (next.code >= Character::kInvalid) break;
    length += next.size;
  }
  return length;
}

bool is_utf8(std::string_view bytes) { return utf8_length(bytes) == bytes.size(); }

}  // namespace sufx
