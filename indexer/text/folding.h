// Unicode's simple case folding: one character for all the cases of a letter.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "indexer/text/characters.h"

namespace sufx {

/// Folding shrinks a character by at most this factor, as from the 3-byte Kelvin sign to `k`.
inline constexpr std::size_t kMostUnfolding = 3;

[[nodiscard]] char32_t fold_beyond_ascii(char32_t code);

/// With `Unit::kBytes`, only ASCII letters fold.
[[nodiscard]] inline char32_t fold(char32_t symbol, Unit unit = Unit::kCharacters) {
  if (symbol < 0x80 || unit == Unit::kBytes) return symbol - 'A' < 26 ? symbol | 0x20U : symbol;
  return fold_beyond_ascii(symbol);
}

[[nodiscard]] bool is_capital(char32_t code);

/// Maps each folded character to the others that fold to it. The first call takes a millisecond.
[[nodiscard]] const std::multimap<char32_t, char32_t>& unfoldings();

/// Returns all characters with the same folding as `code`, including `code`.
[[nodiscard]] std::u32string cases_of(char32_t code);

/// Returns the bytes of each case variant of the first symbol of `text`.
[[nodiscard]] std::vector<std::string> spellings_of_first(std::string_view text, Unit unit);

/// A case-folded copy of a text, which maps its offsets back to the original. O(bytes).
class FoldedText {
 public:
  FoldedText(std::string_view text, Unit unit);

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  /// Returns the original offset for a character boundary of the folded text. O(log bytes).
  [[nodiscard]] std::size_t unfolded(std::size_t offset) const;

 private:
  std::string bytes_;
  // The folded and the original offset after each character whose size has changed.
  std::vector<std::pair<std::size_t, std::size_t>> shifts_;
};

}  // namespace sufx
