// Using a checkout's index to rule files out of a search.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_set>

#include "indexer/checkout/layout.h"
#include "indexer/grep/line_matcher.h"
#include "indexer/select/tree_walk.h"

namespace sufx {

/// A file is ruled out if the index has it as it is now, and without any of the literals that a hit
/// needs. A watcher says which files may have changed. Without one, each file's stamp does.
class Shortlist {
 public:
  /// Both arguments must outlive the shortlist.
  Shortlist(const PathFilter& filter, const LineMatcher& matcher)
      : filter_(filter), matcher_(matcher), query_(matcher.query()) {}

  /// Walks `folder`, and returns the files that may have hits. If the index cannot be used, that is
  /// all of them.
  [[nodiscard]] Walked files_in(const std::string& folder);

  [[nodiscard]] bool had_watcher() const { return had_watcher_; }
  /// Whether the walks have come to any file, even one that was ruled out. It may be unknown after
  /// a watcher has spared them.
  [[nodiscard]] bool has_met_files() const { return has_met_files_; }

 private:
  /// What one index says of the query.
  struct Findings {
    explicit Findings(const std::string& root, const LineMatcher& matcher);

    /// Whether the index has had no commit since it was opened.
    [[nodiscard]] bool is_latest(const std::string& root) const;
    /// Whether locating the literals is quicker than reading the files of `folder`.
    [[nodiscard]] bool is_worth_using(const std::string& folder) const;
    /// The names of the documents that may have hits.
    [[nodiscard]] const std::unordered_set<std::string>& candidates();

    IndexReader index;
    double nanoseconds_per_file;
    Query literals;
    std::optional<LiteralFinder> finder;
    std::optional<Plan> plan;
    std::optional<std::unordered_set<std::string>> names;
  };

  [[nodiscard]] std::optional<Walked> narrow(const std::string& folder, const CheckoutPlace& place);
  [[nodiscard]] std::string outer_rules(const std::string& folder,
                                        const CheckoutPlace& place) const;
  [[nodiscard]] Walked walk(const std::string& folder, std::optional<Guide> guide = {});

  const PathFilter& filter_;
  const LineMatcher& matcher_;
  const GrepQuery& query_;
  std::map<std::string, std::unique_ptr<Findings>> findings_;  // By root. Null after a failure.
  bool had_watcher_ = false;
  bool has_met_files_ = false;
};

}  // namespace sufx
