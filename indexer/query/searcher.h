// Exact search in an index file.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/format/index.h"
#include "indexer/query/planner.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// A line of a document, without its newline.
struct Line {
  /// From 1.
  std::uint64_t number = 0;
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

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

  /// Visits each occurrence's offset.
  void find(std::string_view pattern,
            const std::function<void(const Document&, std::uint64_t)>& visit);

  /// Visits, once, each line that has some byte of an occurrence. A newline belongs to the line
  /// that it ends.
  void find_lines(std::string_view pattern,
                  const std::function<void(const Document&, const Line&)>& visit);

  [[nodiscard]] TextReader& text() { return text_; }

 private:
  enum class Among : std::uint8_t { kLive, kAll };

  template <class Visit>
  void confirm(std::span<const Candidate> candidates, std::string_view pattern, Among among,
               Visit visit);
  [[nodiscard]] std::vector<Candidate> propose(std::string_view pattern);
  [[nodiscard]] Line line_at(const Document& document, std::uint64_t offset);

  const Index& index_;
  Strategy strategy_;
  TextReader text_;
};

}  // namespace sufx
