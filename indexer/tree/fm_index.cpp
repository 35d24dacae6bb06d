#include "indexer/tree/fm_index.h"

#include <algorithm>
#include <numeric>

#include "indexer/base/error.h"

namespace sufx {

template <class Char>
Interval BasicFmIndex<Char>::find(View more, Interval found) const {
  for (const Char each : more) {
    const auto letter = static_cast<Letter>(each);
    found = {extend(found.begin, letter), extend(found.end, letter)};
    if (found.begin > found.end) report_damage();
    if (found.size() == 0) return {};
  }
  return found;
}

template <class Char>
std::vector<Interval> BasicFmIndex<Char>::find_each(std::span<const Letter> letters,
                                                    Interval found) const {
  std::vector<Interval> longer;
  longer.reserve(letters.size());
  for (const Letter letter : letters) longer.push_back({extend(found.begin, letter)});
  for (std::size_t at = 0; at < letters.size(); ++at) {
    longer[at].end = extend(found.end, letters[at]);
    if (longer[at].begin > longer[at].end) report_damage();
  }
  return longer;
}

template <class Char>
std::vector<Position> BasicFmIndex<Char>::positions(Interval entries) const {
  std::vector<Position> found;
  found.reserve(entries.size());
  std::vector<Rank> walkers(entries.size());
  std::iota(walkers.begin(), walkers.end(), entries.begin);
  for (Position steps = 0; !walkers.empty(); ++steps) {
    if (steps == kSampleRate) report_damage();
    std::size_t going = 0;
    for (const Rank entry : walkers) {
      if (entry % 1024 == 0) throw_if_stopped();
      if (const std::optional<Position> position = sampled_position(entry)) {
        if (*position < steps) report_damage();
        found.push_back(*position - steps);
      } else {
        walkers[going++] = lf(entry);
      }
    }
    walkers.resize(going);
    std::ranges::sort(walkers);
  }
  std::ranges::sort(found);
  return found;
}

template class BasicFmIndex<char>;
template class BasicFmIndex<char32_t>;

}  // namespace sufx
