// A few thousand symbols in about their entropy, with access and rank on the encoded bytes.
//
// It is a wavelet matrix in the shape of a Huffman code. Level l has bit l of each symbol whose
// code is that long. The symbols then go on to the next level with the zeros first, each side in
// order. The code's inner nodes come first in that order too, so the symbols whose codes end drop
// off the back.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "ds/packed/types.h"
#include "ds/succinct/squeezed_bits.h"

namespace sufx {

/// A level is parsed when a query first comes to it, so an object is for one thread. A query takes
/// two ranks on each level of one symbol's code. It returns none if the bytes are malformed.
class WaveletMatrix {
 public:
  static constexpr unsigned kMostSymbols = 4096;

  struct SymbolAndRank {
    Symbol symbol;
    /// How often the symbol occurs before the index.
    Rank rank;
  };

  /// Appends from 1 to `kMostSymbols` symbols to `out`.
  static void encode(std::span<const Symbol> symbols, std::string& out);

  /// Views what `encode` made of `size` symbols, which is the rest of `source`.
  WaveletMatrix(BitSource source, unsigned size);

  /// `index` is below the size.
  [[nodiscard]] std::optional<SymbolAndRank> at(unsigned index) const;
  /// Counts `symbol` before `end`, which is at most the size.
  [[nodiscard]] std::optional<Rank> rank(unsigned end, Symbol symbol) const;
  /// Fills `symbols`, which has the size, and returns whether the bytes are well formed. O(bits).
  [[nodiscard]] bool decode(std::span<Symbol> symbols) const;

 private:
  // A longer Huffman code needs more than `kMostSymbols` symbols, by the Fibonacci numbers.
  static constexpr unsigned kMostLevels = 17;

  struct Level {
    SqueezedBits bits;
    unsigned zeros;
    unsigned nodes;  // The code's inner nodes on this level. Node n has children n and nodes + n.
    unsigned next_nodes;  // The children below this number are inner nodes, and the others leaves.
    unsigned first_leaf;  // Where those leaves begin in the alphabet.
  };

  /// Returns null if there is no such level, or if it is malformed.
  [[nodiscard]] const Level* level(unsigned depth) const;
  [[nodiscard]] static unsigned follow(const Level& level, unsigned index, unsigned ones,
                                       bool bit) {
    return bit ? level.zeros + ones : index - ones;
  }

  unsigned size_;
  mutable BitSource source_;
  std::span<const Symbol> alphabet_;  // The leaves, level by level. Empty if it is malformed.
  mutable unsigned parsed_ = 0;
  mutable std::array<Level, kMostLevels> levels_;
};

}  // namespace sufx
