#include "indexer/lines/line_clock.h"

#include <algorithm>

#include "indexer/time/line_time.h"

namespace sufx {

LineClock::LineClock(const IndexReader& index, std::string_view format) : index_(index) {
  if (!format.empty()) format_.emplace(format);
}

std::optional<Timestamp> LineClock::timestamp_of(TextReader& text, const Document& document,
                                                 Range line) {
  const std::uint64_t end = line.begin + std::min<std::uint64_t>(line.size(), deciding_size('{'));
  return find_timestamp(text.view(document.id, line.begin, end, buffer_),
                        format_ ? &*format_ : nullptr);
}

Seconds LineClock::written_at(DocumentId document, std::uint64_t offset) {
  if (extent_.document != document || offset - extent_.offset >= extent_.size)
    extent_ = index_.catalogue().extent_at(document, offset);
  const std::uint64_t position = extent_.start + (offset - extent_.offset);
  if (position - span_.start >= span_.size) span_ = index_.time_span_at(position);
  return span_.written;
}

std::optional<Time> LineClock::time_of(TextReader& text, const Document& document,
                                       const Line& line) {
  if (is_known_to_have_none(document)) return std::nullopt;
  for (Range at{line.begin, line.end}; last_line_ != DocumentOffset{document.id, at.begin};
       at = {text.start_of_line(document, at.begin - 1), at.begin - 1}) {
    const std::optional<Timestamp> stamp = timestamp_of(text, document, at);
    if (!stamp && at.begin > document.dropped.bytes) continue;
    last_time_.reset();
    if (stamp)
      last_time_ = stamp->time(stamp->year == 0 ? written_at(document.id, at.begin) : 0, zone_);
    break;
  }
  last_line_ = {document.id, line.begin};
  return last_time_;
}

std::uint64_t LineClock::next_timestamp(TextReader& text, const Document& document, Range lines) {
  if (is_known_to_have_none(document)) return lines.end;
  while (lines.begin < lines.end) {
    const std::uint64_t end = text.end_of_line(document, lines.begin);
    if (timestamp_of(text, document, {lines.begin, end})) return lines.begin;
    lines.begin = end + 1;
  }
  return lines.end;
}

bool LineClock::has_no_times(TextReader& text, const Document& document) {
  return (document.timestamps != Document::Timestamps::kSome || document.dropped.bytes > 0) &&
         next_timestamp(text, document, document.kept()) == document.size;
}

void warn_of_documents_without_times(const IndexReader& index, const Query& query,
                                     std::string_view consequence, bool only_if_mixed) {
  constexpr std::uint64_t kMostNamed = 20;
  if (!query.notify) return;
  LineClock clock(index, query.time_format);
  TextReader text(index);
  std::string names;
  std::uint64_t without = 0;
  bool has_others = false;
  index.for_each_document([&](const Document& document) {
    if (document.kept().size() == 0 || (query.takes && !query.takes(document.name))) return;
    if (!clock.has_no_times(text, document)) {
      has_others = true;
    } else if (++without <= kMostNamed) {
      names.append(names.empty() ? "" : ", ").append(document.name);
    }
  });
  if (without == 0 || (only_if_mixed && !has_others)) return;
  if (without > kMostNamed) names += " and " + std::to_string(without - kMostNamed) + " more";
  query.notify("warning: no times were recognised in " + names + ", whose lines " +
               std::string(consequence) + "; `Query::time_format` can describe them");
}

}  // namespace sufx
