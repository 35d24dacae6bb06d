// The forms in which `find` prints lines.
#pragma once

#include <memory>

#include "find/options.h"

namespace sufx::cli {

/// Receives the lines of each document that has hits, in order.
class LinePrinter {
 public:
  virtual ~LinePrinter() = default;

  [[nodiscard]] virtual bool needs_hits() const = 0;

  /// `document` reads the lines that follow. By `end_document` it may be on the next document.
  virtual void begin_document(DocumentReader& document) = 0;
  virtual void print_hits(const LineResult& lines) = 0;
  virtual void print_context(const Line& line) = 0;
  /// Marks omitted lines between two printed lines.
  virtual void print_gap() {}
  virtual void end_document() {}
  virtual void finish() {}
};

// All arguments must outlive the printers that these functions make.

/// Prints as grep does in a pipe, and in a form for people at a terminal.
[[nodiscard]] std::unique_ptr<LinePrinter> make_text_printer(const FindOptions& options,
                                                             Output& out);
/// Prints ripgrep's JSON messages.
[[nodiscard]] std::unique_ptr<LinePrinter> make_json_printer(const FindOptions& options,
                                                             const Index& index, Output& out);

}  // namespace sufx::cli
