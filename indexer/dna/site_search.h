// Finds where patterns of IUPAC codes lie on both strands.
//
// A plan says which offsets are worth a look: those near what branching finds in a segment's
// FM-index, or all of them where that would take longer, as with many patterns. One scanner for all
// the patterns then reads those places, in order.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "ds/dna/site_scanner.h"
#include "indexer/query/plan.h"
#include "indexer/read/text_reader.h"
#include "sufx/dna.h"

namespace sufx {

/// One thread uses a search, which uses all cores. `index` must outlive it.
class SiteSearch {
 public:
  /// Throws `Error` for a bad query.
  SiteSearch(const IndexReader& index, const SiteQuery& query,
             Strategy strategy = Strategy::kCheapest);
  SiteSearch(const SiteSearch&) = delete;
  SiteSearch& operator=(const SiteSearch&) = delete;

  /// Returns the next site, without its `record`, or none at the end. Sites come by document,
  /// start, pattern and strand. The result's name lives until the next call.
  [[nodiscard]] std::optional<Site> next();

 private:
  /// Some offsets of a document at which sites may start.
  struct Region {
    std::shared_ptr<const Document> document;
    Range starts;
  };

  /// The `pattern` of a hit counts each strand separately.
  struct Found {
    std::shared_ptr<const Document> document;
    std::vector<Hit> hits;
  };

  [[nodiscard]] bool branch_all(const StoredSegment& fm_index, std::int64_t budget,
                                std::vector<Spelling>& found) const;
  [[nodiscard]] bool add_regions();
  void add_region(const Candidate& candidate);
  void scan_regions();
  void take(Found found);
  void settle_ranges();

  const IndexReader& index_;
  std::size_t strands_;
  std::size_t most_edits_;
  EditKinds kinds_;
  std::function<bool(std::string_view)> takes_;
  std::vector<std::vector<Bases>> patterns_;  // Each is followed by its reverse complement.
  std::uint64_t longest_site_ = 0;
  std::optional<Plan> plan_;
  std::optional<SiteScanner> scanner_;
  TextReader text_{index_};

  std::shared_ptr<const Document> planned_;  // The document of the last candidate.
  bool wants_planned_ = false;
  std::uint64_t planned_end_ = 0;  // Its regions so far end here.
  std::deque<Region> regions_;
  Found ranges_;  // With insertions and deletions, what the scanner has found lately.
  std::uint64_t ranges_end_ = 0;
  std::deque<Found> found_;
  std::size_t taken_ = 0;  // The hits of the first of those that have been returned.
};

}  // namespace sufx
