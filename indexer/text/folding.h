// Unicode's simple case folding: one character for all the cases of a letter.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "indexer/text/characters.h"

namespace sufx {

/// A folded character may take a third of the bytes, as `k` does beside the Kelvin sign.
inline constexpr std::size_t kMostUnfolding = 3;

[[nodiscard]] char32_t fold_beyond_ascii(char32_t code);

/// Of bytes, only ASCII letters fold.
[[nodiscard]] inline char32_t fold(char32_t symbol, Unit unit = Unit::kCharacters) {
  if (symbol < 0x80 || unit == Unit::kBytes) return symbol - 'A' < 26 ? symbol | 0x20U : symbol;
  return fold_beyond_ascii(symbol);
}

/// The characters that fold as `code` does, itself among them.
[[nodiscard]] std::u32string cases_of(char32_t code);

/// The bytes of each symbol that folds as the first of `text` does.
[[nodiscard]] std::vector<std::string> spellings_of_first(std::string_view text, Unit unit);

/// A folded copy of a text, which knows the way back. O(bytes).
class FoldedText {
 public:
  FoldedText(std::string_view text, Unit unit);

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  /// For an offset between two characters. O(log bytes).
  [[nodiscard]] std::size_t unfolded(std::size_t offset) const;

 private:
  std::string bytes_;
  // Both offsets after each character whose size has changed.
  std::vector<std::pair<std::size_t, std::size_t>> shifts_;
};

}  // namespace sufx
