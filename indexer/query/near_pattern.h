// A pattern that may be found with some edits.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "indexer/query/branching.h"
#include "indexer/query/query.h"
#include "indexer/text/folding.h"

namespace sufx {

/// A hit lies within a line. The CR of a CRLF is not part of the line, unless the pattern has a CR.
class NearPattern {
 public:
  /// `text` is a pattern of `query`. Throws `Error` unless it has more symbols than edits.
  NearPattern(std::string_view text, const Query& query);

  /// The pattern, case-folded if case is ignored.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::u32string& symbols() const { return symbols_; }
  [[nodiscard]] std::size_t most_edits() const { return most_edits_; }
  [[nodiscard]] EditKinds kinds() const { return kinds_; }
  [[nodiscard]] Unit unit() const { return unit_; }
  [[nodiscard]] Edges edges() const { return edges_; }
  [[nodiscard]] std::optional<Unit> folds() const { return folds_; }

  /// Returns the form for branching, which a pattern with characters beyond ASCII does not have.
  [[nodiscard]] std::optional<LoosePattern> loose() const;

  /// Returns a symbol of the text as it is compared: case-folded if case is ignored.
  [[nodiscard]] char32_t compared(char32_t symbol) const {
    return folds_ ? fold(symbol, unit_) : symbol;
  }
  /// The bytes that the first `symbols` symbols take.
  [[nodiscard]] std::size_t offset_of(std::size_t symbols) const {
    return unit_ == Unit::kBytes ? symbols : size_of_characters(text_, symbols);
  }
  /// The number of bytes needed on each side of a hit to check its `Edges`.
  [[nodiscard]] std::uint64_t margin() const {
    return edges_ == Edges::kAnywhere ? 0 : kLongestCharacter;
  }
  /// The most bytes that edits, case variants and both margins can add to the pattern's length.
  [[nodiscard]] std::uint64_t most_growth() const {
    return most_edits_ * (unit_ == Unit::kBytes ? 1 : kLongestCharacter) +
           (folds_ == Unit::kCharacters ? (kMostUnfolding - 1) * text_.size() : 0) + 2 * margin();
  }
  /// The most bytes that a hit can have, including its margins.
  [[nodiscard]] std::uint64_t longest_hit() const { return text_.size() + most_growth(); }

 private:
  std::optional<Unit> folds_;
  std::string text_;
  std::u32string symbols_;
  std::size_t most_edits_;
  EditKinds kinds_;
  Unit unit_;
  Edges edges_;
};

}  // namespace sufx
