// Testing one line for a query's patterns.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "indexer/query/query.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// Compiles the patterns once, for any number of snapshots. A line is given with its newline, if it
/// has one. One thread uses a test.
class LineTest {
 public:
  /// `index` only tells which literals are rare. Throws `Error` for a bad query.
  LineTest(const IndexReader& index, const Query& query, Wanted wanted);
  LineTest(const LineTest&) = delete;
  LineTest& operator=(const LineTest&) = delete;
  ~LineTest();

  [[nodiscard]] const Query& query() const { return query_; }
  /// The sets of patterns of which a line must have one each, as queries.
  [[nodiscard]] const std::vector<Query>& needs() const { return needs_; }

  /// Whether `passes` would look at a line that is known to have one of the `needs`, or none.
  [[nodiscard]] bool reads_line(bool has_one) const {
    return needs_.size() > (has_one ? 1U : 0U) || !unwanted_.empty();
  }
  /// `had` is the number of a need that the line is known to meet, or any larger number.
  [[nodiscard]] bool passes(std::string_view line, std::size_t had);

  /// Whether `hits` can find anything.
  [[nodiscard]] bool lists_hits() const { return listed_ != nullptr; }
  /// Returns the hits of the query's own patterns, in order.
  [[nodiscard]] std::vector<Hit> hits(std::string_view line);

 private:
  class Patterns;

  Query query_;
  std::vector<Query> needs_;
  std::vector<std::unique_ptr<Patterns>> needed_;
  std::vector<std::unique_ptr<Patterns>> unwanted_;
  std::unique_ptr<Patterns> listed_;
};

}  // namespace sufx
