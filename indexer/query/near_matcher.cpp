#include "indexer/query/near_matcher.h"

#include <algorithm>

#include "indexer/text/words.h"

namespace sufx {
namespace {

constexpr std::size_t kLeastPart = 4096;

}  // namespace

NearMatcher::NearMatcher(const NearPattern& pattern, Wanted wanted, Found found)
    : pattern_(pattern),
      finder_(pattern.symbols(), pattern.most_edits(), pattern.kinds()),
      keeps_cr_(pattern.text().find('\r') != std::string_view::npos),
      wanted_(wanted),
      found_(std::move(found)) {}

void NearMatcher::feed(std::uint64_t offset, std::string_view bytes) {
  for (std::size_t newline = 0; (newline = bytes.find('\n')) != std::string_view::npos;) {
    const bool drops_cr = !keeps_cr_ && newline > 0 && bytes[newline - 1] == '\r';
    gather(offset, bytes.substr(0, newline - (drops_cr ? 1 : 0)));
    finish();
    line_start_ = offset += newline + 1;
    bytes.remove_prefix(newline + 1);
  }
  gather(offset, bytes);
}

void NearMatcher::finish(bool ends_line) {
  if (!places_.empty()) places_.back().may_end = ends_line;
  if (!symbols_.empty()) settle(true);
  places_.clear();
  line_start_ = 0;
  symbols_.clear();
  offsets_.clear();
  left_unsettled_ = 0;
  line_is_done_ = false;
}

void NearMatcher::gather(std::uint64_t offset, std::string_view bytes) {
  if (offsets_.empty()) {
    offsets_.push_back(offset);
    if (pattern_.edges() != Edges::kAnywhere) places_.push_back({offset == line_start_, false});
  }
  while (!bytes.empty() && !line_is_done_) {
    const Character next = first_symbol(bytes, pattern_.unit());
    bytes.remove_prefix(next.size);
    symbols_ += pattern_.compared(next.code);
    if (!places_.empty()) {
      // A byte beyond ASCII is most often part of a letter.
      const bool is_in_word =
          (pattern_.unit() == Unit::kBytes && next.code >= 0x80) || is_word_character(next.code);
      const bool is_edge = pattern_.edges() == Edges::kWords && !is_in_word;
      places_.back().may_end = is_edge;
      places_.push_back({is_edge, false});
    }
    offsets_.push_back(offset += next.size);
    if (symbols_.size() >= kLeastPart + 2 * std::max(left_unsettled_, 2 * finder_.longest_hit()))
      settle(false);
  }
}

void NearMatcher::settle(bool is_whole) {
  const std::size_t settled = wanted_ == Wanted::kLines ? settle_line() : settle_hits(is_whole);
  symbols_.erase(0, settled);
  offsets_.erase(offsets_.begin(), offsets_.begin() + static_cast<std::ptrdiff_t>(settled));
  if (!places_.empty())
    places_.erase(places_.begin(), places_.begin() + static_cast<std::ptrdiff_t>(settled));
  left_unsettled_ = symbols_.size();
}

std::size_t NearMatcher::settle_hits(bool is_whole) {
  const std::vector<Hit> hits = finder_.best(symbols_, places_);
  std::size_t settled =
      symbols_.size() - (is_whole ? 0 : std::min(symbols_.size(), finder_.horizon() + 1));
  // No later hit can displace an exact hit, or affect the hits before it.
  for (const Hit& hit : hits) {
    if (hit.edits == 0 || hit.begin < settled) settled = std::max(settled, hit.end);
  }
  for (const Hit& hit : hits) {
    if (hit.begin < settled) found_({offsets_[hit.begin], offsets_[hit.end], hit.edits});
  }
  return settled;
}

std::size_t NearMatcher::settle_line() {
  const std::optional<std::size_t> end = finder_.any_end(symbols_, places_);
  if (!end) return symbols_.size() - std::min(symbols_.size(), finder_.longest_hit());
  found_({offsets_[*end - 1], offsets_[*end]});
  line_is_done_ = true;
  return symbols_.size();
}

}  // namespace sufx
