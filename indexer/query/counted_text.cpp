#include "indexer/query/counted_text.h"

#include <algorithm>

#include "indexer/query/confirm.h"
#include "indexer/query/literal_finder.h"

namespace sufx {

bool CountedText::take(Range range, std::uint64_t occurrences) {
  if (occurrences > 0) {
    const std::vector<Range> hidden = index_.catalogue().hidden(range);
    std::uint64_t bytes = 0;
    for (const Range& each : hidden) bytes += each.size();
    if (bytes > 0 && (bytes > range.size() / 2 || occurrences <= most_to_locate(strategy_, bytes)))
      return false;
    hidden_.insert(hidden_.end(), hidden.begin(), hidden.end());
  }
  counted_.push_back(range);
  return true;
}

std::optional<std::uint64_t> CountedText::end_of_piece(const Document& document, const Hit& hit) {
  if (extent_.document != document.id || hit.begin - extent_.offset >= extent_.size)
    extent_ = index_.catalogue().extent_at(document.id, hit.begin);
  const std::uint64_t start = extent_.start + (hit.begin - extent_.offset);
  const auto range = std::ranges::upper_bound(counted_, start, {}, &Range::end);
  if (range == counted_.end() || range->begin > start) return std::nullopt;
  const std::uint64_t end = hit.begin + (std::min(range->end, extent_.end()) - start);
  return hit.end <= end ? std::optional(end) : std::nullopt;
}

void CountedText::correct(const Query& query, std::size_t lookahead, TextReader& text,
                          const Correct& correct) {
  std::ranges::sort(counted_, {}, &Range::begin);
  const LiteralFinder finder(query);
  const auto live = confirm(
      finder.plan(index_, {.strategy = strategy_, .counted = counted_, .lookahead = lookahead}),
      finder, {index_, query, text});
  while (const std::optional<Hit> hit = live->next()) {
    const Document& document = *live->document();
    const std::optional<std::uint64_t> end = end_of_piece(document, *hit);
    if (end && *end - hit->end >= lookahead) continue;
    if (end) correct(document, *hit, *end, -1);
    correct(document, *hit, document.size, 1);
  }
  const auto hidden = confirm(Plan(index_, hidden_), finder, {index_, query, text, {}, true});
  while (const std::optional<Hit> hit = hidden->next()) {
    if (const std::optional<std::uint64_t> end = end_of_piece(*hidden->document(), *hit))
      correct(*hidden->document(), *hit, *end, -1);
  }
}

}  // namespace sufx
