// A run of period p is two equal, overlapping strings p apart. They are cut alike, but for a
// *fringe* of a few cuts at each end of each level. Take the highest level at which they share a
// whole block. On the level above, each has at most one cut outside its fringes, so the whole run
// lies within a few blocks of any of its bytes. Hence p is the distance between two equal blocks in
// that neighbourhood, or if they share not even a leaf, the period of a run in a short stretch of
// bytes.
#include "ds/squares/periods.h"

#include <algorithm>
#include <span>

#include "ds/edit/runs.h"
#include "ds/sequence/levels.h"

namespace sufx {
namespace {

class PeriodSearch {
 public:
  PeriodSearch(const Sequence& text, std::uint64_t offset)
      : text_(text), levels_{text}, offset_(offset) {}

  [[nodiscard]] std::vector<std::uint64_t> run() {
    std::vector<PlacedPower> powers = {{{levels_.root(), 1}, 0}};
    for (unsigned level = levels_.root()->level; level > 1; --level) {
      powers = parts_of(nearest_blocks(powers, level));
      levels_.count_steps(powers.size());
      pair_equal_blocks(powers);
    }
    scan_bytes(nearest_blocks(powers, 1));
    std::ranges::sort(periods_);
    periods_.erase(std::unique(periods_.begin(), periods_.end()), periods_.end());
    return std::move(periods_);
  }

 private:
  /// Returns the most cuts of `level` in the two fringes of a string. No two adjacent powers both
  /// begin a block, so each level halves what the one below has left undecided.
  [[nodiscard]] std::uint64_t fringes(unsigned level) const {
    std::uint64_t left = levels_.context(0).before;
    std::uint64_t right = levels_.context(0).after + 1;
    for (unsigned below = 1; below < level; ++below) {
      left = (left + levels_.context(below).before + 1) / 2;
      right = (right + levels_.context(below).after + 2) / 2;
    }
    return left + right;
  }

  /// Returns the single blocks of the neighbourhood, out of consecutive powers that include them.
  [[nodiscard]] std::vector<PlacedPower> nearest_blocks(std::span<const PlacedPower> powers,
                                                        unsigned level) const {
    const std::uint64_t each_side = 2 * (fringes(level) + 2);
    std::uint64_t middle = 0;  // How many blocks come before the one that has the offset.
    for (const PlacedPower& power : powers) {
      if (power.begin <= offset_)
        middle += std::min(power.exponent, (offset_ - power.begin) / power.base->length);
    }
    std::vector<PlacedPower> blocks;
    std::uint64_t first = 0;
    for (const PlacedPower& power : powers) {
      const std::uint64_t end = std::min(first + power.exponent, middle + each_side + 1);
      for (std::uint64_t at = std::max(first, middle - std::min(middle, each_side)); at < end; ++at)
        blocks.push_back({{power.base, 1}, power.begin + (at - first) * power.base->length});
      first += power.exponent;
    }
    return blocks;
  }

  [[nodiscard]] static std::vector<PlacedPower> parts_of(std::span<const PlacedPower> blocks) {
    std::vector<PlacedPower> parts;
    for (const PlacedPower& block : blocks) {
      std::uint64_t begin = block.begin;
      for (const Power& part : block.base->items<Power>())
        begin = parts.emplace_back(PlacedPower{part, begin}).end();
    }
    return parts;
  }

  void pair_equal_blocks(std::vector<PlacedPower> powers) {
    std::ranges::sort(
        powers, {}, [](const PlacedPower& each) { return std::pair(each.base->name, each.begin); });
    for (auto begin = powers.begin(); begin != powers.end();) {
      const auto end = std::find_if(
          begin, powers.end(), [&](const PlacedPower& each) { return each.base != begin->base; });
      pair_copies({begin, end});
      begin = end;
    }
  }

  /// Takes the powers of one block, in order.
  void pair_copies(std::span<const PlacedPower> powers) {
    const std::uint64_t length = powers[0].base->length;
    std::vector<Range>
        stretches;  // How far each power's period goes on, if any has several copies.
    if (std::ranges::any_of(powers, [](const PlacedPower& each) { return each.exponent > 1; })) {
      periods_.push_back(length);
      for (const PlacedPower& power : powers)
        stretches.push_back(extend_period(text_, power.begin, length));
    }
    for (std::size_t second = 1; second < powers.size(); ++second) {
      levels_.count_steps(second);
      for (std::size_t first = 0; first < second; ++first) {
        const std::uint64_t distance = powers[second].begin - powers[first].begin;
        if (powers[first].exponent == 1 && powers[second].exponent == 1) {
          periods_.push_back(distance);
        } else if (stretches[first] != stretches[second]) {
          pair_stretches(stretches[first], stretches[second], length, distance % length);
        }
      }
    }
  }

  // If a stretch ends within one of the two equal strings, the other ends at the same place of the
  // other. Otherwise each string lies within its stretch, so the stretches meet, and every period
  // that is in phase and fits makes a run.
  void pair_stretches(Range first, Range second, std::uint64_t length, std::uint64_t phase) {
    periods_.insert(periods_.end(), {second.begin - first.begin, second.end - first.end});
    if (first.end < second.begin) return;
    const std::uint64_t least =
        std::max({std::uint64_t{1}, second.begin - std::min(second.begin, offset_),
                  offset_ + 1 - std::min(offset_ + 1, first.end)});
    for (std::uint64_t period = least + (phase + length - least % length) % length;
         period <= std::min(first.size(), second.size()); period += length) {
      periods_.push_back(period);
    }
  }

  // Each of the two strings is its fringes of bytes, and parts of at most two leaves.
  void scan_bytes(std::span<const PlacedPower> leaves) {
    std::uint64_t longest = 0;
    for (const PlacedPower& leaf : leaves) longest = std::max(longest, leaf.base->length);
    const std::uint64_t reach = 2 * (fringes(1) + 2 * longest);
    const std::uint64_t before = std::min(offset_, reach);
    const std::string bytes = text_.text(offset_ - before, offset_ + reach + 1);
    levels_.count_steps(bytes.size());
    for_each_run<char>(bytes, [&](const Run& run) {
      if (run.begin <= before && before < run.end) periods_.push_back(run.period);
    });
  }

  const Sequence& text_;
  SequenceLevels levels_;
  std::uint64_t offset_;
  std::vector<std::uint64_t> periods_;
};

}  // namespace

std::vector<std::uint64_t> candidate_periods(const Sequence& text, std::uint64_t offset) {
  return PeriodSearch(text, offset).run();
}

}  // namespace sufx
