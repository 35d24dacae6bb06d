#include "indexer/query/selection.h"

#include <algorithm>

namespace sufx {

std::optional<std::vector<Range>> select_text(const IndexReader& index,
                                              const std::function<bool(std::string_view)>& takes,
                                              std::chrono::nanoseconds budget) {
  using std::chrono::steady_clock;
  constexpr std::chrono::nanoseconds kLeastPerName{100};
  if (budget < kLeastPerName * index.totals().numbers) return std::nullopt;
  // The filter is the caller's, so only the clock can tell what it costs.
  const steady_clock::time_point deadline = steady_clock::now() + budget;
  std::uint64_t steps = 0;
  bool is_late = false;
  const auto has_time = [&] {
    return !(is_late = is_late || (++steps % 64 == 0 && steady_clock::now() > deadline));
  };

  std::vector<Range> selected;
  index.catalogue().for_each_name({}, [&](std::string_view name) {
    const std::optional<Document> document = takes(name) ? index.live_document(name) : std::nullopt;
    for (std::uint64_t offset = 0; document && offset < document->size && has_time();) {
      const Extent extent = index.catalogue().extent_at(document->id, offset);
      selected.push_back({extent.start, extent.end()});
      offset = extent.offset + extent.size;
    }
    return has_time();
  });
  if (is_late) return std::nullopt;
  std::ranges::sort(selected, {}, &Range::begin);
  return selected;
}

}  // namespace sufx
