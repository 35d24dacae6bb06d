#include "indexer/grep/file_search.h"

#include <algorithm>
#include <utility>

#include "ds/simd/kernels.h"
#include "indexer/base/error.h"

namespace sufx {

FileSearch::FileSearch(const LineMatcher& matcher, FileText& text, Source source, const Sink& sink)
    : matcher_(matcher),
      query_(matcher.query()),
      text_(text),
      sink_(sink),
      heeds_nul_(query_.binary != GrepQuery::Binary::kText),
      nul_ends_search_(query_.binary == GrepQuery::Binary::kSkipped && !source.is_named),
      is_mapped_(matcher.spans_lines() || (source.is_mapped && !text.had_mark())),
      totals_{.spans_lines = matcher.spans_lines()} {
  if (query_.wanted != GrepQuery::Wanted::kLines) return;
  passes_through_ = query_.passes_through;
  before_ = passes_through_ ? 0 : query_.lines.before;
  after_ = passes_through_ ? 0 : query_.lines.after;
}

void FileSearch::run() {
  bool goes_on = true;
  if (is_mapped_) {
    text_.read_until(matcher_.spans_lines() ? SIZE_MAX : FileText::kFirstCapacity);
    goes_on = look_for_nul({0, FileText::kFirstCapacity});
  }
  while (goes_on && fill() && search_lines()) {
    throw_if_stopped(query_.control.stop);
    roll();
  }
  totals_.bytes_searched = base_ + searched_;
  if (is_mapped_ && totals_.binary_offset)
    totals_.bytes_searched = std::min(totals_.bytes_searched, *totals_.binary_offset);
}

bool FileSearch::look_for_nul(Range range) {
  if (!heeds_nul_ || totals_.binary_offset) return true;
  const std::size_t at = text_.view().substr(0, range.end).find('\0', range.begin);
  if (at == std::string_view::npos) return true;
  totals_.binary_offset = base_ + at;
  totals_.is_skipped = nul_ends_search_;
  return !nul_ends_search_;
}

// Reads until there is a new whole line, or the file ends. Each NUL that is only reported ends a
// line.
bool FileSearch::fill() {
  std::size_t old_size = is_mapped_ ? searched_ : text_.view().size();
  for (bool has_more = !matcher_.spans_lines(); has_more; old_size = text_.view().size()) {
    has_more = text_.read_more() || old_size < text_.view().size();
    const std::span<char> fresh = text_.bytes().subspan(old_size);
    if (!is_mapped_ && !look_for_nul({old_size, SIZE_MAX})) return false;
    if (!is_mapped_ && totals_.binary_offset) std::ranges::replace(fresh, '\0', '\n');
    const std::size_t newline = text_.view().substr(old_size).rfind('\n');
    if (newline == std::string_view::npos) continue;
    lines_ = text_.view().substr(0, old_size + newline + 1);
    return true;
  }
  lines_ = text_.view();
  return searched_ < lines_.size();
}

void FileSearch::roll() {
  const std::uint64_t context = std::max(before_, after_);
  const std::size_t dropped = context == 0 ? lines_.size() : lines_back(lines_.size(), context + 1);
  if (query_.counts_lines) number_ += count_byte(lines_.substr(0, dropped).substr(numbered_), '\n');
  has_dropped_gap_ = has_dropped_gap_ || sent_ < dropped;
  text_.drop(dropped);
  base_ += dropped;
  searched_ -= dropped;
  sent_ = numbered_ = 0;
}

Range FileSearch::line_at(std::size_t begin) const {
  return {begin, std::min(lines_.find('\n', begin), lines_.size() - 1) + 1};
}

// Returns the start of the line `count` lines before `offset`, but of none that has been sent.
std::size_t FileSearch::lines_back(std::size_t offset, std::uint64_t count) const {
  for (; count > 0 && offset > sent_; --count)
    offset = lines_.substr(0, offset - 1).rfind('\n') + 1;
  return offset;
}

bool FileSearch::search_lines() {
  LineMatcher::Scan scan(matcher_, lines_, searched_);
  std::optional<Range> next = scan.next();
  while (searched_ < lines_.size()) {
    Range hit = next.value_or(Range{lines_.size(), lines_.size()});
    if (next) next = scan.next();
    for (; totals_.spans_lines && !query_.inverts && next && next->begin <= hit.end;
         next = scan.next())
      hit.end = next->end;
    const Range plain{searched_, hit.begin};
    const bool goes_on = query_.inverts ? select_each(plain) && pass_over(hit)
                                        : pass_over(plain) && (hit.size() == 0 || select(hit));
    if (!goes_on) return false;
    searched_ = hit.end;
  }
  return true;
}

bool FileSearch::pass_over(Range range) {
  while (range.begin < range.end && (owed_ > 0 || passes_through_)) {
    const Range line = line_at(range.begin);
    owed_ -= std::min<std::uint64_t>(owed_, 1);
    if (!add_context(line)) return false;
    range.begin = line.end;
  }
  return true;
}

bool FileSearch::select_each(Range range) {
  for (; range.begin < range.end; range.begin = searched_) {
    if (!select(line_at(range.begin))) return false;
  }
  return true;
}

bool FileSearch::add_context(Range line) {
  if (is_mapped_ && !look_for_nul(line)) return false;
  hits_.clear();
  if (query_.inverts && (query_.lines.lists_hits || query_.replacement))
    matcher_.find_hits(lines_, line, hits_, replaced_);
  return send(line, true) && !is_done();
}

// Past the limit, lines with hits come only in place of the last result's context.
bool FileSearch::select(Range lines) {
  searched_ = lines.end;
  for (std::size_t at = lines_back(lines.begin, before_); at < lines.begin; at = sent_) {
    if (!add_context(line_at(at))) return false;
  }
  if (is_mapped_ && !look_for_nul(lines)) return false;
  const bool sends = query_.wanted == GrepQuery::Wanted::kLines;
  const bool counts_hits = !sends && totals_.spans_lines && !query_.inverts;
  hits_.clear();
  if (query_.lines.lists_hits || query_.replacement || counts_hits)
    matcher_.find_hits(lines_, lines, hits_, replaced_);
  ++totals_.results;
  totals_.hits += hits_.size();
  totals_.lines +=
      1 +
      (totals_.spans_lines ? count_byte(lines_.substr(lines.begin, lines.size() - 1), '\n') : 0);
  owed_ = counted_ < query_.lines.most_lines ? after_ : owed_ - std::min<std::uint64_t>(owed_, 1);
  counted_ += counts_hits ? hits_.size() : 1;
  return (sends ? send(lines, false) : query_.wanted == GrepQuery::Wanted::kTotals) && !is_done();
}

bool FileSearch::send(Range range, bool is_context) {
  if (query_.counts_lines)
    number_ += count_byte(
        lines_.substr(0, range.begin).substr(std::exchange(numbered_, range.begin)), '\n');
  const bool follows_gap = has_sent_ && (has_dropped_gap_ || sent_ < range.begin);
  has_sent_ = true;
  has_dropped_gap_ = false;
  sent_ = range.end;
  if (totals_.binary_offset && !query_.shows_binary) return false;
  const bool is_replaced = query_.replacement && !hits_.empty();
  return sink_({query_.counts_lines ? number_ : 0, base_ + range.begin,
                is_replaced ? replaced_ : lines_.substr(range.begin, range.size()), hits_,
                is_context, follows_gap, totals_.spans_lines});
}

}  // namespace sufx
