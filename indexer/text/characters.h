// UTF-8 characters. An invalid byte counts as one character.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "sufx/characters.h"
#include "sufx/edits.h"

namespace sufx {

struct Character {
  /// An invalid byte has this code plus its value.
  static constexpr char32_t kInvalid = 0x110000;

  char32_t code;
  std::uint32_t size;
};

[[nodiscard]] Character first_beyond_ascii(std::string_view bytes);

/// `bytes` must not be empty.
[[nodiscard]] inline Character first_symbol(std::string_view bytes, Unit unit = Unit::kCharacters) {
  const auto byte = static_cast<unsigned char>(bytes.front());
  return byte < 0x80 || unit == Unit::kBytes ? Character{byte, 1} : first_beyond_ascii(bytes);
}

/// The inverse of `first_symbol`, for a symbol that is not an invalid byte.
[[nodiscard]] std::string bytes_of(char32_t code, Unit unit = Unit::kCharacters);

[[nodiscard]] std::u32string symbols_of(std::string_view bytes, Unit unit = Unit::kCharacters);
/// The bytes that the first `symbols` characters take.
[[nodiscard]] std::size_t size_of_characters(std::string_view bytes, std::size_t symbols);

[[nodiscard]] constexpr bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

/// Whether `bytes` is a proper prefix of a valid character.
[[nodiscard]] bool is_unfinished(std::string_view bytes);

/// Returns the length of the longest prefix that is ASCII.
[[nodiscard]] std::size_t ascii_length(std::string_view bytes);
/// Returns the length of the longest prefix that is valid UTF-8.
[[nodiscard]] std::size_t utf8_length(std::string_view bytes);

}  // namespace sufx
