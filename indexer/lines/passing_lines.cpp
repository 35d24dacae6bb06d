#include "indexer/lines/passing_lines.h"

#include <utility>

namespace sufx {
namespace {

// Testing every line of so much text takes less time than planning a search.
constexpr std::uint64_t kNotWorthALead = 256 << 10;
constexpr std::uint64_t kWorthAReport = 1 << 20;

}  // namespace

LineScope LineScope::of(const IndexReader& index, const Query& query, LineClock& clock) {
  if (!has_time_range(query)) return {};
  return {TimeMap(index, query, clock).places_of(TimeRange::of(query)), TimeRange::of(query)};
}

std::string_view view_line(TextReader& text, const Document& document, const Line& line,
                           TextBuffer& buffer) {
  if (line.end - line.begin > Frame::kLargest * 16) {
    require_memory(2 * (line.end - line.begin), "testing so long a line",
                   "a search for one set of literals needs none of that");
  }
  return text.view(document.id, line.begin, std::min(line.end + 1, document.size), buffer);
}

PassingLines::PassingLines(const IndexReader& index, LineTest& test, LineClock& clock,
                           LineScope scope)
    : index_(index), test_(test), clock_(clock), scope_(std::move(scope)), text_(index) {
  const bool is_little = scope_.places && size_of(*scope_.places) < kNotWorthALead &&
                         scope_.strategy == Strategy::kCheapest;
  if (!test.needs().empty() && !is_little) {
    choose_lead();
    return;
  }
  if (!scope_.places) scope_.places = all_places(index, test.query());
  total_ = size_of(*scope_.places);
}

void PassingLines::choose_lead() {
  // A hit before `from` makes its line pass too.
  if (const std::optional<Document> document = index_.catalogue().find(scope_.from.document);
      document && scope_.from.offset < document->size)
    scope_.from.offset = text_.start_of_line(*document, scope_.from.offset);
  if (scope_.places) within_ = ranges_of(index_, *scope_.places);
  for (std::size_t need = 0; need < test_.needs().size(); ++need) {
    if (lead_ && lead_->expected_hits() == 0) break;
    auto search =
        std::make_unique<Search>(index_, test_.needs()[need], Wanted::kLines, scope_.strategy,
                                 scope_.from, scope_.places ? &within_ : nullptr);
    if (lead_ && lead_->expected_hits() <= search->expected_hits()) continue;
    lead_ = std::move(search);
    led_need_ = need;
  }
  lead_->expect_reading();
}

bool PassingLines::enter_places(const Places& places) {
  for (; stripe_ < places.size(); ++stripe_) {
    const auto& [document, offsets] = places[stripe_];
    if (scope_.from < DocumentOffset{document->id, offsets.end}) {
      skip_to({document->id, offsets.begin});
      return true;
    }
    passed_ += offsets.size();
  }
  return false;
}

std::optional<std::uint64_t> PassingLines::next_of_all() {
  const Places& places = scope_.places.value();
  while (enter_places(places)) {
    const auto& [document, offsets] = places[stripe_];
    if (document_ != document) document_ = document;
    if (const std::uint64_t done = passed_ + (scope_.from.offset - offsets.begin);
        done >= next_report_) {
      index_.monitor().report("searching", done, total_);
      next_report_ = done + kWorthAReport;
    }
    if (!test_.reads_line(false) || skip_failing_lines(offsets.end)) return scope_.from.offset;
  }
  return std::nullopt;
}

bool PassingLines::skip_failing_lines(std::uint64_t end) {
  std::uint64_t& at = scope_.from.offset;
  const Passage passage = text_.passage_at(document_->id, at);
  if (at == passage.offset || passage.bytes[at - passage.offset - 1] != '\n') return true;
  while (at < end) {
    const std::string_view rest = passage.bytes.substr(at - passage.offset);
    const std::size_t size = rest.find('\n') + 1;
    if (size == 0 || (is_tested_ = test_.passes(rest.substr(0, size), SIZE_MAX))) return true;
    at += size;
  }
  return false;
}

std::optional<std::uint64_t> PassingLines::next_of_lead() {
  while (!scope_.places || enter_places(*scope_.places)) {
    lead_->skip_to(scope_.from);
    const std::optional<Hit> hit = lead_->next();
    if (!hit) break;
    if (document_ != lead_->document()) document_ = lead_->document();
    const DocumentOffset place{document_->id, hit->begin};
    skip_to(place);
    if (!scope_.places || (enter_places(*scope_.places) && scope_.from == place)) return hit->begin;
  }
  return std::nullopt;
}

bool PassingLines::passes(const Line& line) {
  const bool is_tested = std::exchange(is_tested_, false);
  if (scope_.needs_newline && line.end == document_->size) return false;
  if (!is_tested && test_.reads_line(lead_ != nullptr) &&
      !test_.passes(view_line(text(), *document_, line, buffer_), led_need_))
    return false;
  if (!scope_.times) return true;
  const std::optional<Time> time = clock_.time_of(text(), *document_, line);
  time_ = time.value_or(Time());
  return time && scope_.times->since <= *time && *time < scope_.times->until;
}

std::optional<Line> PassingLines::next() {
  while (const std::optional<std::uint64_t> offset = lead_ ? next_of_lead() : next_of_all()) {
    const Line line = text().line_at(*document_, *offset);
    skip_to({document_->id, line.end + 1});
    if (passes(line)) return line;
  }
  return std::nullopt;
}

}  // namespace sufx
