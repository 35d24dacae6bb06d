// A pattern that may be found with some edits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "ds/edit/hit_finder.h"
#include "indexer/text/characters.h"

namespace sufx {

/// Its hits lie within a line. The CR of a CRLF is no part of the line, unless the pattern has a
/// CR.
class NearPattern {
 public:
  /// Throws `Error` unless `text` has more symbols than `most_edits`.
  NearPattern(std::string_view text, std::uint64_t most_edits, EditKinds kinds = EditKinds::kAll,
              Unit unit = Unit::kCharacters);

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::u32string& symbols() const { return symbols_; }
  [[nodiscard]] std::size_t most_edits() const { return most_edits_; }
  [[nodiscard]] EditKinds kinds() const { return kinds_; }
  [[nodiscard]] Unit unit() const { return unit_; }

  /// The bytes that the first `symbols` symbols take.
  [[nodiscard]] std::size_t offset_of(std::size_t symbols) const {
    return unit_ == Unit::kBytes ? symbols : size_of_characters(text_, symbols);
  }
  /// By how many bytes edits can lengthen it.
  [[nodiscard]] std::uint64_t most_growth() const {
    return most_edits_ * (unit_ == Unit::kBytes ? 1 : Character::kLongest);
  }
  /// In bytes.
  [[nodiscard]] std::uint64_t longest_hit() const { return text_.size() + most_growth(); }

 private:
  std::string text_;
  std::u32string symbols_;
  std::size_t most_edits_;
  EditKinds kinds_;
  Unit unit_;
};

}  // namespace sufx
