#include "ds/succinct/wavelet_matrix.h"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <vector>

#include "ds/simd/kernels.h"

namespace sufx {
namespace {

struct HuffmanLeaf {
  Rank count;
  Symbol symbol;
  unsigned length = 0;
};

/// Returns the symbols that occur with the lengths of their Huffman codes, shortest first.
std::vector<HuffmanLeaf> huffman_leaves(const SymbolCounts& counts) {
  std::vector<HuffmanLeaf> leaves;
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (counts[symbol] > 0) leaves.push_back({counts[symbol], static_cast<Symbol>(symbol)});
  }
  std::ranges::sort(leaves, {},
                    [](const HuffmanLeaf& leaf) { return leaf.count * kSymbols + leaf.symbol; });

  // Nodes are numbered with the leaves first. Inner nodes are made in order of weight, so the
  // lightest node without a parent is at the front of one of the two lists.
  const std::size_t size = leaves.size();
  std::vector<Rank> weights(2 * size - 1);
  std::vector<std::size_t> parents(weights.size());
  std::ranges::transform(leaves, weights.begin(), &HuffmanLeaf::count);
  for (std::size_t made = size, leaf = 0, inner = size; made < weights.size(); ++made) {
    for (int child = 0; child < 2; ++child) {
      const bool takes_leaf = leaf < size && (inner == made || weights[leaf] <= weights[inner]);
      const std::size_t taken = takes_leaf ? leaf++ : inner++;
      weights[made] += weights[taken];
      parents[taken] = made;
    }
  }
  std::vector<unsigned> depths(weights.size());
  for (std::size_t node = weights.size() - 1; node-- > 0;) depths[node] = depths[parents[node]] + 1;
  for (std::size_t leaf = 0; leaf < size; ++leaf) leaves[leaf].length = depths[leaf];
  std::reverse(leaves.begin(), leaves.end());
  return leaves;
}

/// Has room for the most codes, and for what the kernel touches beyond them.
using LevelCodes = std::array<std::uint32_t, WaveletMatrix::kMostSymbols + 64>;

/// Returns bit `depth` of each of the first `size` codes, and moves those with a 0 to the front.
BitString partition(LevelCodes& codes, unsigned size, unsigned depth) {
  static const auto kernel = Kernels::of(default_isa()).partition;
  LevelCodes spare;
  std::array<std::uint64_t, std::tuple_size_v<LevelCodes> / 64> words;
  kernel(codes.data(), size, depth, spare.data(), words.data());
  return {words, size};
}

}  // namespace

void WaveletMatrix::encode(std::span<const Symbol> symbols, std::string& out) {
  assert(!symbols.empty() && symbols.size() <= kMostSymbols);
  const std::vector<HuffmanLeaf> leaves = huffman_leaves(count_symbols(symbols));
  out += static_cast<char>(leaves.size() - 1);
  for (const HuffmanLeaf& leaf : leaves) out += static_cast<char>(leaf.symbol);

  std::array<std::uint32_t, kSymbols> codes{};
  std::array<unsigned, kMostLevels> ending{};  // By level, the leaves and their occurrences.
  std::array<unsigned, kMostLevels> dropped{};
  std::vector<std::uint32_t> nodes = {0};
  auto leaf = leaves.begin();
  for (unsigned depth = 0; depth < leaves.back().length; ++depth) {
    const std::size_t inner = nodes.size();
    for (std::size_t node = 0; node < inner; ++node) nodes.push_back(nodes[node] | 1U << depth);
    ending[depth] =
        static_cast<unsigned>(std::ranges::count(leaves, depth + 1, &HuffmanLeaf::length));
    for (std::size_t node = nodes.size() - ending[depth]; node < nodes.size(); ++node, ++leaf) {
      codes[leaf->symbol] = nodes[node];
      dropped[depth] += leaf->count;
    }
    nodes.resize(nodes.size() - ending[depth]);
  }

  LevelCodes rest;
  std::ranges::transform(symbols, rest.begin(), [&](Symbol symbol) { return codes[symbol]; });
  auto size = static_cast<unsigned>(symbols.size());
  for (unsigned depth = 0; depth < leaves.back().length; ++depth) {
    const BitString bits = partition(rest, size, depth);
    const unsigned coding = SqueezedBits::best_coding(bits);
    append_small(ending[depth] * SqueezedBits::kCodings + coding, out);
    if (depth > 0) append_small(bits.size(), out);
    SqueezedBits::encode(bits, coding, out);
    size -= dropped[depth];
  }
}

WaveletMatrix::WaveletMatrix(BitSource source, unsigned size) : size_(size), source_(source) {
  const unsigned letters = *source_.take(8) + 1U;
  const Symbol* const alphabet = source_.take(std::size_t{8} * letters);
  if (source_.ok()) alphabet_ = {alphabet, letters};
}

const WaveletMatrix::Level* WaveletMatrix::level(unsigned depth) const {
  if (depth < parsed_) return &levels_[depth];
  if (depth != parsed_ || depth == kMostLevels || !source_.ok()) return nullptr;
  Level& made = levels_[depth];
  const Level* const above = depth > 0 ? &levels_[depth - 1] : nullptr;
  made.nodes = above != nullptr ? above->next_nodes : 1;
  made.first_leaf = above != nullptr ? above->first_leaf + 2 * above->nodes - above->next_nodes : 0;
  const unsigned head = source_.take_small();
  const unsigned leaves = head / SqueezedBits::kCodings;
  const unsigned size = above != nullptr ? source_.take_small() : size_;
  made.bits = SqueezedBits(source_, size, head % SqueezedBits::kCodings);
  if (!source_.ok() || made.nodes == 0 || leaves > 2 * made.nodes ||
      made.first_leaf + leaves > alphabet_.size() ||
      (above != nullptr && size > above->bits.size())) {
    static_cast<void>(source_.take(SIZE_MAX / 2));  // No later query may parse on from here.
    return nullptr;
  }
  made.next_nodes = 2 * made.nodes - leaves;
  made.zeros = size - made.bits.at(size).ones;
  ++parsed_;
  return &made;
}

// `begin` follows the start of the node that `index` lies in, so at a leaf their distance is the
// rank.
std::optional<WaveletMatrix::SymbolAndRank> WaveletMatrix::at(unsigned index) const {
  if (alphabet_.size() == 1) return SymbolAndRank{alphabet_[0], index};
  for (unsigned depth = 0, node = 0, begin = 0;; ++depth) {
    const Level* const here = level(depth);
    if (here == nullptr || index >= here->bits.size()) return std::nullopt;
    const auto [ones, bit] = here->bits.at(index);
    index = follow(*here, index, ones, bit);
    begin = follow(*here, begin, begin > 0 ? here->bits.at(begin).ones : 0, bit);
    node += bit ? here->nodes : 0;
    if (node >= here->next_nodes)
      return SymbolAndRank{alphabet_[here->first_leaf + node - here->next_nodes], index - begin};
  }
}

std::optional<Rank> WaveletMatrix::rank(unsigned end, Symbol symbol) const {
  if (alphabet_.empty()) return std::nullopt;
  const auto leaf = static_cast<unsigned>(std::ranges::find(alphabet_, symbol) - alphabet_.begin());
  if (leaf == alphabet_.size()) return 0;
  if (alphabet_.size() == 1) return end;

  unsigned length = 0;
  unsigned node = 0;
  for (const Level* here = nullptr; here == nullptr || node >= 2 * here->nodes; ++length) {
    here = level(length);
    if (here == nullptr) return std::nullopt;
    node = here->next_nodes + leaf - here->first_leaf;
  }
  std::uint32_t code = 0;
  for (unsigned depth = length; depth-- > 0;) {
    if (node < levels_[depth].nodes) continue;
    code |= 1U << depth;
    node -= levels_[depth].nodes;
  }

  unsigned begin = 0;
  for (unsigned depth = 0; depth < length; ++depth) {
    const Level& here = levels_[depth];
    if (end > here.bits.size()) return std::nullopt;
    const bool bit = (code >> depth & 1U) != 0;
    end = follow(here, end, here.bits.at(end).ones, bit);
    begin = follow(here, begin, begin > 0 ? here.bits.at(begin).ones : 0, bit);
  }
  return end - begin;
}

bool WaveletMatrix::decode(std::span<Symbol> symbols) const {
  if (alphabet_.size() == 1) {
    std::ranges::fill(symbols, alphabet_[0]);
    return true;
  }
  // Each cell has a symbol's index in its low half, and the node that it has come to in its high
  // half.
  std::vector<std::uint32_t> cells(size_);
  std::vector<std::uint32_t> next(size_);
  std::iota(cells.begin(), cells.end(), 0U);
  std::size_t leaves = 0;
  const Level* here = level(0);
  for (unsigned depth = 0; here != nullptr; here = level(++depth)) {
    const unsigned size = here->bits.size();
    const BitString bits = here->bits.expand();
    for (unsigned at = 0, ones = 0; at < size; ++at) {
      const auto bit = static_cast<unsigned>(bits.word(at / 64) >> at % 64 & 1U);
      next[follow(*here, at, ones, bit != 0)] = cells[at] + (bit * here->nodes << 16U);
      ones += bit;
    }
    cells.swap(next);
    unsigned rest = size;
    for (; rest > 0 && cells[rest - 1] >> 16U >= here->next_nodes; --rest)
      symbols[cells[rest - 1] & 0xFFFFU] =
          alphabet_[here->first_leaf + (cells[rest - 1] >> 16U) - here->next_nodes];
    leaves += 2 * here->nodes - here->next_nodes;
    if (here->next_nodes == 0) break;
    if (level(depth + 1) == nullptr || levels_[depth + 1].bits.size() != rest) return false;
  }
  // A symbol that stood twice in the alphabet would be decoded, but ranked wrongly.
  const SymbolCounts counts = count_symbols(alphabet_);
  return here != nullptr && leaves == alphabet_.size() && std::ranges::max(counts) == 1;
}

}  // namespace sufx
