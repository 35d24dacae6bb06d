// The forms in which `find` prints lines.
#pragma once

#include <memory>

#include "indexer/query/line_search.h"
#include "tools/sufx/find/options.h"

namespace sufx::cli {

/// Is told of each document that has hits, in order.
class LinePrinter {
 public:
  virtual ~LinePrinter() = default;

  [[nodiscard]] virtual bool needs_hits() const = 0;

  /// `document` lives until `end_document`.
  virtual void begin_document(const Document& document, TextReader& text) = 0;
  virtual void print_hits(const LineResult& lines) = 0;
  virtual void print_context(const Line& line) = 0;
  /// Lines are left out here, between two that are printed.
  virtual void print_gap() {}
  virtual void end_document() {}
  virtual void finish() {}
};

// All arguments outlive what these make.

/// As grep does in a pipe, and for people at a terminal.
[[nodiscard]] std::unique_ptr<LinePrinter> make_text_printer(const FindOptions& options,
                                                             Output& out);
/// ripgrep's messages.
[[nodiscard]] std::unique_ptr<LinePrinter> make_json_printer(const FindOptions& options,
                                                             const IndexReader& index, Output& out);

}  // namespace sufx::cli
