// The values that suffix trees take and return.
#pragma once

#include <compare>
#include <cstdint>

namespace sufx {

template <class Char>
class OnlineTree;

/// Which structure keeps a growing tree's BWT. Both give the same index file.
enum class PolpKind : std::uint8_t { kPacked, kGeneral };

/// The leaves with ranks in [`begin`, `end`).
struct Interval {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  [[nodiscard]] std::uint32_t size() const { return end - begin; }
  friend bool operator==(const Interval&, const Interval&) = default;
};

/// A node of one tree. Any change to that tree invalidates it. Using it then, or with another tree,
/// is a mistake that is seldom noticed: it may throw `std::invalid_argument`, or do anything.
class Node {
 public:
  /// The leaves below the node, one for each occurrence of its label.
  [[nodiscard]] Interval leaves() const { return leaves_; }
  [[nodiscard]] bool is_leaf() const { return depth_ == kLeaf; }
  friend bool operator==(const Node&, const Node&) = default;

 private:
  template <class Char>
  friend class OnlineTree;
  static constexpr std::uint32_t kLeaf = UINT32_MAX;  // A leaf's depth is looked up when asked for.

  Node(Interval leaves, std::uint32_t depth) : leaves_(leaves), depth_(depth) {}

  Interval leaves_;
  std::uint32_t depth_;
};

/// A place in one document of a tree.
struct Place {
  std::uint32_t document = 0;
  std::uint32_t offset = 0;

  friend auto operator<=>(const Place&, const Place&) = default;
};

struct DraftOptions {
  /// A draft is shorter if nothing follows its last symbol anywhere.
  std::uint32_t most_symbols = 8;
  /// A draft ends before its probability would fall below this, which is from 0 to 1.
  double min_probability = 0;
  /// Of a suffix with more occurrences, only this many are looked at, evenly spaced in the tree.
  /// The commonest follower and its share are then estimates. At least 1.
  std::uint32_t sample = 128;
};

struct TreeFigures {
  /// There is one leaf for each symbol and one for each document.
  std::uint64_t leaves = 1;
  /// The root and every node that branches.
  std::uint64_t inner_nodes = 1;
  /// The number of distinct non-empty strings that occur in some document.
  std::uint64_t distinct_substrings = 0;
  /// The length of the longest string that occurs twice. The occurrences may overlap.
  std::uint64_t longest_repeat = 0;

  [[nodiscard]] std::uint64_t nodes() const { return leaves + inner_nodes; }
  friend bool operator==(const TreeFigures&, const TreeFigures&) = default;
};

}  // namespace sufx
