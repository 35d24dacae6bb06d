// A query's lines in the order of their times.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "indexer/lines/line_search.h"
#include "indexer/lines/time_windows.h"

namespace sufx {

/// Carries out `LineOptions::by_time` and `last`. It has the calls and the rules of `LineSearch`.
///
/// Lines are found a window of times at a time, and sorted. Context belongs to the line with hits
/// before it, or else to the one after it, so with context all lines are found before the first.
class OrderedLines {
 public:
  /// `index` must outlive this object. `needs_newline` is as in `LineScope`.
  OrderedLines(const IndexReader& index, const Query& query, const LineOptions& options,
               bool needs_newline = false);

  [[nodiscard]] const LineResult* next();
  [[nodiscard]] const std::shared_ptr<const Document>& document() const { return document_; }
  [[nodiscard]] TextReader& text() { return text_; }

 private:
  struct Entry {
    [[nodiscard]] auto place() const { return std::pair(document->id, line.number); }
    friend bool operator<(const Entry& left, const Entry& right) {
      return left.time != right.time ? left.time < right.time : left.place() < right.place();
    }

    Time time;  // The least of all for a line without one.
    std::shared_ptr<const Document> document;
    Line line;
    std::uint64_t before = 0;  // Its lines of context.
    std::uint64_t after = 0;
  };

  [[nodiscard]] bool has_context() const { return options_.before > 0 || options_.after > 0; }
  void start(LineScope scope);
  void start_window(TimeRange times) { start({map_.places_of(times), times}); }
  /// Takes up to `most` lines of the running search, and ends that if it has no more.
  void gather(std::uint64_t most);
  void gather_last(std::uint64_t count);
  /// Finds the next lines in order, and returns false if there are none.
  bool gather_next();
  void share_context();
  void open(const Entry& entry);

  const IndexReader& index_;
  LineOptions options_;
  bool needs_newline_;
  LineTest test_;
  LineClock clock_;
  TimeMap map_;
  TimeWindows windows_;
  std::optional<PassingLines> search_;
  bool search_has_times_ = false;

  std::vector<Entry> entries_;
  std::size_t taken_ = 0;

  TextReader text_;
  TextBuffer buffer_;
  std::shared_ptr<const Document> document_;
  Line coming_;  // The number and the start of the next line to return.
  std::uint64_t hit_number_ = 0;
  std::uint64_t end_number_ = 0;
  std::vector<Hit> hits_;
  LineResult result_;
};

}  // namespace sufx
