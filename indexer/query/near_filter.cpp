#include "indexer/query/near_filter.h"

#include <algorithm>

namespace sufx {
namespace {

constexpr std::size_t kMostMatchers = 8;
// Confirming may take this many extensions for each byte, and still beat the bit-parallel scan.
constexpr double kMostExtensions = 0.25;

}  // namespace

NearFilter::NearFilter(const NearPattern& pattern, const Excerpts& excerpts)
    : pattern_(pattern), scanner_(pattern.symbols(), pattern.most_edits()) {
  const auto extensions_each =
      static_cast<double>(2 * pattern.longest_hit() * excerpts.parts.size());
  if (!pattern.folds() && excerpts.parts.size() <= kMostMatchers && excerpts.density &&
      *excerpts.density * extensions_each <= kMostExtensions) {
    for (const std::string_view part : excerpts.parts) matchers_.emplace_back(part);
  }
}

void NearFilter::reset() {
  scanner_.reset();
  for (Matcher& matcher : matchers_) matcher.reset();
}

const std::vector<Range>& NearFilter::feed(std::uint64_t offset, std::string_view bytes) {
  windows_.clear();
  if (matchers_.empty()) scan(offset, bytes);
  anchors_.clear();
  for (Matcher& matcher : matchers_) {
    matcher.feed(bytes, [&](std::size_t end) { anchors_.push_back(offset + end); });
  }
  std::ranges::sort(anchors_);
  for (const std::uint64_t anchor : anchors_) add(anchor, pattern_.longest_hit());
  return windows_;
}

void NearFilter::scan(std::uint64_t offset, std::string_view bytes) {
  if (pattern_.folds()) bytes = folded_ = FoldedText(bytes, Unit::kBytes).bytes();
  const std::uint64_t margin = pattern_.margin();
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t plain =
        pattern_.unit() == Unit::kBytes ? bytes.size() : at + ascii_length(bytes.substr(at));
    while ((at += scanner_.run(bytes.substr(at, plain - at))) < plain) add(offset + ++at, margin);
    if (at == bytes.size()) break;
    const Character next = first_beyond_ascii(bytes.substr(at));
    at += next.size;
    if (scanner_.step(pattern_.compared(next.code))) add(offset + at, margin);
  }
}

void NearFilter::add(std::uint64_t anchor, std::uint64_t after) {
  const std::uint64_t begin = anchor - std::min(anchor, pattern_.longest_hit());
  if (windows_.empty() || windows_.back().end < begin) windows_.push_back({begin});
  windows_.back().end = anchor + after;
}

}  // namespace sufx
