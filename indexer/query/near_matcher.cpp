#include "indexer/query/near_matcher.h"

#include <algorithm>

namespace sufx {
namespace {

constexpr std::size_t kLeastPart = 4096;

}  // namespace

NearMatcher::NearMatcher(const NearPattern& pattern, Wanted wanted, Found found)
    : finder_(pattern.symbols(), pattern.most_edits(), pattern.kinds()),
      unit_(pattern.unit()),
      keeps_cr_(pattern.text().find('\r') != std::string_view::npos),
      wanted_(wanted),
      found_(std::move(found)) {}

void NearMatcher::feed(std::uint64_t offset, std::string_view bytes) {
  for (std::size_t newline = 0; (newline = bytes.find('\n')) != std::string_view::npos;) {
    const bool drops_cr = !keeps_cr_ && newline > 0 && bytes[newline - 1] == '\r';
    gather(offset, bytes.substr(0, newline - (drops_cr ? 1 : 0)));
    finish();
    offset += newline + 1;
    bytes.remove_prefix(newline + 1);
  }
  gather(offset, bytes);
}

void NearMatcher::finish() {
  if (!symbols_.empty()) settle(symbols_.size());
  offsets_.clear();
  line_is_done_ = false;
}

void NearMatcher::gather(std::uint64_t offset, std::string_view bytes) {
  const std::size_t unsettled =
      wanted_ == Wanted::kLines ? finder_.longest_hit() : finder_.horizon();
  if (offsets_.empty()) offsets_.push_back(offset);
  while (!bytes.empty() && !line_is_done_) {
    const Character next = first_symbol(bytes, unit_);
    bytes.remove_prefix(next.size);
    symbols_ += next.code;
    offsets_.push_back(offset += next.size);
    if (symbols_.size() >= kLeastPart + 2 * unsettled) settle(symbols_.size() - unsettled);
  }
}

void NearMatcher::settle(std::size_t settled) {
  if (wanted_ == Wanted::kBestHits) {
    std::size_t taken = 0;
    for (const Hit& hit : finder_.best(symbols_)) {
      if (hit.begin >= settled) break;
      found_({offsets_[hit.begin], offsets_[hit.end], hit.edits});
      taken = hit.end;
    }
    settled = std::max(settled, taken);
  } else if (const std::optional<std::size_t> end = finder_.any_end(symbols_)) {
    found_({offsets_[*end - 1], offsets_[*end]});
    line_is_done_ = true;
    settled = symbols_.size();
  }
  symbols_.erase(0, settled);
  offsets_.erase(offsets_.begin(), offsets_.begin() + static_cast<std::ptrdiff_t>(settled));
}

}  // namespace sufx
