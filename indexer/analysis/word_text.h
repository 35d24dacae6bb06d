// A text as the numbers of its words.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "indexer/read/joined_text.h"

namespace sufx {

/// Its bounds count words. `text` must outlive it.
class WordText : public Bounds {
 public:
  /// O(bytes), and no memory.
  [[nodiscard]] static std::uint64_t count_words(const JoinedText& text);

  explicit WordText(const JoinedText& text);

  /// Equal words have equal numbers.
  [[nodiscard]] std::u32string_view symbols() const { return symbols_; }
  /// From the first byte of word `begin` to the last of the word before `end`, in one document.
  [[nodiscard]] std::string_view bytes_of(Position begin, Position end) const;

 private:
  const JoinedText& text_;
  std::u32string symbols_;
  std::vector<Position> starts_;  // In bytes.
};

}  // namespace sufx
