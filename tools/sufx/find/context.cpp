// Choosing the lines that `find` prints: those with hits, up to a limit, and their context.
#include "tools/sufx/find/line_printer.h"

namespace sufx::cli {
namespace {

class ContextWalk {
 public:
  ContextWalk(TextReader& text, const FindOptions& options, LinePrinter& printer)
      : text_(text), options_(options), printer_(printer) {}

  Next add(const Document& document, const HitLines& found) {
    if (!document_ || document_->id != document.id) {
      end_document();
      printer_.begin_document(document_.emplace(document));
      next_ = {1, 0};
      left_ = options_.most_lines;
    }
    // Past the limit, a line is printed only as part of the last one's context.
    if (left_ == 0 && found.lines.number - next_.number >= owed_) return Next::kDocument;
    print_after(found.lines.number);
    print_before(found.lines);
    printer_.print_hits(found);
    next_ = {found.lines.number + found.count, found.lines.end + 1};
    owed_ = left_ > 0 ? options_.lines_after : owed_ - std::min(owed_, found.count);
    left_ -= std::min(left_, found.count);
    return left_ == 0 && owed_ == 0 ? Next::kDocument : Next::kResult;
  }

  /// Returns whether there was one.
  bool end_document() {
    if (!document_) return false;
    print_after(UINT64_MAX);
    printer_.end_document();
    owed_ = 0;
    return true;
  }

 private:
  void print_next() {
    next_.end = text_.end_of_line(*document_, next_.begin);
    printer_.print_context(next_);
    next_ = {next_.number + 1, next_.end + 1};
  }

  void print_after(std::uint64_t stop) {
    for (; owed_ > 0 && next_.number < stop && next_.begin < document_->size; --owed_) print_next();
  }

  void print_before(const Line& line) {
    Line first = line;
    while (first.number > next_.number && line.number - first.number < options_.lines_before) {
      first = {first.number - 1, text_.start_of_line(document_->id, first.begin - 1)};
    }
    if (next_.number > 1 && first.number > next_.number) printer_.print_gap();
    for (next_ = first; next_.number < line.number;) print_next();
  }

  TextReader& text_;
  const FindOptions& options_;
  LinePrinter& printer_;
  std::optional<Document> document_;
  Line next_;               // The first that has not been printed or passed over.
  std::uint64_t owed_ = 0;  // Lines of context from there on.
  std::uint64_t left_ = 0;  // Of the limit.
};

}  // namespace

bool print_lines(Searcher& searcher, const FindOptions& options, LinePrinter& printer) {
  ContextWalk walk(searcher.text(), options, printer);
  searcher.find_lines(
      options.query, printer.wanted(),
      [&](const Document& document, const HitLines& found) { return walk.add(document, found); });
  const bool has_found = walk.end_document();
  printer.finish();
  return has_found;
}

}  // namespace sufx::cli
