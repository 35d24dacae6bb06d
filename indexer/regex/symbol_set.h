// Sets of characters or bytes, with the operations that classes of an expression need.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "sufx/edits.h"

namespace sufx {

/// An inversion list: the ascending symbols at which membership changes.
class SymbolSet {
 public:
  SymbolSet() = default;
  SymbolSet(char32_t first, char32_t last) : edges_{first, static_cast<char32_t>(last + 1)} {}
  /// Makes the union of ranges, each given as its first and last byte.
  [[nodiscard]] static SymbolSet of_pairs(std::string_view pairs);
  /// All bytes, or all characters, which leaves out the surrogates.
  [[nodiscard]] static SymbolSet all(Unit unit);

  [[nodiscard]] bool empty() const { return edges_.empty(); }
  [[nodiscard]] bool is_ascii() const { return empty() || edges_.back() <= 0x80; }
  [[nodiscard]] bool contains(char32_t symbol) const {
    return (std::ranges::upper_bound(edges_, symbol) - edges_.begin()) % 2 == 1;
  }
  /// Returns the members in order, or "" if there are more than `most`.
  [[nodiscard]] std::u32string members(std::size_t most) const;
  /// Returns a class in RE2's syntax.
  [[nodiscard]] std::string written() const;

  /// Adds `symbol`, which must be above all members.
  void push_back(char32_t symbol);
  /// Returns the set with every case of its members.
  [[nodiscard]] SymbolSet folded(Unit unit) const;

  SymbolSet operator|(const SymbolSet& other) const { return combined(other, 0b1110); }
  SymbolSet operator&(const SymbolSet& other) const { return combined(other, 0b1000); }
  SymbolSet operator^(const SymbolSet& other) const { return combined(other, 0b0110); }
  SymbolSet operator-(const SymbolSet& other) const { return combined(other, 0b0100); }

 private:
  /// Bit 2a + b of `table` says whether the result has a symbol whose memberships are a and b.
  [[nodiscard]] SymbolSet combined(const SymbolSet& other, unsigned table) const;

  std::u32string edges_;
};

}  // namespace sufx
