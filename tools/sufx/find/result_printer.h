// Printing the lines that `find` has found, in whatever order their documents come.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>

#include "find/options.h"

namespace sufx::cli {

class ResultPrinter {
 public:
  /// Both arguments must outlive the printer.
  ResultPrinter(const FindOptions& options, Output& out);

  /// `starts_document` may be false if the last result was of the same document.
  void print(DocumentReader& document, const LineResult& found, bool starts_document = true);
  /// Returns whether any line has had a hit.
  bool finish(const IndexStats& searched);

 private:
  void end_document();

  std::unique_ptr<LinePrinter> printer_;
  SearchStats stats_;
  std::optional<std::set<std::string>> names_;  // It is kept if documents may come again.
  std::string name_;
  FileTotals totals_;
  std::uint64_t next_number_ = 0;
};

}  // namespace sufx::cli
