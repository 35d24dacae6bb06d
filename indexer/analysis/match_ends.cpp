#include "indexer/analysis/match_ends.h"

#include <algorithm>
#include <array>

#include "indexer/analysis/stopping_rows.h"

namespace sufx {
namespace {

class SuffixChain {
 public:
  SuffixChain(const FmIndex& fm_index, Depth least, MatchesWanted wanted, std::int64_t& budget)
      : fm_index_(fm_index), least_(least), wanted_(wanted), budget_(budget) {}

  void append(Symbol byte) {
    suffixes_.push_back({end_, {0, fm_index_.size()}});
    extend_all(byte);
    for (std::size_t at = 0; at < reported(); ++at) {
      const Rank stopping = suffixes_[at].rows.size() - longer_[at].size();
      if (wanted_ == MatchesWanted::kLongest) {
        if (longer_[at].size() == 0) report(at, suffixes_[at].rows);
      } else if (stopping > (at > 0 ? suffixes_[at - 1].rows.size() - longer_[at - 1].size() : 0)) {
        for (const Interval side : ring(at)) {
          budget_ -= static_cast<std::int64_t>(for_each_stopping(
              fm_index_, side, byte, pending_, [&](Interval rows) { report(at, rows); }));
        }
      }
    }
    // A suffix with the same rows as a longer one begins no maximal match.
    std::size_t kept = 0;
    for (std::size_t at = 0; at < suffixes_.size(); ++at) {
      if (longer_[at].size() > (kept > 0 ? suffixes_[kept - 1].rows.size() : 0))
        suffixes_[kept++] = {suffixes_[at].begin, longer_[at]};
    }
    suffixes_.resize(kept);
    ++end_;
  }

  std::vector<MatchEnd> finish() {
    for (std::size_t at = 0; at < reported(); ++at) {
      for (const Interval side : ring(at)) report(at, side);
    }
    return std::move(ends_);
  }

 private:
  struct Suffix {
    Position begin = 0;
    Interval rows;
  };

  /// Fills `longer_`. Where `byte` follows every row of an interval, those inside it just move.
  void extend_all(Symbol byte) {
    const char letter = static_cast<char>(byte);
    longer_.resize(suffixes_.size());
    for (std::size_t at = suffixes_.size(); at-- > 0; --budget_) {
      const Interval rows = suffixes_[at].rows;
      const bool is_inner = at + 1 < suffixes_.size();
      if (is_inner && longer_[at + 1].size() == suffixes_[at + 1].rows.size()) {
        const Rank begin = longer_[at + 1].begin + (rows.begin - suffixes_[at + 1].rows.begin);
        longer_[at] = {begin, begin + rows.size()};
      } else if (is_inner && longer_[at + 1].size() == 0) {
        longer_[at] = {};
      } else {
        longer_[at] = fm_index_.find({&letter, 1}, rows);
      }
      if (is_inner && longer_[at].size() > 0)
        fm_index_.require_nested(longer_[at], longer_[at + 1]);
    }
  }

  /// Returns how many of the suffixes are matches that are wanted.
  [[nodiscard]] std::size_t reported() const {
    std::size_t count = 0;
    while (count < suffixes_.size() && end_ - suffixes_[count].begin >= least_) ++count;
    return wanted_ == MatchesWanted::kLongest ? std::min<std::size_t>(count, 1) : count;
  }

  /// Returns the rows that end with a suffix and with no longer one, on each side of those that do.
  [[nodiscard]] std::array<Interval, 2> ring(std::size_t at) const {
    const Interval rows = suffixes_[at].rows;
    if (at == 0) return {rows, {}};
    return {{{rows.begin, suffixes_[at - 1].rows.begin}, {suffixes_[at - 1].rows.end, rows.end}}};
  }

  void report(std::size_t at, Interval rows) {
    if (wanted_ == MatchesWanted::kAll) budget_ -= std::int64_t{kSampleRate} * rows.size();
    if (rows.size() > 0) ends_.push_back({end_, end_ - suffixes_[at].begin, rows});
  }

  const FmIndex& fm_index_;
  Depth least_;
  MatchesWanted wanted_;
  std::int64_t& budget_;
  Position end_ = 0;
  std::vector<Suffix> suffixes_;  // The longest comes first, and each has fewer rows than the next.
  std::vector<Interval> longer_;
  std::vector<Interval> pending_;
  std::vector<MatchEnd> ends_;
};

}  // namespace

std::optional<std::vector<MatchEnd>> find_match_ends(const FmIndex& fm_index,
                                                     std::string_view query, Depth least,
                                                     MatchesWanted wanted, std::int64_t& budget) {
  SuffixChain chain(fm_index, least, wanted, budget);
  for (const char byte : query) {
    chain.append(static_cast<Symbol>(byte));
    if (budget < 0) return std::nullopt;
  }
  std::vector<MatchEnd> ends = chain.finish();
  return budget < 0 ? std::nullopt : std::optional(std::move(ends));
}

}  // namespace sufx
