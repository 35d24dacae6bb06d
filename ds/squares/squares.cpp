#include "sufx/squares.h"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "ds/edit/runs.h"
#include "ds/squares/periods.h"

namespace sufx {
namespace {

void scan_for_runs(const Sequence& text, Range range,
                   const std::function<void(const Run&)>& visit) {
  if (range.size() > UINT32_MAX)
    throw std::length_error("squares are found in under 4 GiB at once");
  for_each_run<char>(text.text(range.begin, range.end), visit);
}

/// Returns the runs that overlap `range` or touch it, which are all that an edit there can change.
std::set<TandemRepeat> runs_around(const Sequence& text, Range range) {
  std::set<TandemRepeat> runs;
  Range wider = range;
  const auto add_those_at = [&](std::uint64_t offset) {
    for (const TandemRepeat& run : tandem_repeats_at(text, offset)) runs.insert(run);
  };
  if (range.begin > 0) add_those_at(--wider.begin);
  if (range.end < text.size()) add_those_at(wider.end++);
  scan_for_runs(text, wider, [&](const Run& run) {
    const TandemRepeat placed{wider.begin + run.begin, wider.begin + run.end, run.period};
    if (placed.begin >= range.begin && placed.end <= range.end) runs.insert(placed);
  });
  return runs;
}

}  // namespace

std::vector<TandemRepeat> tandem_repeats_at(const Sequence& text, std::uint64_t offset) {
  if (offset >= text.size()) throw std::out_of_range("the sequence has no byte at that offset");
  std::vector<TandemRepeat> runs;
  for (const std::uint64_t period : candidate_periods(text, offset)) {
    // The byte has a copy one period before it or after it.
    for (const std::uint64_t back : {period, std::uint64_t{0}}) {
      if (back > offset || period >= text.size() - (offset - back)) continue;
      const Range range = extend_period(text, offset - back, period);
      if (range.size() >= 2 * period && offset < range.end)
        runs.push_back({range.begin, range.end, period});
    }
  }
  // A multiple of a run's period gives the same range.
  std::ranges::sort(runs);
  const auto has_same_range = [](const TandemRepeat& one, const TandemRepeat& other) {
    return one.begin == other.begin && one.end == other.end;
  };
  runs.erase(std::unique(runs.begin(), runs.end(), has_same_range), runs.end());
  return runs;
}

Squares::Squares(Sequence text, const std::function<void()>& watch) : text_(std::move(text)) {
  scan_for_runs(text_, {0, text_.size()}, [&](const Run& /*run*/) {
    if (++runs_ % 1024 == 0 && watch) watch();
  });
}

SquareChanges Squares::replace(std::uint64_t begin, std::uint64_t end, std::string_view bytes) {
  Sequence edited = text_.replace(begin, end, bytes);
  std::set<TandemRepeat> made = runs_around(edited, {begin, begin + bytes.size()});
  SquareChanges changes;
  for (const TandemRepeat& run : runs_around(text_, {begin, end})) {
    const auto survives = [&](std::uint64_t shift) {
      const auto same = made.find({run.begin + shift, run.end + shift, run.period});
      if (same == made.end() || !text_.matches(run.begin, edited, same->begin, run.period))
        return false;
      made.erase(same);
      return true;
    };
    if (!survives(0) && !survives(edited.size() - text_.size())) changes.broken.push_back(run);
  }
  changes.made.assign(made.begin(), made.end());
  runs_ += changes.made.size() - changes.broken.size();
  text_ = std::move(edited);
  return changes;
}

}  // namespace sufx
