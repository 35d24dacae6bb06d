// A text as a sequence of word ids.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "indexer/read/joined_text.h"

namespace sufx {

/// The inherited bounds count words. `text` must outlive this object.
class WordText : public Bounds {
 public:
  /// Takes O(bytes) time, and allocates nothing.
  [[nodiscard]] static std::uint64_t count_words(const JoinedText& text);

  WordText(const JoinedText& text, const std::stop_token& stop);

  /// Equal words have equal ids.
  [[nodiscard]] std::u32string_view symbols() const { return symbols_; }
  /// Returns the bytes that the words [`begin`, `end`) span. They must lie in one document.
  [[nodiscard]] std::string_view bytes_of(Position begin, Position end) const;

 private:
  const JoinedText& text_;
  std::u32string symbols_;
  std::vector<Position> starts_;  // The byte offset of each word.
};

}  // namespace sufx
