// What a checkout's index says of one query.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "indexer/checkout/freshness.h"
#include "indexer/grep/line_matcher.h"

namespace sufx {

/// A *candidate* is a document that has one of the literals which a hit needs, or whose segment has
/// too many of them to locate. Calls throw `Error` if the index cannot be read.
class Findings {
 public:
  /// Opens the last commit of the checkout `root`, and counts the literals.
  Findings(const std::string& root, const LineMatcher& matcher);

  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  /// Whether the index has had no commit since it was opened.
  [[nodiscard]] bool is_latest() const;

  /// Whether finding the candidates, and if there is no watcher checking stamps, is quicker than
  /// reading the files of `folder`.
  [[nodiscard]] bool is_worth_using(const std::string& folder, bool has_watcher) const;
  /// Returns the sorted names of the candidates.
  [[nodiscard]] const std::vector<std::string>& candidates();
  /// Returns the stamps of all other documents, or null if `folder` has too few for that to pay.
  [[nodiscard]] const StampTable* other_stamps(const std::string& folder);

 private:
  /// Counts no further than `most`.
  [[nodiscard]] std::uint64_t count_names(const std::string& folder, std::uint64_t most) const;
  [[nodiscard]] const std::vector<DocumentId>& candidate_ids();

  Snapshot snapshot_;
  IndexReader index_;
  double nanoseconds_per_file_;
  std::optional<LiteralFinder> finder_;
  std::optional<Plan> plan_;
  std::optional<std::vector<DocumentId>> ids_;
  std::optional<std::vector<std::string>> names_;
  std::optional<StampTable> stamps_;
};

}  // namespace sufx
