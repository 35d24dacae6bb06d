#include "ds/general/x_fast_tries.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <tuple>

#include "ds/hash/mix.h"

namespace sufx {
namespace {

constexpr unsigned kDigitBits = 6;
constexpr unsigned kLeafLevel = 11;

/// Returns the number of key bits below `level`.
constexpr unsigned bits_below(unsigned level) { return kDigitBits * (kLeafLevel - level); }

std::uint64_t prefix_of(std::uint64_t key, unsigned level) {
  return level == 0 ? 0 : key >> bits_below(level);
}

/// Returns the bit in `Node::children` for the child that `key` takes at `level`.
std::uint64_t child_bit(std::uint64_t key, unsigned level) {
  return std::uint64_t{1} << prefix_of(key, level + 1) % 64;
}

std::uint32_t hash_of(Subset set, unsigned level, std::uint64_t prefix) {
  return static_cast<std::uint32_t>(mix(mix(prefix) + (std::uint64_t{level} << 32U | set)));
}

}  // namespace

XFastTries::Node* XFastTries::probe(Subset set, unsigned level, std::uint64_t key,
                                    std::uint64_t& probes) const {
  ++probes;
  return find(set, level, key, hash_of(set, level, prefix_of(key, level)));
}

XFastTries::Node* XFastTries::find(Subset set, unsigned level, std::uint64_t key,
                                   std::uint32_t hash) const {
  const std::uint64_t prefix = prefix_of(key, level);
  return table_.find(hash, [&](const Node& node) {
    return node.prefix == prefix && node.set == set && node.level == level;
  });
}

// Twelve levels take at most four rounds.
void XFastTries::run(std::span<Search> searches) const {
  for (Search& search : searches) search = {search.set, search.key, 0, kLeafLevel + 1};
  for (unsigned round = 0; round < 4; ++round) {
    for (Search& search : searches) {
      const unsigned level = std::min((search.low + search.high) / 2, kLeafLevel);
      table_.prefetch_bucket(search.hash =
                                 hash_of(search.set, level, prefix_of(search.key, level)));
    }
    for (const Search& search : searches) table_.prefetch_entry(search.hash);
    for (Search& search : searches) {
      if (search.low == search.high) continue;
      const unsigned level = (search.low + search.high) / 2;
      Node* const node = find(search.set, level, search.key, search.hash);
      if (node != nullptr) search.deepest = node;
      node != nullptr ? search.low = level + 1 : search.high = level;
      ++search.probes;
    }
  }
}

XFastTries::Gap XFastTries::gap_of(Subset set, std::uint64_t key, std::uint64_t& probes) const {
  Search search{set, key};
  run({&search, 1});
  return gap_of(search, probes);
}

XFastTries::Gap XFastTries::gap_of(const Search& search, std::uint64_t& probes) const {
  const auto [set, key, deepest] = std::tie(search.set, search.key, search.deepest);
  probes += search.probes;
  if (deepest == nullptr) return {};
  if (deepest->level == kLeafLevel) return {deepest, deepest->high};
  const std::uint64_t smaller = deepest->children & (child_bit(key, deepest->level) - 1);
  if (smaller == 0) return {deepest->low->low, deepest->low};
  const unsigned level = deepest->level + 1;
  const std::uint64_t child =
      deepest->prefix << kDigitBits | (static_cast<unsigned>(std::bit_width(smaller)) - 1);
  Node* leaf = probe(set, level, child << bits_below(level), probes);
  if (level < kLeafLevel) leaf = leaf->high;
  return {leaf, leaf->high};
}

std::optional<std::uint32_t> XFastTries::floor(const Search& search, std::uint64_t& probes) const {
  const Node* const leaf = gap_of(search, probes).floor;
  return leaf == nullptr ? std::nullopt : std::optional(leaf->value);
}

XFastTries::Node& XFastTries::add(Subset set, unsigned level, std::uint64_t key) {
  const std::uint64_t prefix = prefix_of(key, level);
  Node& node = *arena_.create<Node>();
  node = {.hash = hash_of(set, level, prefix), .set = set, .prefix = prefix, .level = level};
  table_.insert(node);
  return node;
}

void XFastTries::remove(Node& node) {
  table_.erase(node);
  arena_.release(&node, sizeof node);
}

void XFastTries::insert(Subset set, std::uint64_t key, std::uint32_t value) {
  const Gap gap = gap_of(set, key, probes_);
  assert(gap.floor == nullptr || gap.floor->prefix != key);
  Node& leaf = add(set, kLeafLevel, key);
  ++probes_;
  leaf.value = value;
  if ((leaf.low = gap.floor) != nullptr) leaf.low->high = &leaf;
  if ((leaf.high = gap.above) != nullptr) leaf.high->low = &leaf;
  for (unsigned level = 0; level < kLeafLevel; ++level) {
    Node* const known = probe(set, level, key, probes_);
    Node& node = known != nullptr ? *known : add(set, level, key);
    node.children |= child_bit(key, level);
    if (node.low == nullptr || key < node.low->prefix) node.low = &leaf;
    if (node.high == nullptr || key > node.high->prefix) node.high = &leaf;
  }
}

std::uint32_t XFastTries::erase(Subset set, std::uint64_t key) {
  Node& leaf = *probe(set, kLeafLevel, key, probes_);
  if (leaf.low != nullptr) leaf.low->high = leaf.high;
  if (leaf.high != nullptr) leaf.high->low = leaf.low;
  bool child_is_gone = true;
  for (unsigned level = kLeafLevel; level-- > 0;) {
    Node& node = *probe(set, level, key, probes_);
    if (child_is_gone) node.children ^= child_bit(key, level);
    if (node.low == &leaf) node.low = leaf.high;
    if (node.high == &leaf) node.high = leaf.low;
    child_is_gone = node.children == 0;
    if (child_is_gone) remove(node);
  }
  const std::uint32_t value = leaf.value;
  remove(leaf);
  return value;
}

}  // namespace sufx
