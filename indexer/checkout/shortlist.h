// Using a checkout's index to rule files out of a search.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "indexer/checkout/findings.h"
#include "indexer/checkout/layout.h"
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
  /// Whether the walks may have passed over files, for which the index has answered.
  [[nodiscard]] bool has_used_index() const { return has_used_index_; }

 private:
  [[nodiscard]] std::optional<Walked> narrow(const std::string& folder, const CheckoutPlace& place);
  [[nodiscard]] std::string outer_rules(const std::string& folder,
                                        const CheckoutPlace& place) const;
  [[nodiscard]] Walked walk(const std::string& folder, WalkOptions options = {});
  void drop_unchanged(std::vector<std::string>& files, Findings& findings,
                      const DocumentNaming& name_of) const;

  const PathFilter& filter_;
  const LineMatcher& matcher_;
  const GrepQuery& query_;
  std::map<std::string, std::unique_ptr<Findings>> findings_;  // By root. Null after a failure.
  bool had_watcher_ = false;
  bool has_used_index_ = false;
};

}  // namespace sufx
