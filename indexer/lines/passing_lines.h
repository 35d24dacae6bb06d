// The lines that meet all of a query's conditions.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "indexer/lines/line_test.h"
#include "indexer/lines/time_map.h"
#include "indexer/query/search.h"

namespace sufx {

struct LineScope {
  /// If set, only these lines are wanted.
  std::optional<Places> places{};
  /// If set, only lines with such a time are wanted. It replaces the query's own range.
  std::optional<TimeRange> times{};
  /// The lines that end before this are not wanted.
  DocumentOffset from{};
  /// Whether a last line without a newline is left out.
  bool needs_newline = false;
  Strategy strategy = Strategy::kCheapest;

  /// Returns the scope of the query's own range of times, if it has one.
  [[nodiscard]] static LineScope of(const IndexReader& index, const Query& query, LineClock& clock);
};

/// The rarest set of patterns that a line must have *leads*: the index is searched for it, and its
/// lines are tested for the rest. Without such a set, or in very little text, every line is tested.
/// The rules of `Search` for errors and threads hold here too.
class PassingLines {
 public:
  /// The references must outlive this object.
  PassingLines(const IndexReader& index, LineTest& test, LineClock& clock, LineScope scope);

  /// Returns the next line, in the order of results, or none at the end.
  [[nodiscard]] std::optional<Line> next();
  /// The document of the last line.
  [[nodiscard]] const std::shared_ptr<const Document>& document() const { return document_; }
  /// The time of the last line, if the scope has `times`.
  [[nodiscard]] Time time() const { return time_; }
  /// Passes over the lines before the one that has `place`.
  void skip_to(DocumentOffset place) { scope_.from = std::max(scope_.from, place); }
  [[nodiscard]] TextReader& text() { return lead_ ? lead_->text() : text_; }

 private:
  void choose_lead();
  /// Moves `scope_.from` on to the next stripe if it lies in none. Returns false if none is left.
  bool enter_places(const Places& places);
  [[nodiscard]] std::optional<std::uint64_t> next_of_all();
  [[nodiscard]] std::optional<std::uint64_t> next_of_lead();
  /// Passes over the lines of one frame that fail the test. Returns whether it has come to another.
  bool skip_failing_lines(std::uint64_t end);
  [[nodiscard]] bool passes(const Line& line);

  const IndexReader& index_;
  LineTest& test_;
  LineClock& clock_;
  LineScope scope_;
  std::size_t stripe_ = 0;
  std::vector<Range> within_;
  std::unique_ptr<Search> lead_;
  std::size_t led_need_ = SIZE_MAX;
  TextReader text_;
  TextBuffer buffer_;
  std::shared_ptr<const Document> document_;
  bool is_tested_ = false;  // Whether the coming line is known to pass the test.
  Time time_;
  std::uint64_t total_ = 0;   // For progress without a lead: the bytes of all places,
  std::uint64_t passed_ = 0;  // and of the stripes before this one.
  std::uint64_t next_report_ = 0;
};

/// Returns a line with its newline. Throws `Error` if it is too long for memory.
[[nodiscard]] std::string_view view_line(TextReader& text, const Document& document,
                                         const Line& line, TextBuffer& buffer);

}  // namespace sufx
