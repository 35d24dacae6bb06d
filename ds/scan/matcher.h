// Finding a pattern in text that comes in pieces.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ds/simd/kernels.h"

namespace sufx {

/// Uses Knuth–Morris–Pratt, so the time is linear on any text and earlier pieces are not needed.
/// While there is no partial match, a SIMD search for two of the pattern's bytes skips ahead.
class Matcher {
 public:
  /// `pattern` must not be empty. O(pattern length).
  explicit Matcher(std::string_view pattern) : pattern_(pattern), borders_(pattern.size() + 1) {
    for (std::size_t length = 2; length <= pattern.size(); ++length) {
      borders_[length] = step(borders_[length - 1], pattern[length - 1]);
    }
  }

  [[nodiscard]] std::size_t size() const { return pattern_.size(); }

  /// Forgets the text so far.
  void reset() { matched_ = 0; }

  /// Calls `found(end)` for each occurrence that ends in `piece`, overlapping ones too.
  template <class Found>
  void feed(std::string_view piece, Found found) {
    matched_ = run(piece, matched_, [&](std::size_t end) { return found(end), true; });
  }

  /// Like `feed`, but for a whole text, and without changing the matcher. Thread-safe.
  template <class Found>
  void find(std::string_view text, Found found) const {
    run(text, 0, [&](std::size_t end) { return found(end), true; });
  }

  /// Returns where the first occurrence ends, or `npos`. Thread-safe.
  [[nodiscard]] std::size_t first_end(std::string_view text) const {
    std::size_t first = std::string_view::npos;
    run(text, 0, [&](std::size_t end) { return first = end, false; });
    return first;
  }

 private:
  // `found` returns whether to go on.
  template <class Found>
  std::size_t run(std::string_view piece, std::size_t matched, Found found) const {
    const std::size_t gap = std::min<std::size_t>(pattern_.size() - 1, 31);
    for (std::size_t at = 0; at < piece.size();) {
      if (matched == 0 && at + gap < piece.size()) {
        at += find_pair_(reinterpret_cast<const std::uint8_t*>(piece.data()) + at,
                         piece.size() - gap - at, static_cast<std::uint8_t>(pattern_[0]), gap,
                         static_cast<std::uint8_t>(pattern_[gap]));
        if (at == piece.size()) break;
      }
      matched = step(matched, piece[at++]);
      if (matched == pattern_.size()) {
        if (!found(at)) break;
        matched = borders_[matched];
      }
    }
    return matched;
  }

  [[nodiscard]] std::size_t step(std::size_t matched, char byte) const {
    while (matched > 0 && pattern_[matched] != byte) matched = borders_[matched];
    return matched + (pattern_[matched] == byte ? 1 : 0);
  }

  std::string pattern_;
  std::vector<std::size_t> borders_;  // The longest proper border of each prefix, by length.
  std::size_t matched_ = 0;
  decltype(Kernels::find_pair) find_pair_ = Kernels::of(default_isa()).find_pair;
};

}  // namespace sufx
