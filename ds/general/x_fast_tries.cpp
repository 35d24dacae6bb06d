#include "ds/general/x_fast_tries.h"

#include <bit>
#include <cassert>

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

XFastTries::Node* XFastTries::find(Subset set, unsigned level, std::uint64_t key,
                                   std::uint64_t& probes) const {
  ++probes;
  const std::uint64_t prefix = prefix_of(key, level);
  return table_.find(hash_of(set, level, prefix), [&](const Node& node) {
    return node.prefix == prefix && node.set == set && node.level == level;
  });
}

XFastTries::Gap XFastTries::gap_of(Subset set, std::uint64_t key, std::uint64_t& probes) const {
  Node* deepest = nullptr;
  for (unsigned low = 0, high = kLeafLevel + 1; low < high;) {
    const unsigned level = (low + high) / 2;
    Node* const node = find(set, level, key, probes);
    if (node != nullptr) deepest = node;
    node != nullptr ? low = level + 1 : high = level;
  }
  if (deepest == nullptr) return {};
  if (deepest->level == kLeafLevel) return {deepest, deepest->high};
  const std::uint64_t smaller = deepest->children & (child_bit(key, deepest->level) - 1);
  if (smaller == 0) return {deepest->low->low, deepest->low};
  const unsigned level = deepest->level + 1;
  const std::uint64_t child =
      deepest->prefix << kDigitBits | (static_cast<unsigned>(std::bit_width(smaller)) - 1);
  Node* leaf = find(set, level, child << bits_below(level), probes);
  if (level < kLeafLevel) leaf = leaf->high;
  return {leaf, leaf->high};
}

std::optional<std::uint32_t> XFastTries::floor(Subset set, std::uint64_t key,
                                               std::uint64_t& probes) const {
  const Node* const leaf = gap_of(set, key, probes).floor;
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
    Node* const known = find(set, level, key, probes_);
    Node& node = known != nullptr ? *known : add(set, level, key);
    node.children |= child_bit(key, level);
    if (node.low == nullptr || key < node.low->prefix) node.low = &leaf;
    if (node.high == nullptr || key > node.high->prefix) node.high = &leaf;
  }
}

std::uint32_t XFastTries::erase(Subset set, std::uint64_t key) {
  Node& leaf = *find(set, kLeafLevel, key, probes_);
  if (leaf.low != nullptr) leaf.low->high = leaf.high;
  if (leaf.high != nullptr) leaf.high->low = leaf.low;
  bool child_is_gone = true;
  for (unsigned level = kLeafLevel; level-- > 0;) {
    Node& node = *find(set, level, key, probes_);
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
