#include "indexer/query/spellings.h"

#include <algorithm>

#include "indexer/text/folding.h"

namespace sufx {
namespace {

constexpr std::size_t kMostSpellings = 256;

}  // namespace

std::optional<std::vector<Spelling>> find_spellings(const FmIndex& fm_index,
                                                    std::string_view pattern,
                                                    std::optional<Unit> folds) {
  if (!folds) return {{{fm_index.find(pattern), static_cast<std::uint32_t>(pattern.size())}}};
  std::vector<Spelling> found = {{{0, fm_index.size()}}};
  for (; !pattern.empty() && !found.empty();
       pattern.remove_prefix(first_symbol(pattern, *folds).size)) {
    const std::vector<std::string> ways = spellings_of_first(pattern, *folds);
    std::vector<Symbol> first_bytes(ways.size());
    std::ranges::transform(ways, first_bytes.begin(),
                           [](auto& way) { return Symbol(way.front()); });
    std::vector<Spelling> longer;
    for (const auto& [entries, size] : found) {
      const std::vector<Interval> firsts = fm_index.find_each(first_bytes, entries);
      for (std::size_t way = 0; way < ways.size(); ++way) {
        if (firsts[way].size() == 0) continue;
        const Interval next = fm_index.find(std::string_view(ways[way]).substr(1), firsts[way]);
        if (next.size() > 0)
          longer.push_back({next, size + static_cast<std::uint32_t>(ways[way].size())});
      }
    }
    if (longer.size() > kMostSpellings) return std::nullopt;
    found = std::move(longer);
  }
  return found;
}

std::uint64_t occurrences_of(std::span<const Spelling> spellings) {
  std::uint64_t occurrences = 0;
  for (const Spelling& spelling : spellings) occurrences += spelling.entries.size();
  return occurrences;
}

}  // namespace sufx
