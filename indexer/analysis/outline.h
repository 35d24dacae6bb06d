// The top of the textbook suffix tree, to be drawn.
//
// The tree that an index keeps is that of the reversed text, in bytes. People expect the one whose
// leaves are suffixes and whose edges are whole characters. Only its top is wanted, so this builds
// that from the root down, by dealing the suffixes out on their next character.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/store/index_reader.h"

namespace sufx {

struct Outline {
  /// A label is cut to about so many bytes.
  static constexpr std::size_t kLongestLabel = 48;
  static constexpr std::size_t kMostNodes = 1'000'000;
  /// Unless told otherwise, it has one level, and more as far as both of these allow.
  static constexpr std::size_t kNodesByDefault = 100;
  static constexpr std::uint64_t kLevelsByDefault = 10;

  struct Node {
    /// The beginning of the edge from its parent, and the size of all of it.
    std::string label;
    std::uint64_t length = 0;
    /// Whether the edge ends with the end of a document.
    bool ends = false;
    std::uint64_t suffixes = 0;
    /// Where the first of them starts.
    std::uint32_t document = 0;
    std::uint64_t offset = 0;
    /// Among `nodes`. A node of several suffixes has none if the outline is cut there.
    std::size_t first_child = 0;
    std::size_t children = 0;
  };

  /// Level by level. The first is the top, whose label is all that leads to it.
  std::vector<Node> nodes;
  std::vector<Document> documents;
  /// Whether the index has just one, so that places need no name.
  bool is_of_one_document = false;
  std::uint64_t levels = 0;
};

/// The part at and below `pattern`, or for an empty one the whole, down to `levels` below that.
/// None if there is no such text. Takes O(suffixes) for each level, and their documents in memory.
/// Throws `Error` if those or the nodes are too many.
[[nodiscard]] std::optional<Outline> outline(const IndexReader& index, std::string_view pattern,
                                             std::optional<std::uint64_t> levels);

}  // namespace sufx
