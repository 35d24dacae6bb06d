// Looking ahead for a chain of joins, in which each node comes from the answer before.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "ds/general/polp.h"

namespace sufx {

/// In a suffix tree's chain, the next node goes after the handle that follows the last predecessor.
/// Run serially, that is some twenty dependent cache misses a symbol. But the place depends mostly
/// on the last few symbols, so lanes each take a share of the text, start anywhere, and converge on
/// the true places, as in the packed POLP. They only read, and search in lockstep, so their misses
/// overlap. What they find are hints, which a join verifies in two comparisons.
class GeneralLookAhead {
 public:
  using Hint = GeneralPolp::Hint;

  [[nodiscard]] static bool is_worthwhile(const GeneralPolp& polp, std::size_t symbols) {
    constexpr std::size_t kCachedNodes = 1 << 15;
    return symbols >= 4 * kLeastShare && polp.size() >= kCachedNodes;
  }

  /// Finds a hint for each of `symbols`. The chain begins at the newest node, and begins again at
  /// the node `restart` before each of the steps `starts`.
  template <class Letter>
  void predict(const GeneralPolp& polp, std::span<const Letter> symbols,
               std::span<const std::uint32_t> starts, Handle restart) {
    marks_.assign(symbols.size() + 1, {});
    for (std::size_t at = 0; at < symbols.size(); ++at) marks_[at].hint.name = symbols[at];
    marks_[0].hint.element = static_cast<Handle>(polp.size() - 1);
    for (const std::uint32_t start : starts)
      marks_[start] = {{marks_[start].hint.name, restart}, true};
    marks_.pop_back();
    run(polp);
  }

  void clear() { marks_.clear(); }
  /// Returns null past the last symbol, and for one whose subset was empty.
  [[nodiscard]] const Hint* hint(std::size_t step) const {
    return step < marks_.size() && marks_[step].hint.is_found() ? &marks_[step].hint : nullptr;
  }
  [[nodiscard]] std::size_t memory() const { return marks_.capacity() * sizeof(Mark); }

 private:
  static constexpr std::size_t kLeastShare = 24;
  static constexpr std::size_t kLongestCorrection = 48;

  struct Mark {
    Hint hint;
    bool is_known = false;
  };

  // A lane that has finished its share corrects the next one, until it agrees with that.
  void run(const GeneralPolp& polp) {
    constexpr std::size_t kLanes = GeneralPolp::kMostHints;
    const std::size_t share = std::max(kLeastShare, (marks_.size() + kLanes - 1) / kLanes);
    std::array<Hint*, kLanes> hints{};
    std::array<std::size_t, kLanes> steps{};
    std::size_t lanes = 0;
    for (; lanes * share < marks_.size(); ++lanes) steps[lanes] = lanes * share;
    for (std::size_t offset = 1; lanes > 0; ++offset) {
      for (std::size_t lane = 0; lane < lanes; ++lane) hints[lane] = &marks_[steps[lane]].hint;
      polp.find_hints({hints.data(), lanes});
      std::size_t going = 0;
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const std::size_t step = steps[lane] + 1;
        if (step == marks_.size() || offset == share + kLongestCorrection) continue;
        Mark& next = marks_[step];
        const Handle node = next.is_known ? next.hint.element : node_after(*hints[lane]);
        if (offset >= share && node == next.hint.element) continue;
        next.hint.element = node;
        steps[going++] = step;
      }
      lanes = going;
    }
  }

  /// Returns a node next to which the chain's new one goes, or a guess if its subset is empty.
  [[nodiscard]] static Handle node_after(const Hint& hint) {
    return hint.is_found() ? hint.before + 1 : hint.element;
  }

  std::vector<Mark> marks_;
};

}  // namespace sufx
