// Predicting symbols from the longest suffix of a context that a tree has, as an unbounded n-gram
// model does.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "indexer/tree/online_tree.h"

namespace sufx {

/// Keeps the locus of a context's longest known suffix while the context grows. The tree must not
/// change meanwhile.
template <class Char>
class Predictor {
 public:
  using Tree = OnlineTree<Char>;

  /// Takes O(length of the suffix) steps. Without a context, it takes the open document in O(1).
  Predictor(const Tree& tree, std::optional<typename Tree::View> context);

  /// Appends to the context. O(1) steps amortized.
  void append(typename Tree::Letter letter);

  /// Shortens the suffix until something follows it, and counts the followers of up to `sample` of
  /// its occurrences. The commonest come first. There are none if the suffix has become empty.
  [[nodiscard]] std::vector<typename Tree::Follower> followers(std::uint32_t sample);

  [[nodiscard]] Depth suffix_length() const { return length_; }

 private:
  void shorten();

  const Tree& tree_;
  Node locus_;
  Depth length_ = 0;
};

extern template class Predictor<char>;
extern template class Predictor<char32_t>;

}  // namespace sufx
