// The packed POLP's naive twin: a vector of entries, and loops.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "ds/packed/polp.h"

namespace sufx::test {

struct NaivePolp {
  struct Entry {
    std::optional<Symbol> symbol;
    std::optional<Position> sample;
    Lcp lcp = 0;  // With the next.
  };

  std::vector<Entry> entries{1};

  [[nodiscard]] Rank size() const { return static_cast<Rank>(entries.size()); }

  PackedPolp::Insertion insert(Rank rank, Link link, std::optional<Symbol> symbol,
                               std::optional<Position> sample) {
    const Lcp before = entries[rank - 1].lcp;
    entries.insert(entries.begin() + rank, {symbol, sample, before});
    const Rank gap = link.side == Side::kLeft ? rank - 1 : rank;
    entries[gap].lcp = link.lcp;
    PackedPolp::Insertion result{.lcp_is_new = link.lcp > 0};
    for (Rank at = reach(rank, Side::kLeft, link.lcp), end = reach(rank, Side::kRight, link.lcp);
         at < end; ++at) {
      if (at != gap && entries[at].lcp == link.lcp) result.lcp_is_new = false;
    }
    return result;
  }

  [[nodiscard]] Rank rank(Rank end, Symbol symbol) const {
    return static_cast<Rank>(
        std::count_if(entries.begin(), entries.begin() + end,
                      [&](const Entry& entry) { return entry.symbol == symbol; }));
  }

  [[nodiscard]] std::optional<Rank> select(Rank index, Symbol symbol) const {
    for (Rank at = 0; at < size(); ++at) {
      if (entries[at].symbol == symbol && index-- == 0) return at;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Rank> nearest(Rank entry, Side side, Symbol symbol) const {
    const Rank step = side == Side::kLeft ? -1U : 1U;
    for (Rank at = entry + step; at < size(); at += step) {
      if (entries[at].symbol == symbol) return at;
    }
    return std::nullopt;
  }

  /// What `entry` shares with the nearest member of its subset on one side.
  [[nodiscard]] std::optional<Lcp> shared(Rank entry, Side side) const {
    const std::optional<Rank> other = nearest(entry, side, entries[entry].symbol.value());
    if (!other) return std::nullopt;
    return lcp_between(std::min(entry, *other), std::max(entry, *other));
  }

  [[nodiscard]] Lcp lcp_between(Rank first, Rank last) const {
    Lcp least = kUnboundedLcp;
    for (Rank at = first; at < last; ++at) least = std::min(least, entries[at].lcp);
    return least;
  }

  [[nodiscard]] Rank reach(Rank entry, Side side, Lcp lcp) const {
    while (side == Side::kLeft && entry > 0 && entries[entry - 1].lcp >= lcp) --entry;
    while (side == Side::kRight && entry + 1 < size() && entries[entry].lcp >= lcp) ++entry;
    return entry;
  }

  [[nodiscard]] Slice read(Rank begin, Rank end) const {
    Slice slice;
    for (Rank at = begin; at < end; ++at) {
      slice.bwt.push_back(entries[at].symbol.value_or(0));
      if (!entries[at].symbol) slice.terminators.push_back(at - begin);
      if (const auto& sample = entries[at].sample) slice.samples.push_back({at - begin, *sample});
    }
    return slice;
  }

  [[nodiscard]] std::vector<Lcp> lcps() const {
    std::vector<Lcp> all;
    for (const Entry& entry : entries) all.push_back(entry.lcp);
    return all;
  }
};

}  // namespace sufx::test
