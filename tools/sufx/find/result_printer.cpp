#include "find/result_printer.h"

#include "lines/text_printer.h"

namespace sufx::cli {

ResultPrinter::ResultPrinter(const FindOptions& options, Output& out)
    : printer_(options.json ? make_json_printer(out, options.query.most_edits.has_value(), true,
                                                options.pattern_names)
                            : std::make_unique<TextPrinter>(options.layout, out)) {
  if (options.json && (options.follows || options.lines.by_time || options.lines.last))
    names_.emplace();
}

void ResultPrinter::print(DocumentReader& document, const LineResult& found, bool starts_document) {
  if (starts_document && document.info().name != name_) {
    end_document();
    printer_->begin_document(name_ = document.info().name);
    totals_ = {.bytes_searched = document.info().size};
    next_number_ = found.lines.number;
  }
  printer_->print({found, document, found.lines.number != next_number_});
  next_number_ = found.lines.number + found.count;
  totals_.results += found.is_context ? 0 : 1;
  totals_.lines += found.is_context ? 0 : found.count;
  totals_.hits += found.hits.size();
}

void ResultPrinter::end_document() {
  if (name_.empty()) return;
  stats_.add(totals_, printer_->end_document(totals_));
  if (names_) names_->insert(name_);
}

bool ResultPrinter::finish(const IndexStats& searched) {
  end_document();
  if (names_) stats_.searches_with_match = names_->size();
  stats_.searches = searched.documents;
  stats_.bytes_searched = searched.text_bytes;
  printer_->finish(stats_);
  return stats_.searches_with_match > 0;
}

}  // namespace sufx::cli
