#include "ds/edit/hit_finder.h"

#include <algorithm>
#include <cassert>
#include <cstdlib>
#include <functional>
#include <map>
#include <numeric>
#include <queue>

#include "ds/edit/extender.h"
#include "ds/edit/wave.h"

namespace sufx {

/// The search of one text. The pattern indexes the rows of the edit distance table.
class HitFinder::Search {
  using Text = Extender<char32_t>::Text;

  /// Does what `Extender::over` does, for either likeness.
  template <Direction kDirection>
  auto extension(Text rows, Text columns) {
    return [=, are_sets = are_sets_, equal = extender_.over<kDirection>(rows, columns)](
               std::int64_t row, std::int64_t column) {
      if (!are_sets) return equal(row, column);
      const auto at = [](Text text, std::int64_t offset) {
        return kDirection == Direction::kForward ? text.begin()[offset] : text.rbegin()[offset];
      };
      const std::int64_t most = std::min(std::ssize(rows) - row, std::ssize(columns) - column);
      std::int64_t same = 0;
      while (same < most && (at(rows, row + same) & at(columns, column + same)) != 0) ++same;
      return same;
    };
  }

 public:
  /// The best hit with a given end or, until `weigh` runs, a lower bound. Better hits sort first.
  struct Alignment {
    std::int64_t edits;
    std::int64_t deviation;
    std::int64_t begin;
    std::int64_t end;
    bool is_weighed;

    friend auto operator<=>(const Alignment&, const Alignment&) = default;
  };

  Search(const HitFinder& finder, std::u32string_view text, Places places)
      : pattern_(finder.pattern_),
        text_(text),
        places_(places),
        are_sets_(finder.likeness_ == Likeness::kSharedBit),
        rows_(std::ssize(pattern_)),
        most_edits_(static_cast<std::int64_t>(finder.most_edits_)),
        slack_(static_cast<std::int64_t>(finder.slack_)),
        extender_(pattern_, text_) {}

  /// Returns a contender for each position where a hit ends. `first_only` allows stopping early.
  std::vector<Alignment> contenders(bool first_only) {
    if (std::ssize(text_) < rows_ - slack_) return {};
    return slack_ == 0 ? by_jumps(first_only) : by_waves(first_only && places_.empty());
  }

  /// Returns the best hit that ends where `contender` does, and begins at `floor` or later.
  std::optional<Alignment> weigh(const Alignment& contender, std::int64_t floor) {
    const std::int64_t columns = std::min(contender.end - floor, rows_ + slack_);
    if (columns < rows_ - slack_) return std::nullopt;
    const auto extend = extension<Direction::kBackward>(
        pattern_, text_.subspan(static_cast<std::size_t>(contender.end - columns),
                                static_cast<std::size_t>(columns)));
    for (Wave wave(rows_, columns, 0, extend);; wave.advance({-slack_, slack_}, extend)) {
      for (std::int64_t deviation = 0; deviation <= wave.edits(); ++deviation) {
        for (const std::int64_t diagonal : {deviation, -deviation}) {
          if (!wave.reaches_bottom(diagonal) || !place(contender.end - rows_ - diagonal).may_begin)
            continue;
          return Alignment{wave.edits(), deviation, contender.end - rows_ - diagonal, contender.end,
                           true};
        }
      }
      if (wave.edits() == most_edits_) return std::nullopt;
    }
  }

 private:
  [[nodiscard]] Place place(std::int64_t position) const {
    return places_.empty() ? Place{true, true} : places_[static_cast<std::size_t>(position)];
  }

  // With substitutions only, an extension skips the matching symbols, and then the mismatches in a
  // short window are counted together.
  std::vector<Alignment> by_jumps(bool first_only) {
    constexpr std::int64_t kStretch = 32;
    std::vector<Alignment> found;
    const auto extend = extension<Direction::kForward>(pattern_, text_);
    for (std::int64_t begin = 0; begin + rows_ <= std::ssize(text_); ++begin) {
      if (!place(begin).may_begin || !place(begin + rows_).may_end) continue;
      std::int64_t edits = 0;
      for (std::int64_t row = 0; row < rows_ && edits <= most_edits_; row += kStretch) {
        row += extend(row, begin + row);
        const char32_t* const wanted = pattern_.data() + row;
        edits +=
            std::inner_product(wanted, wanted + std::min(kStretch, rows_ - row),
                               text_.data() + begin + row, 0, std::plus(), std::not_equal_to());
      }
      if (edits > most_edits_) continue;
      found.push_back({edits, 0, begin, begin + rows_, true});
      if (first_only) break;
    }
    return found;
  }

  std::vector<Alignment> by_waves(bool first_only) {
    std::vector<Alignment> found;
    const auto extend = extension<Direction::kForward>(pattern_, text_);
    const std::int64_t last = std::ssize(text_) - rows_;  // The last diagonal to reach the bottom.
    std::vector<bool> is_found(static_cast<std::size_t>(last + slack_ + 1));
    Wave wave(rows_, std::ssize(text_), last + slack_, extend);
    for (;; wave.advance({-slack_, last + slack_ - wave.edits() - 1}, extend)) {
      for (std::int64_t diagonal = -wave.edits(); diagonal <= last; ++diagonal) {
        const auto index = static_cast<std::size_t>(diagonal + slack_);
        if (wave.reach(diagonal) < rows_ || is_found[index]) continue;
        is_found[index] = true;
        if (!place(diagonal + rows_).may_end) continue;
        found.push_back({wave.edits(), 0, diagonal, diagonal + rows_,
                         wave.edits() == 0 && place(diagonal).may_begin});
      }
      if (wave.edits() == most_edits_ || (first_only && !found.empty())) return found;
    }
  }

  Text pattern_;
  Text text_;
  Places places_;
  bool are_sets_;
  std::int64_t rows_;
  std::int64_t most_edits_;
  std::int64_t slack_;
  Extender<char32_t> extender_;
};

HitFinder::HitFinder(std::u32string pattern, std::size_t most_edits, EditKinds kinds,
                     Likeness likeness)
    : pattern_(std::move(pattern)),
      likeness_(likeness),
      most_edits_(most_edits),
      slack_(kinds == EditKinds::kAll ? most_edits : 0) {
  assert(most_edits < pattern_.size() && (likeness == Likeness::kEqual || slack_ > 0));
}

std::optional<std::size_t> HitFinder::any_end(std::u32string_view text, Places places) const {
  Search search(*this, text, places);
  for (const Search::Alignment& each : search.contenders(true)) {
    if (places.empty() || each.is_weighed || search.weigh(each, 0)) return each.end;
  }
  return std::nullopt;
}

// Most contenders end inside a better hit, so their alignment is never computed.
std::vector<Hit> HitFinder::best(std::u32string_view text, Places places) const {
  Search search(*this, text, places);
  std::priority_queue queue(std::greater<>{}, search.contenders(false));
  std::map<std::int64_t, Search::Alignment> taken;  // Keyed by start position.
  while (!queue.empty()) {
    const Search::Alignment next = queue.top();
    queue.pop();
    const auto later = taken.lower_bound(next.end);
    const std::int64_t floor = later == taken.begin() ? 0 : std::prev(later)->second.end;
    if (next.is_weighed && next.begin >= floor) {
      taken.emplace_hint(later, next.begin, next);
    } else if (const auto weighed = slack_ == 0 ? std::nullopt : search.weigh(next, floor)) {
      queue.push(*weighed);
    }
  }
  std::vector<Hit> hits;
  hits.reserve(taken.size());
  for (const auto& [begin, hit] : taken) {
    hits.push_back({static_cast<std::uint64_t>(begin), static_cast<std::uint64_t>(hit.end),
                    static_cast<std::uint64_t>(hit.edits)});
  }
  return hits;
}

// Whether a hit is selected depends on the better hits that overlap it, and so on transitively.
// Such a chain moves right only when edits or deviation fall, and then by less than a hit's length.
std::size_t HitFinder::horizon() const {
  const double links = static_cast<double>(most_edits_ + 1) * static_cast<double>(slack_ + 1) + 1;
  return static_cast<std::size_t>(std::min(links * static_cast<double>(longest_hit()), 1e15));
}

}  // namespace sufx
