#include "indexer/lines/line_search.h"

#include <algorithm>
#include <utility>

namespace sufx {

void list_hit(const Hit& hit, std::vector<Hit>& hits) {
  if (hit.end == hit.begin || (!hits.empty() && hit.begin < hits.back().end)) return;
  make_room(hits, "a line with so many hits", "`Index::hits` needs none of that");
  hits.push_back(hit);
}

LineSearch::LineSearch(const IndexReader& index, const Query& query, const LineOptions& options,
                       Strategy strategy, const LinePosition& from)
    : options_(options),
      needs_every_hit_(options.lists_hits || std::ranges::any_of(query.patterns, spans_lines)),
      position_(from),
      search_(index, query, wanted_for(options), strategy, resume(index)) {
  search_.expect_reading();
}

LineSearch::LineSearch(const IndexReader& index, LineTest& test, const LineOptions& options,
                       LineScope scope)
    : options_(options),
      needs_every_hit_(options.lists_hits),
      search_(index, test, std::move(scope)) {}

// Sets the members before `search_`, and returns where that starts.
DocumentOffset LineSearch::resume(const IndexReader& index) {
  auto& [place, owed, counted] = position_;
  std::optional<Document> document = index.catalogue().find(place.document);
  if (!document || !document->is_live() || place.offset == kWholeDocument) return place;
  document_ = std::make_shared<const Document>(std::move(*document));
  if (place.offset <= document_->dropped.bytes || document_->kept().size() == 0) {
    owed = place.offset < document_->dropped.bytes ? 0 : owed;
    place.offset = document_->dropped.bytes;
    number_ = document_->dropped.newlines + 1;
    return place;
  }
  const Line last =
      TextReader(index, 1).line_at(*document_, std::min(place.offset, document_->size) - 1);
  const bool has_grown = last.end >= place.offset;
  number_ = has_grown ? last.number : last.number + 1;
  place.offset = has_grown ? last.begin : last.end + 1;
  if (!has_grown) return place;
  // The line comes again. It had a hit if all the context after it is still owed.
  const bool had_hit = owed >= options_.after && counted > 0;
  counted -= had_hit ? 1 : 0;
  owed = had_hit ? 0 : owed + 1;
  return place;
}

void LineSearch::gather() {
  std::optional<Hit> hit = after_group_ ? std::exchange(after_group_, {}) : search_.next();
  if (!hit) return;
  // Copying the pointer for each line would cost a dense search a tenth of its time.
  if (group_document_ != search_.document()) group_document_ = search_.document();
  const Document* const document = group_document_.get();
  Line& lines = (group_ = {text().line_at(*document, hit->begin)}).lines;
  hits_.clear();
  do {
    for (; lines.end + 1 < hit->end; ++group_.count)
      lines.end = text().end_of_line(*document, lines.end + 1);
    if (options_.lists_hits) list_hit(*hit, hits_);
    if (!needs_every_hit_) search_.skip_to({document->id, lines.end + 1});
    hit = needs_every_hit_ ? search_.next() : std::nullopt;
  } while (hit && search_.document()->id == document->id && hit->begin <= lines.end);
  after_group_ = hit;
  group_.hits = hits_;
  has_group_ = true;
}

const LineResult* LineSearch::next() {
  for (;;) {
    const bool is_full = position_.counted >= options_.most_lines;
    if (is_full && position_.owed == 0) skip_document();
    if (!has_group_) gather();
    const bool is_same = has_group_ && document_ && group_document_->id == document_->id;
    if (position_.owed > 0 && document_ && position_.place.offset < document_->size &&
        (!is_same || number_ < group_.lines.number)) {
      return take_context(true);
    }
    if (is_same) {
      skip_to_context();
      return number_ < group_.lines.number ? take_context(false) : take_group();
    }
    if (!has_group_) return nullptr;
    document_ = group_document_;
    position_ = {{document_->id, document_->dropped.bytes}};
    number_ = document_->dropped.newlines + 1;
  }
}

void LineSearch::skip_document() {
  if (!document_) return;
  position_ = {{document_->id, kWholeDocument}};
  search_.skip_to(position_.place);
  if (has_group_ && group_document_->id == document_->id) has_group_ = false;
  if (after_group_ && search_.document()->id == document_->id) after_group_.reset();
}

// Passes over the lines that are too far before the group to be its context.
void LineSearch::skip_to_context() {
  if (group_.lines.number - number_ <= options_.before) return;
  std::uint64_t begin = group_.lines.begin;
  for (std::uint64_t line = 0; line < options_.before; ++line)
    begin = text().start_of_line(*document_, begin - 1);
  number_ = group_.lines.number - options_.before;
  position_.place.offset = begin;
}

const LineResult* LineSearch::take_context(bool is_owed) {
  const std::uint64_t end = text().end_of_line(*document_, position_.place.offset);
  context_.lines = {number_++, std::exchange(position_.place.offset, end + 1), end};
  position_.owed -= is_owed ? 1 : 0;
  return &context_;
}

// Past `most_lines`, lines with hits are returned only as context of the last counted line.
const LineResult* LineSearch::take_group() {
  std::uint64_t& owed = position_.owed;
  owed = position_.counted < options_.most_lines ? options_.after
                                                 : owed - std::min(owed, group_.count);
  position_.counted += group_.count;
  position_.place.offset = group_.lines.end + 1;
  number_ = group_.lines.number + group_.count;
  has_group_ = false;
  return &group_;
}

}  // namespace sufx
