#include "ds/edit/near_scanner.h"

#include <algorithm>

namespace sufx {

NearScanner::NearScanner(std::u32string_view pattern, std::size_t most_edits)
    : most_edits_(static_cast<std::int64_t>(most_edits)) {
  for (std::size_t row = 0; row < pattern.size(); row += BitColumn::kRows) {
    const std::size_t rows = std::min<std::size_t>(BitColumn::kRows, pattern.size() - row);
    strips_.push_back({.rows = static_cast<unsigned>(rows)});
  }
  matches_.resize(kClasses * strips_.size());
  for (std::size_t row = 0; row < pattern.size(); ++row) {
    matches_[class_of(pattern[row]) * strips_.size() + row / BitColumn::kRows] |=
        std::uint64_t{1} << row % BitColumn::kRows;
  }
  reset();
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
