// Searching one file: its lines with hits, their context, and what a NUL does.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "indexer/grep/file_text.h"
#include "indexer/grep/line_matcher.h"

namespace sufx {

class FileSearch {
 public:
  /// Gets each result, and returns whether to go on.
  using Sink = std::function<bool(const FileLines&)>;

  struct Source {
    /// Whether a user has named the file.
    bool is_named = false;
    /// Whether it is taken for binary as in `GrepQuery::maps_files`.
    bool is_mapped = false;
  };

  /// All arguments must outlive the search. `text` has just been started.
  FileSearch(const LineMatcher& matcher, FileText& text, Source source, const Sink& sink);

  /// Throws as `FileText` does, and for a stop. `totals` then has what was found before.
  void run();
  [[nodiscard]] const FileTotals& totals() const { return totals_; }

 private:
  // Each of these returns whether to go on.

  bool fill();
  bool look_for_nul(Range range);
  bool search_lines();
  bool pass_over(Range range);
  bool select_each(Range range);
  bool select(Range lines);
  bool add_context(Range line);
  bool send(Range range, bool is_context);

  void roll();
  [[nodiscard]] Range line_at(std::size_t begin) const;
  [[nodiscard]] std::size_t lines_back(std::size_t offset, std::uint64_t count) const;
  [[nodiscard]] bool is_done() const { return counted_ >= query_.lines.most_lines && owed_ == 0; }

  const LineMatcher& matcher_;
  const GrepQuery& query_;
  FileText& text_;
  const Sink& sink_;
  bool heeds_nul_;
  bool nul_ends_search_;
  bool is_mapped_;
  std::uint64_t before_ = 0;
  std::uint64_t after_ = 0;
  bool passes_through_ = false;
  FileTotals totals_;

  // The whole lines in the buffer, and offsets into them.
  std::string_view lines_;
  std::uint64_t base_ = 0;  // Their offset in the file.
  std::size_t searched_ = 0;
  std::size_t sent_ = 0;
  std::size_t numbered_ = 0;
  std::uint64_t number_ = 1;  // That of the line at `numbered_`.

  bool has_sent_ = false;
  bool has_dropped_gap_ = false;
  std::uint64_t owed_ = 0;  // Lines of context after the last result.
  std::uint64_t counted_ = 0;
  std::vector<Hit> hits_;
  std::string replaced_;
};

}  // namespace sufx
