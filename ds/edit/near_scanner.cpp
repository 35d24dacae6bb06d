#include "ds/edit/near_scanner.h"

#include <algorithm>

namespace sufx {

NearScanner::NearScanner(std::size_t rows, std::size_t classes, std::size_t most_edits)
    : most_edits_(static_cast<std::int64_t>(most_edits)) {
  for (std::size_t row = 0; row < rows; row += BitColumn::kRows)
    strips_.push_back(
        {.rows = static_cast<unsigned>(std::min<std::size_t>(BitColumn::kRows, rows - row))});
  matches_.resize(classes * strips_.size());
  reset();
}

NearScanner::NearScanner(std::u32string_view pattern, std::size_t most_edits)
    : NearScanner(pattern.size(), kClasses, most_edits) {
  for (std::size_t row = 0; row < pattern.size(); ++row) allow(row, class_of(pattern[row]));
}

NearScanner::NearScanner(std::span<const std::uint8_t> sets, std::size_t most_edits)
    : NearScanner(sets.size(), 16, most_edits) {
  for (std::size_t row = 0; row < sets.size(); ++row) {
    for (const std::size_t member : {1U, 2U, 4U, 8U}) {
      if ((sets[row] & member) != 0) allow(row, member);
    }
  }
}

void NearScanner::reset() {
  std::int64_t distance = 0;
  for (active_ = 0; active_ < strips_.size() && distance <= most_edits_; ++active_) {
    Strip& strip = strips_[active_];
    strip = {.distance = distance += strip.rows, .rows = strip.rows};
  }
}

std::size_t NearScanner::run(std::string_view bytes) {
  const auto symbol = [&](std::size_t at) { return static_cast<unsigned char>(bytes[at]); };
  std::size_t at = 0;
  if (strips_.size() > 1) {
    while (at < bytes.size() && !step(symbol(at))) ++at;
    return at;
  }
  Strip strip = strips_[0];  // A local copy can stay in registers.
  while (at < bytes.size() && strip.advance(matches_[symbol(at)], {}) > most_edits_) ++at;
  strips_[0] = strip;
  return at;
}

bool NearScanner::step_strips(const std::uint64_t* matches) {
  // A cell can be within the bound only if its upper-left neighbour is.
  if (const std::int64_t last = strips_[active_ - 1].distance;
      active_ < strips_.size() && last <= most_edits_) {
    Strip& strip = strips_[active_++];
    strip = {.distance = last + strip.rows, .rows = strip.rows};
  }
  BitColumn::Slope above{};
  for (std::size_t index = 0; index < active_; ++index) {
    strips_[index].advance(matches[index], above);
    above = strips_[index].slope;
  }
  while (active_ > 1 && strips_[active_ - 1].distance >= most_edits_ + strips_[active_ - 1].rows) {
    --active_;
  }
  return active_ == strips_.size() && strips_.back().distance <= most_edits_;
}

}  // namespace sufx
