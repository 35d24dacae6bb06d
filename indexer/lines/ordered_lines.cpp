#include "indexer/lines/ordered_lines.h"

#include <algorithm>
#include <utility>

namespace sufx {
namespace {

constexpr std::uint64_t kLinesInABatch = 1024;

/// Takes about `bytes` off the end of `places`.
Places take_end(Places& places, std::uint64_t bytes, TextReader& text) {
  Places taken;
  while (!places.empty() && bytes > 0) {
    auto& [document, offsets] = places.back();
    const std::uint64_t begin = offsets.size() <= bytes
                                    ? offsets.begin
                                    : text.start_of_line(*document, offsets.end - bytes);
    bytes -= std::min(bytes, offsets.end - begin);
    taken.push_back({document, {begin, std::exchange(offsets.end, begin)}});
    if (offsets.size() == 0) places.pop_back();
  }
  std::ranges::reverse(taken);
  return taken;
}

}  // namespace

OrderedLines::OrderedLines(const IndexReader& index, const Query& query, const LineOptions& options,
                           bool needs_newline)
    : index_(index),
      options_(options),
      needs_newline_(needs_newline),
      test_(index, query, wanted_for(options)),
      clock_(index, query.time_format),
      map_(index, test_.query(), clock_),
      windows_(map_, TimeRange::of(query),
               options.last ? Direction::kBackward : Direction::kForward),
      text_(index) {
  if (options.most_lines != UINT64_MAX)
    throw Error("a limit on each document's lines cannot go with ordering them by time");
  warn_of_documents_without_times(index, query,
                                  has_time_range(query) ? "are left out" : "count as the oldest",
                                  options.last && !has_time_range(query));
  if (options.last) {
    gather_last(*options.last);
  } else if (!has_time_range(query)) {
    start({map_.places_without_time()});
  }
  if (!has_context()) return;
  while (!options.last && gather_next()) continue;
  share_context();
}

void OrderedLines::start(LineScope scope) {
  scope.needs_newline = needs_newline_;
  search_has_times_ = scope.times.has_value();
  search_.emplace(index_, test_, clock_, std::move(scope));
}

void OrderedLines::gather(std::uint64_t most) {
  for (; most > 0; --most) {
    const std::optional<Line> line = search_->next();
    if (!line) return search_.reset();
    make_room(entries_, "sorting so many lines", "narrow the search, or leave the context out");
    entries_.push_back(
        {search_has_times_ ? search_->time() : Time::min(), search_->document(), *line});
  }
}

void OrderedLines::gather_last(std::uint64_t count) {
  const auto finish_search = [&] {
    while (search_) {
      gather(std::max(count, kLinesInABatch));
      if (entries_.size() <= count) continue;
      const auto first = entries_.end() - static_cast<std::ptrdiff_t>(count);
      std::nth_element(entries_.begin(), first, entries_.end());
      entries_.erase(entries_.begin(), first);
    }
  };
  for (std::optional<TimeRange> times; entries_.size() < count && (times = windows_.next());) {
    start_window(*times);
    finish_search();
  }
  Places rest;
  if (entries_.size() < count && !has_time_range(test_.query())) rest = map_.places_without_time();
  for (std::uint64_t bytes = Frame::kLargest; entries_.size() < count && !rest.empty();
       bytes *= 4) {
    start({take_end(rest, bytes, text_)});
    finish_search();
  }
  std::sort(entries_.begin(), entries_.end());
}

// Lines without a time are in order as they come.
bool OrderedLines::gather_next() {
  const std::size_t before = entries_.size();
  while (entries_.size() == before) {
    if (!search_) {
      const std::optional<TimeRange> times = windows_.next();
      if (!times) return false;
      start_window(*times);
    }
    gather(search_has_times_ ? UINT64_MAX : kLinesInABatch);
  }
  std::sort(entries_.begin() + static_cast<std::ptrdiff_t>(before), entries_.end());
  return true;
}

void OrderedLines::share_context() {
  std::ranges::sort(entries_, {}, &Entry::place);
  std::uint64_t done = 0;  // The last line of this document that an earlier entry has.
  for (std::size_t at = 0; at < entries_.size(); ++at) {
    Entry& entry = entries_[at];
    const Document& document = *entry.document;
    if (at == 0 || entries_[at - 1].document->id != document.id) done = document.dropped.newlines;
    const bool is_last = at + 1 == entries_.size() || entries_[at + 1].document->id != document.id;
    const std::uint64_t last = is_last ? document.lines() : entries_[at + 1].line.number - 1;
    entry.before = std::min(options_.before, entry.line.number - 1 - done);
    entry.after = std::min(options_.after, last - entry.line.number);
    done = entry.line.number + entry.after;
  }
  std::sort(entries_.begin(), entries_.end());
}

void OrderedLines::open(const Entry& entry) {
  if (document_ != entry.document) document_ = entry.document;
  coming_ = entry.line;
  for (; coming_.number > entry.line.number - entry.before; --coming_.number)
    coming_.begin = text_.start_of_line(*document_, coming_.begin - 1);
  hit_number_ = entry.line.number;
  end_number_ = entry.line.number + entry.after + 1;
}

const LineResult* OrderedLines::next() {
  if (coming_.number == end_number_) {
    if (taken_ == entries_.size()) {
      entries_.clear();
      taken_ = 0;
      if (options_.last || !gather_next()) return nullptr;
    }
    open(entries_[taken_++]);
  }
  const Line line{coming_.number, coming_.begin, text_.end_of_line(*document_, coming_.begin)};
  coming_ = {line.number + 1, line.end + 1};
  hits_.clear();
  if (line.number == hit_number_ && test_.lists_hits()) {
    for (const Hit& hit : test_.hits(view_line(text_, *document_, line, buffer_)))
      list_hit({line.begin + hit.begin, line.begin + hit.end, hit.edits, hit.pattern}, hits_);
  }
  return &(result_ = {line, 1, line.number != hit_number_, hits_});
}

}  // namespace sufx
