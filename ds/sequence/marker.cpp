#include "ds/sequence/marker.h"

#include <algorithm>
#include <bit>

#include "ds/hash/mix.h"

namespace sufx {
namespace {

constexpr std::size_t kHashedBytes = 8;
// Each toss turns a colour of b bits into one below 2b: 2^64 colours become 128, 14, 8 and 6.
constexpr std::size_t kTosses = 4;
constexpr std::uint64_t kTossedColours = 6;
constexpr std::uint64_t kColours = 3;

}  // namespace

Marker::Context Marker::context(unsigned level) const {
  if (level == 0) return {radius_ + kHashedBytes, radius_};
  if (rule_ == BlockRule::kRandomized) return {1, 1};
  constexpr std::size_t kBothSides = kTossedColours - kColours + 1;
  return {kTosses + kBothSides, kBothSides};
}

std::span<const std::uint8_t> Marker::marks(std::span<const char> bytes) {
  // The hashes are padded, so that byte i has the window that starts at i.
  const std::size_t window = 2 * radius_ + 1;
  hashes_.assign((bytes.size() / window + 2) * window, UINT32_MAX);
  std::uint64_t recent = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    recent = recent << 8U | static_cast<unsigned char>(bytes[at]);
    hashes_[radius_ + at] = static_cast<std::uint32_t>(mix(recent ^ seed_));
  }
  // Sliding-window minimum: a window is a suffix of one window-sized stretch plus a prefix of the
  // next stretch.
  marks_.resize(hashes_.size() + 1);
  marks_[0] = 0;
  least_ahead_.resize(window);
  for (std::size_t start = 0; start < bytes.size(); start += window) {
    const std::uint32_t* const stretch = hashes_.data() + start;
    std::uint32_t* const ahead = least_ahead_.data();
    std::uint8_t* const marks = marks_.data() + start + 1;
    std::uint32_t least = UINT32_MAX;
    for (std::size_t at = window; at-- > 0;) ahead[at] = least = std::min(least, stretch[at]);
    least = UINT32_MAX;
    for (std::size_t at = 0; at < window; ++at) {
      marks[at] = stretch[at + window / 2] == std::min(ahead[at], least) ? 1 : 0;
      least = std::min(least, stretch[window + at]);
    }
  }
  return {marks_.data(), bytes.size()};
}

std::span<const std::uint8_t> Marker::marks(std::span<const Power> powers) {
  priorities_.clear();
  for (const Power& power : powers) priorities_.push_back(power.base->name);
  if (rule_ == BlockRule::kRandomized) {
    for (std::uint64_t& priority : priorities_) priority = mix(priority ^ seed_);
  } else {
    toss_coins();
    for (std::uint64_t& colour : priorities_) colour = kColours - colour;
  }
  marks_.assign(powers.size(), 0);
  for (std::size_t at = 1; at + 1 < powers.size(); ++at) {
    marks_[at] = priorities_[at] < std::min(priorities_[at - 1], priorities_[at + 1]) ? 1 : 0;
  }
  return marks_;
}

// Reduces the names to three colours, such that neighbours still differ.
void Marker::toss_coins() {
  std::vector<std::uint64_t>& colours = priorities_;
  for (std::size_t toss = 0; toss < kTosses; ++toss) {
    for (std::size_t at = colours.size(); at-- > 0;) {
      const auto bit =
          static_cast<unsigned>(at == 0 ? 0 : std::countr_zero(colours[at] ^ colours[at - 1]));
      colours[at] = 2 * bit + (colours[at] >> bit & 1U);
    }
  }
  for (std::uint64_t surplus = kColours; surplus < kTossedColours; ++surplus) {
    for (std::size_t at = 0; at < colours.size(); ++at) {
      if (colours[at] != surplus) continue;
      const unsigned before = at > 0 ? 1U << colours[at - 1] : 0;
      const unsigned after = at + 1 < colours.size() ? 1U << colours[at + 1] : 0;
      colours[at] = static_cast<unsigned>(std::countr_one(before | after));
    }
  }
}

}  // namespace sufx
