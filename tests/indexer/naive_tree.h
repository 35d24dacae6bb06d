// The suffix tree's naive twin: all prefixes sorted afresh, and split top-down by their letters.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/tree/packed_tree.h"

namespace sufx::test {

class NaiveTree {
 public:
  struct Vertex {
    Interval leaves;
    bool is_leaf = false;
    std::string_view label;
    std::optional<std::size_t> parent;
    std::vector<std::size_t> children;
  };

  /// It views `documents`.
  explicit NaiveTree(const std::vector<std::string>& documents);

  /// In preorder.
  std::vector<Vertex> vertices;
  /// By rank.
  std::vector<Place> places;
  TreeFigures figures;

  [[nodiscard]] std::string_view prefix(Place place) const {
    return std::string_view(documents_[place.document]).substr(0, place.offset);
  }
  /// The vertex of the prefix at `place`.
  [[nodiscard]] std::size_t leaf_at(Place place) const;
  /// The highest vertex whose label ends with `string`.
  [[nodiscard]] std::optional<std::size_t> locus(std::string_view string) const;
  [[nodiscard]] std::size_t common_ancestor(std::size_t first, std::size_t second) const;

 private:
  [[nodiscard]] std::string_view common_end(Interval leaves) const;

  const std::vector<std::string>& documents_;
};

}  // namespace sufx::test
