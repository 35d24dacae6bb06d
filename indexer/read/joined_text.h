// Parts of documents laid end to end in memory.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "ds/memory/mapping.h"
#include "ds/packed/types.h"
#include "indexer/read/parts.h"

namespace sufx {

/// The boundaries of concatenated texts: the start of each, and then the end of the last.
class Bounds {
 public:
  void add(Position size) { bounds_.push_back(bounds_.back() + size); }

  [[nodiscard]] std::uint32_t count() const { return static_cast<Rank>(bounds_.size() - 1); }
  [[nodiscard]] Position start_of(std::uint32_t text) const { return bounds_[text]; }
  [[nodiscard]] Position end_of(std::uint32_t text) const { return bounds_[text + 1]; }
  /// The text that has the symbol at `position`. O(log texts).
  [[nodiscard]] std::uint32_t text_at(Position position) const {
    return static_cast<Rank>(std::ranges::upper_bound(bounds_, position) - bounds_.begin() - 1);
  }

 private:
  std::vector<Position> bounds_{0};
};

class JoinedText : public Bounds {
 public:
  /// Throws `Error` if `parts` have more bytes than one tree can hold.
  static void check_size(std::span<const Part> parts);

  /// Reads `parts`, on up to `threads` cores.
  JoinedText(const IndexReader& index, std::span<const Part> parts, unsigned threads);

  [[nodiscard]] std::string_view bytes() const { return {bytes_.data(), bytes_.size()}; }
  [[nodiscard]] std::string_view bytes_of(std::uint32_t part) const {
    return bytes().substr(start_of(part), end_of(part) - start_of(part));
  }

 private:
  MappedArray<char> bytes_;
};

}  // namespace sufx
