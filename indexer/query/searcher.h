// Searching an index, exactly or with edits.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/format/index.h"
#include "indexer/query/near_pattern.h"
#include "indexer/query/planner.h"
#include "indexer/read/text_reader.h"

namespace sufx {

class Matcher;

/// Results are in live documents, in the order of the documents and then by offset. Overlapping
/// occurrences all count, and none spans two documents. They are passed on as they are found, and
/// a visitor may use `text()`.
///
/// Every call throws `Error` for an empty pattern or a damaged index. Not thread-safe; `index`
/// must outlive it.
class Searcher {
 public:
  explicit Searcher(const Index& index, Strategy strategy = Strategy::kCheapest)
      : index_(index), strategy_(strategy), text_(index) {}

  /// Reads at most two pages a segment for each byte of `pattern`, however often it occurs, unless
  /// the segment has hidden text.
  [[nodiscard]] std::uint64_t count(std::string_view pattern);

  /// Visits each occurrence's offset, but not those within a stored segment that it `leaves_out`.
  void find(std::string_view pattern,
            const std::function<void(const Document&, std::uint64_t)>& visit,
            const std::function<bool(const Segment&)>& leaves_out = {});

  /// Visits, once, each line that has some byte of an occurrence. A newline belongs to the line
  /// that it ends.
  void find_lines(std::string_view pattern,
                  const std::function<void(const Document&, const Line&)>& visit);

  /// Visits the hits that `HitFinder::best` leaves of each line, with offsets in bytes.
  void find(const NearPattern& pattern,
            const std::function<void(const Document&, const Hit&)>& visit);
  /// Visits each line that has a hit.
  void find_lines(const NearPattern& pattern,
                  const std::function<void(const Document&, const Line&)>& visit);

  [[nodiscard]] TextReader& text() { return text_; }

 private:
  enum class Among : std::uint8_t { kLive, kAll };

  template <class Visit>
  void confirm(std::span<const Candidate> candidates, Matcher& matcher, Among among, Visit visit);
  [[nodiscard]] std::vector<Candidate> propose(std::string_view pattern, Matcher& matcher,
                                               const PlanOptions& options);

  const Index& index_;
  Strategy strategy_;
  TextReader text_;
};

}  // namespace sufx
