#include "indexer/live/line_memory.h"

#include <utility>

namespace sufx {
namespace {

std::uint64_t size_in(const IndexReader& index, const Document& document) {
  const std::optional<Document> same = index.catalogue().find(document.id);
  return same && same->name == document.name ? same->size : 0;
}

}  // namespace

bool LineMemory::add(const Document& document, const LineResult& found, TextReader& text,
                     const IndexReader* durable) {
  if (name_ != document.name) {
    name_ = document.name;
    its_end_ = &passed_to_[name_];
    its_durable_size_ = durable != nullptr ? size_in(*durable, document) : 0;
  }
  const Line& line = found.lines;
  if (found.is_context && line.begin < *its_end_) return false;
  *its_end_ = std::max(*its_end_, line.end + 1);
  if (found.is_context || (durable != nullptr && line.end < its_durable_size_)) return true;
  std::uint32_t sum = 0;
  text.read(document.id, line.begin, line.end,
            [&](std::string_view piece) { sum = checksum(piece, sum); });
  const auto [known, is_new] = unsettled_[name_].try_emplace(line.end, sum);
  return is_new || std::exchange(known->second, sum) != sum;
}

void LineMemory::restart(const std::string& name, bool are_obsolete) {
  name_.clear();
  if (are_obsolete) unsettled_.erase(name);
  if (!unsettled_.contains(name)) passed_to_.erase(name);
}

void LineMemory::settle(const IndexReader& durable, const IndexReader& now) {
  for (auto at = unsettled_.begin(); at != unsettled_.end();) {
    Sums& sums = at->second;
    if (const std::optional<Document> document = now.live_document(at->first))
      sums.erase(sums.begin(), sums.lower_bound(size_in(durable, *document)));
    at = sums.empty() ? unsettled_.erase(at) : std::next(at);
  }
}

}  // namespace sufx
