#include "indexer/live/line_memory.h"

namespace sufx {

// All of a version is settled once a later one is committed. A crash may change a document's
// number.
std::uint64_t LineMemory::durable_size(const std::string& name, std::uint64_t version) const {
  const std::optional<Document> newest = durable_->catalogue().newest(name);
  if (!newest || newest->id.version < version) return 0;
  return newest->id.version == version ? newest->size : UINT64_MAX;
}

bool LineMemory::add(const Document& document, const LineResult& found, TextReader& text) {
  if (name_ != document.name) {
    name_ = document.name;
    its_end_ = &passed_to_[name_];
    its_durable_size_ = durable_size(name_, document.id.version);
  }
  const Line& line = found.lines;
  if (found.is_context && line.begin < *its_end_) return false;
  *its_end_ = std::max(*its_end_, line.end + 1);
  const bool is_durable = line.end < its_durable_size_;
  if (found.is_context || (is_durable && !unsettled_.contains(name_))) return true;
  std::uint32_t sum = 0;
  text.read(document.id, line.begin, line.end,
            [&](std::string_view piece) { sum = checksum(piece, sum); });
  Unsettled& lines = unsettled_[name_];
  lines.version = document.id.version;
  const auto known = lines.sums.find(line.end);
  const bool is_new = known == lines.sums.end() || known->second != sum;
  if (!is_durable) lines.sums[line.end] = sum;
  return is_new;
}

void LineMemory::restart(const std::string& name, bool are_obsolete) {
  name_.clear();
  if (are_obsolete) unsettled_.erase(name);
  if (!unsettled_.contains(name)) passed_to_.erase(name);
}

void LineMemory::settle(const IndexReader& durable) {
  durable_ = &durable;
  name_.clear();
  for (auto at = unsettled_.begin(); at != unsettled_.end();) {
    auto& [version, sums] = at->second;
    sums.erase(sums.begin(), sums.lower_bound(durable_size(at->first, version)));
    at = sums.empty() ? unsettled_.erase(at) : std::next(at);
  }
}

}  // namespace sufx
