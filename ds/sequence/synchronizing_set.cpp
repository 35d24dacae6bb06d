// No single level of blocks is a synchronizing set, since a cut may depend on a long run beside it.
// But every block has a *witness*: the stretch of text that makes it a block wherever that stretch
// occurs. A window is a member unless its middle lies inside a block, or between two copies of one,
// whose witness is at most half a window long. That witness lies within the window, so every equal
// window has it too. The gap between two members is one such block, or a run of them.
#include "sufx/synchronizing_set.h"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "ds/sequence/levels.h"

namespace sufx {
namespace {

class MemberSearch {
 public:
  MemberSearch(const Sequence& text, std::uint64_t radius, Range middles)
      : levels_{text}, radius_(radius), middles_(middles) {}

  [[nodiscard]] std::vector<std::uint64_t> run() {
    search_block(*levels_.root(), 0);
    return std::move(starts_);
  }

 private:
  /// Returns how far past a cut of `level` the text decides that cut and all those below it. There
  /// is no answer if the text ends sooner.
  [[nodiscard]] std::optional<std::uint64_t> reach(std::uint64_t cut, unsigned level,
                                                   Direction direction) const {
    const auto items_at = [&](unsigned below) {
      const Marker::Context context = levels_.context(below);
      return direction == Direction::kForward ? context.after + 1 : context.before;
    };
    Frontier side = levels_.frontier(cut, direction);
    std::uint64_t bytes = 0;
    while (--level > 0) {
      for (std::size_t left = items_at(level); left > 0; --left) {
        if (side.empty()) return std::nullopt;
        while (side.next().base->level > level) side.open();
        // Of the outermost power only the base matters.
        const std::uint64_t copies = left == 1 ? 1 : side.next().exponent;
        bytes += copies * side.next().base->length;
        side.drop_copies(copies);
      }
    }
    bytes += items_at(0);
    const std::uint64_t room =
        direction == Direction::kForward ? levels_.sequence.size() - cut : cut;
    return bytes <= room ? std::optional(bytes) : std::nullopt;
  }

  /// Returns the witness of adjacent blocks, if it is no longer than the radius.
  [[nodiscard]] std::optional<Range> short_witness(Range blocks, unsigned level) const {
    if (blocks.size() > radius_) return std::nullopt;
    const auto before = reach(blocks.begin, level, Direction::kBackward);
    if (!before || *before + blocks.size() > radius_) return std::nullopt;
    const auto after = reach(blocks.end, level, Direction::kForward);
    if (!after || *before + blocks.size() + *after > radius_) return std::nullopt;
    return Range{blocks.begin - *before, blocks.end + *after};
  }

  void report(std::uint64_t middle) {
    if (middle >= middles_.begin && middle < middles_.end) starts_.push_back(middle - radius_);
  }

  // NOLINTNEXTLINE(misc-no-recursion): each round is one level lower.
  void search_block(const Block& block, std::uint64_t begin) {
    const std::uint64_t end = begin + block.length;
    if (short_witness({begin, end}, block.level)) return;
    if (block.is_leaf()) {
      for (std::uint64_t middle = begin + 1; middle < end; ++middle) report(middle);
      return;
    }
    for (const Power& part : block.items<Power>()) {
      const PlacedPower placed{part, begin};
      if (placed.end() > middles_.begin && begin < middles_.end) search_power(placed);
      if ((begin = placed.end()) < end) report(begin);
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): as above.
  void search_power(const PlacedPower& power) {
    const std::uint64_t length = power.base->length;
    std::uint64_t begin = power.begin;
    if (middles_.begin > begin) begin += (middles_.begin - begin - 1) / length * length;
    for (; begin < std::min(power.end(), middles_.end); begin += length) {
      search_block(*power.base, begin);
      if (begin + length == power.end()) return;
      const auto witness = short_witness({begin, begin + 2 * length}, power.base->level);
      if (!witness) {
        report(begin + length);
      } else if (witness->begin >= power.begin && witness->end <= power.end()) {
        // The later pairs have the same witness, for as long as it stays within the power.
        begin += (power.end() - witness->end) / length * length;
      }
    }
  }

  SequenceLevels levels_;
  std::uint64_t radius_;
  Range middles_;
  std::vector<std::uint64_t> starts_;
};

}  // namespace

SynchronizingSet::SynchronizingSet(Sequence text, std::uint64_t length)
    : text_(std::move(text)), length_(length) {
  if (length < 2) throw std::invalid_argument("a window has at least two bytes");
}

std::vector<std::uint64_t> SynchronizingSet::members(Range starts) const {
  if (text_.size() < length_) return {};
  starts.end = std::min(starts.end, text_.size() - length_ + 1);
  if (starts.begin >= starts.end) return {};
  const std::uint64_t radius = length_ / 2;
  return MemberSearch(text_, radius, {starts.begin + radius, starts.end + radius}).run();
}

}  // namespace sufx
