// A query's patterns, ready to match text in memory.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/grep/replacement.h"
#include "indexer/query/literal_finder.h"
#include "indexer/regex/expression.h"
#include "sufx/file_search.h"

namespace sufx {

/// Many threads may share a matcher.
class LineMatcher {
 public:
  /// `query` has at least one pattern, and must outlive the matcher. Throws `Error` if one is not
  /// valid.
  explicit LineMatcher(const GrepQuery& query);

  [[nodiscard]] const GrepQuery& query() const { return query_; }
  /// Whether a hit, or the text that it depends on, may run across lines.
  [[nodiscard]] bool spans_lines() const { return spans_lines_; }
  /// Returns a query for literals of three bytes or more, one of which every hit has. It has no
  /// patterns if there are none. `index` tells which are rare, unless it is null.
  [[nodiscard]] Query required_literals(const IndexReader* index) const;

  /// Sets `hits` to those that begin in `lines` of `text`, relative to `lines`. If the query has a
  /// replacement, they are instead its places in `replaced`, which gets the changed lines.
  void find_hits(std::string_view text, Range lines, std::vector<Hit>& hits,
                 std::string& replaced) const;

  /// Goes through the lines with hits of one text, which is whole lines.
  class Scan {
   public:
    Scan(const LineMatcher& matcher, std::string_view text, std::size_t from);

    /// Returns the next line with its newline, or all the lines that the next hit touches.
    [[nodiscard]] std::optional<Range> next();

   private:
    [[nodiscard]] std::optional<Range> next_candidate();
    [[nodiscard]] std::optional<Range> next_by_expression();
    [[nodiscard]] std::optional<Range> next_across_lines();
    [[nodiscard]] Range take_line_at(std::size_t offset);
    [[nodiscard]] bool matches(Range line) const;

    const LineMatcher& matcher_;
    std::string_view text_;
    std::size_t at_;
    std::size_t first_;
    std::optional<LiteralFinder::Lines> candidates_;  // Their offsets start at `first_`.
    std::size_t ascii_end_ = 0;
  };

 private:
  void compile();
  [[nodiscard]] bool match(std::string_view text, std::size_t from, bool is_ascii,
                           std::span<GroupMatch> groups) const;
  template <class Found>
  void for_each_hit(std::string_view text, std::size_t from, Found found) const;

  const GrepQuery& query_;
  /// Plain literals need no expression.
  std::optional<Expression> expression_;
  Query literals_;
  std::optional<LiteralFinder> finder_;
  std::optional<Replacement> replacement_;
  bool spans_lines_ = false;
  bool has_text_anchor_ = false;
};

}  // namespace sufx
