#include "tests/indexer/naive_tree.h"

#include <algorithm>

namespace sufx::test {

NaiveTree::NaiveTree(const std::vector<std::string>& documents) : documents_(documents) {
  for (std::uint32_t document = 0; document < documents.size(); ++document) {
    for (Position length = 0; length <= documents[document].size(); ++length) {
      places.push_back({document, length});
    }
  }
  std::ranges::stable_sort(places, [&](Place left, Place right) {
    const std::string_view first = prefix(left);
    const std::string_view second = prefix(right);
    return std::lexicographical_compare(
        first.rbegin(), first.rend(), second.rbegin(), second.rend(),
        [](char a, char b) { return static_cast<Symbol>(a) < static_cast<Symbol>(b); });
  });

  figures = {.leaves = 0, .inner_nodes = 0};
  std::vector<Vertex> pending = {{{0, static_cast<Rank>(places.size())}}};
  while (!pending.empty()) {
    const std::size_t id = vertices.size();
    const Vertex vertex = vertices.emplace_back(pending.back());
    pending.pop_back();
    ++(vertex.is_leaf ? figures.leaves : figures.inner_nodes);
    if (vertex.parent) {
      vertices[*vertex.parent].children.push_back(id);
      figures.distinct_substrings += vertex.label.size() - vertices[*vertex.parent].label.size();
    }
    if (vertex.is_leaf) continue;
    figures.longest_repeat = std::max(figures.longest_repeat, vertex.label.size());
    const auto edge = [&](Rank rank) {  // Each document's start is a letter of its own.
      const std::string_view whole = prefix(places[rank]);
      return whole.size() == vertex.label.size() ? std::int64_t{256} + rank
                                                 : whole[whole.size() - vertex.label.size() - 1];
    };
    for (Rank end = vertex.leaves.end, begin = end; end > vertex.leaves.begin; end = begin) {
      while (begin > vertex.leaves.begin && edge(begin - 1) == edge(end - 1)) --begin;
      pending.push_back({{begin, end}, end - begin == 1, common_end({begin, end}), id});
    }
  }
}

std::string_view NaiveTree::common_end(Interval leaves) const {
  const std::string_view first = prefix(places[leaves.begin]);
  const std::string_view last = prefix(places[leaves.end - 1]);
  return {std::mismatch(first.rbegin(), first.rend(), last.rbegin(), last.rend()).first.base(),
          first.end()};
}

std::size_t NaiveTree::leaf_at(Place place) const {
  std::size_t id = 0;
  while (!vertices[id].is_leaf || places[vertices[id].leaves.begin] != place) ++id;
  return id;
}

std::optional<std::size_t> NaiveTree::locus(std::string_view string) const {
  for (std::size_t id = 0; id < vertices.size(); ++id) {
    if (vertices[id].label.ends_with(string)) return id;
  }
  return std::nullopt;
}

std::size_t NaiveTree::common_ancestor(std::size_t first, std::size_t second) const {
  while (first != second) {  // In preorder the later of two is not the other's ancestor.
    std::size_t& later = first > second ? first : second;
    later = vertices[later].parent.value();
  }
  return first;
}

}  // namespace sufx::test
