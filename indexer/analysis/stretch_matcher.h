// Finds the maximal exact matches between numbered queries and an index, batch by batch.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/analysis/match_batch.h"
#include "indexer/analysis/matches.h"
#include "indexer/analysis/reference.h"

namespace sufx {

/// Queries count from 0, and the first is open from the start. `index` must outlive the matcher.
class StretchMatcher {
 public:
  /// Gets the matches in order, or with `MatchesWanted::kLongest` the ranges that they cover.
  using Visit = std::function<void(const Fragment&)>;
  /// Hears that all queries before this one have had all their matches.
  using Settle = std::function<void(std::uint64_t query)>;

  StretchMatcher(const IndexReader& index, const MatchSearch::Options& options,
                 MatchesWanted wanted, Visit visit, Settle settle);

  void append(std::string_view text);
  /// Passes over bytes of the query that match nothing.
  void skip(std::uint64_t size) {
    close_stretch({open_.query, open_.offset + open_.text.size() + size, {}});
  }
  /// Ends the query, and opens the next.
  void end_query() { close_stretch({open_.query + 1, 0, {}}); }
  /// Settles all queries that have ended.
  void finish();

 private:
  void close_stretch(Stretch next);
  void run_batch();
  void list_matches(const MatchBatch& batch, std::span<const TreeText* const> texts);
  void run_through(std::size_t tree);
  void stream(const Stretch& stretch, const Reference& reference);

  const IndexReader& index_;
  Depth least_;
  std::size_t stretch_size_;
  MatchesWanted wanted_;
  bool folds_bases_;
  Visit visit_;
  Settle settle_;
  std::vector<TreeText> trees_;
  std::deque<std::optional<Reference>> loaded_;
  bool keeps_trees_;
  std::size_t batch_size_;
  MatchSearch::Way way_;

  Stretch open_;
  std::vector<Stretch> batch_;
  std::size_t gathered_ = 0;
  bool is_last_batch_ = false;
  Fragments fragments_;
};

}  // namespace sufx
