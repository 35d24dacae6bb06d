#include "indexer/tree/predictor.h"

#include <algorithm>
#include <functional>

#include "indexer/base/error.h"

namespace sufx {

template <class Char>
Predictor<Char>::Predictor(const Tree& tree, std::optional<typename Tree::View> context)
    : tree_(tree), locus_(tree.open_leaf()) {
  if (!context) {
    shorten();
    return;
  }
  // A suffix that is shorter than its window is also the longest of the whole context.
  for (std::size_t window = 8;; window *= 4) {
    locus_ = tree.root();
    length_ = 0;
    for (const Char each : context->substr(context->size() - std::min(window, context->size())))
      append(static_cast<typename Tree::Letter>(each));
    if (length_ < window || window == context->size()) return;
  }
}

template <class Char>
void Predictor<Char>::shorten() {
  locus_ = tree_.parent(locus_).value_or(tree_.root());
  length_ = tree_.depth(locus_);
}

template <class Char>
void Predictor<Char>::append(typename Tree::Letter letter) {
  throw_if_stopped();
  std::optional<Node> longer;
  while (!(longer = tree_.weiner_link(locus_, letter)) && length_ > 0) shorten();
  if (!longer) return;
  locus_ = *longer;
  ++length_;
}

template <class Char>
auto Predictor<Char>::followers(std::uint32_t sample) -> std::vector<typename Tree::Follower> {
  for (; length_ > 0; shorten()) {
    auto found = tree_.followers(locus_, sample);
    // A sample may have met only the ends of documents.
    if (found.empty() && locus_.leaves().size() > sample) found = tree_.followers(locus_);
    if (found.empty()) continue;
    std::ranges::stable_sort(found, std::greater(), &Tree::Follower::count);
    return found;
  }
  return {};
}

template class Predictor<char>;
template class Predictor<char32_t>;

}  // namespace sufx
