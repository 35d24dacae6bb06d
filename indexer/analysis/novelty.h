// Finding the wording of a line that has not occurred before.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "indexer/analysis/wording.h"
#include "indexer/tree/packed_tree.h"

namespace sufx {

/// A line's values cut it into *phrases*. The line is novel if one of them has never occurred, even
/// inside a longer phrase, which an online suffix tree of the phrases tells.
///
/// A name varies as a number does. So a line's tokens with one left open are a *slot*, and once a
/// slot has had a few different words, it counts as a value.
class Novelty {
 public:
  /// Tells whether some known text has a range of a line, as whole words.
  using IsKnown = std::function<bool(std::string_view line, Range range)>;

  /// Memory has two generations, each with up to `capacity` bytes of phrases, and a sixteenth as
  /// many slots. What comes again moves to the newer, and the older is dropped when that is full.
  Novelty(IsKnown is_known, std::size_t capacity);

  /// Learns a line, and returns its new wording, which lives until the next call.
  [[nodiscard]] std::span<const Range> take(std::string_view line);

 private:
  using Phrase = std::span<const LineToken>;

  struct Generation {
    PackedTree phrases;
    /// By the hash of a slot, how many words it has had. Whole lines are here too.
    std::unordered_map<std::uint64_t, std::uint8_t> counts;
  };

  [[nodiscard]] std::string_view text_of(const LineToken& token) const {
    return line_.substr(token.range.begin, token.range.size());
  }
  [[nodiscard]] bool fills_open_slot(std::uint64_t sum);
  [[nodiscard]] const std::string& spelling_of(Phrase phrase);
  [[nodiscard]] bool has_occurred(Phrase phrase);
  [[nodiscard]] Range new_part_of(Phrase phrase);
  void learn(Phrase phrase);

  IsKnown is_known_;
  std::size_t capacity_;
  std::unique_ptr<Generation> newer_ = std::make_unique<Generation>();
  std::unique_ptr<Generation> older_ = std::make_unique<Generation>();

  std::string_view line_;
  std::vector<LineToken> tokens_;
  std::vector<std::uint64_t> hashes_;  // Each token's, with its position.
  std::string spelling_;
  std::vector<Range> found_;
};

}  // namespace sufx
