// The top of the textbook suffix tree, whose leaves are suffixes and whose edges are whole
// characters, for drawing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace sufx {

struct Outline {
  /// A label is cut to about this many bytes.
  static constexpr std::size_t kLongestLabel = 48;
  static constexpr std::size_t kMostNodes = 1'000'000;
  /// By default an outline has one level, and more as far as both of these limits allow.
  static constexpr std::size_t kNodesByDefault = 100;
  static constexpr std::uint64_t kLevelsByDefault = 10;

  struct Node {
    /// The beginning of the edge from the node's parent, and the length of the whole edge.
    std::string label;
    std::uint64_t length = 0;
    /// Whether the edge ends with the end of a document.
    bool ends = false;
    std::uint64_t suffixes = 0;
    /// Where the first of those suffixes starts. `document` is an index into `documents`.
    std::uint32_t document = 0;
    std::uint64_t offset = 0;
    /// The node's children among `nodes`. It has none if the outline is cut there.
    std::size_t first_child = 0;
    std::size_t children = 0;
  };

  /// The nodes, level by level. The first is the top, whose label is all that leads to it.
  std::vector<Node> nodes;
  std::vector<std::string> documents;
  /// Whether the index has just one document, so that places need no name.
  bool is_of_one_document = false;
  std::uint64_t levels = 0;
};

}  // namespace sufx
