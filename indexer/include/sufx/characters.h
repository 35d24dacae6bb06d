// Cutting text between UTF-8 characters. An invalid byte counts as a character of its own.
#pragma once

#include <cstddef>
#include <string_view>

namespace sufx {

inline constexpr std::size_t kLongestCharacter = 4;

[[nodiscard]] bool is_utf8(std::string_view bytes);

/// Returns `offset`, or one of the three before it, such that a cut there splits no character. It
/// looks at no other bytes than those four.
[[nodiscard]] std::size_t boundary_near(std::string_view bytes, std::size_t offset);

/// Returns where the character begins that has the byte at `offset`, which may be the end.
[[nodiscard]] std::size_t start_of_character(std::string_view bytes, std::size_t offset);

/// Returns the bytes that the first `count` grapheme clusters take, which people see as characters.
[[nodiscard]] std::size_t size_of_graphemes(std::string_view bytes, std::size_t count);

}  // namespace sufx
