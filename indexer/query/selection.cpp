#include "indexer/query/selection.h"

#include <algorithm>
#include <string>
#include <utility>

#include "ds/sequence/compare.h"

namespace sufx {
namespace {

using VisitName = std::function<bool(std::string_view)>;

/// Visits the names without a `#`, and jumps over each folder that `filter` rules out.
void walk_names(const Catalogue& catalogue, const FolderFilter& filter, const VisitName& visit) {
  std::string entered;  // The filter has passed every folder of this name.
  for (std::optional<std::string> from = ""; from;) {
    const std::string first = *std::exchange(from, std::nullopt);
    catalogue.scan_names(first, [&](std::string_view name) {
      for (std::size_t slash = common_length(name, entered);
           (slash = name.find('/', slash)) != std::string_view::npos; ++slash) {
        if (filter.may_take_below(name.substr(0, slash + 1))) continue;
        from = std::string(name.substr(0, slash)) + static_cast<char>('/' + 1);
        return false;
      }
      entered = name;
      return name.find('#') != std::string_view::npos || visit(name);
    });
  }
}

}  // namespace

std::optional<std::vector<Range>> select_text(const IndexReader& index,
                                              const std::function<bool(std::string_view)>& takes,
                                              std::chrono::nanoseconds budget) {
  using std::chrono::steady_clock;
  constexpr std::chrono::microseconds kLeastBudget{20};
  if (budget < kLeastBudget) return std::nullopt;
  // The filter is the caller's, so only the clock can tell what it costs.
  const steady_clock::time_point deadline = steady_clock::now() + budget;
  std::uint64_t steps = 0;
  bool is_late = false;
  const auto has_time = [&] {
    return !(is_late = is_late || (++steps % 64 == 0 && steady_clock::now() > deadline));
  };

  const Catalogue& catalogue = index.catalogue();
  std::vector<Range> selected;
  const VisitName select = [&](std::string_view name) {
    const std::optional<Document> document = takes(name) ? index.live_document(name) : std::nullopt;
    for (std::uint64_t offset = document ? document->dropped.bytes : 0;
         document && offset < document->size && has_time();) {
      const Extent extent = catalogue.extent_at(document->id, offset);
      selected.push_back({extent.start, extent.end()});
      offset = extent.offset + extent.size;
    }
    return has_time();
  };
  if (const auto* const filter = takes.target<FolderFilter>();
      filter != nullptr && catalogue.lists_containers()) {
    walk_names(catalogue, *filter, select);
    catalogue.for_each_container([&](std::string_view container) {
      catalogue.for_each_name(container, select);
      return !is_late;
    });
  } else {
    catalogue.for_each_name({}, select);
  }
  if (is_late) return std::nullopt;
  std::ranges::sort(selected, {}, &Range::begin);
  return selected;
}

}  // namespace sufx
