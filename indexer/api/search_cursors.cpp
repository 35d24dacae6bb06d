// The cursors whose results come document by document: documents, hits and lines.
#include <deque>
#include <set>
#include <tuple>

#include "indexer/api/bookmark.h"
#include "indexer/api/shared_index.h"
#include "indexer/api/stored_document.h"
#include "indexer/lines/ordered_lines.h"

namespace sufx {
namespace {

// A bookmark begins with a document's number, its version and the CRC of its name. Version 0 stands
// for the place before all documents.

/// The document that came last.
using DocumentMark = Bookmark<'d', 3>;
/// A document, and the least offset and pattern that are still wanted in it.
using HitMark = Bookmark<'h', 5>;
/// A document, and the offset and the counts of a `LinePosition` in it.
using LineMark = Bookmark<'l', 6>;
/// This one is as `mark_for` says instead.
using OrderMark = Bookmark<'o', 2>;

template <class Mark>
DocumentId id_in(const Mark& mark) {
  return {mark.numbers[0], mark.numbers[1]};
}

template <class Mark, class... Numbers>
Mark mark_in(const Document& document, Numbers... numbers) {
  return {{document.id.number, document.id.version, checksum(document.name), numbers...}};
}

template <class Result>
class CursorBase : public DocumentCursor<Result> {
 public:
  [[nodiscard]] DocumentReader& document() final { return *document_; }
  [[nodiscard]] bool starts_document() const final { return starts_document_; }

 protected:
  template <class Mark>
  CursorBase(const Index& index, const Mark& mark) : readers_(SharedIndex::lend(index)) {
    // Writing an index afresh may give its documents other numbers and versions.
    if (const DocumentId id = id_in(mark); id != DocumentId()) {
      const std::optional<Document> newest = readers_->index.catalogue().newest(id.number);
      if (!newest || newest->id < id || checksum(newest->name) != mark.numbers[2])
        throw stale_bookmark_error();
    }
    read_through(readers_->text);
  }

  void read_through(TextReader& text) {
    document_.emplace(std::shared_ptr<TextReader>(readers_, &text));
  }
  void turn_to(const Document& document) { starts_document_ = document_->turn_to(document); }
  void check_stop() const { throw_if_stopped(readers_->index.monitor().stop()); }

  std::shared_ptr<Readers> readers_;
  std::optional<StoredDocument> document_;

 private:
  bool starts_document_ = false;
};

/// Lists the live documents, or those that a search finds.
class ListCursor final : public CursorBase<DocumentInfo> {
 public:
  ListCursor(const Index& index, const Query* query, DocumentMark mark)
      : CursorBase(index, mark), mark_(mark) {
    if (query != nullptr)
      read_through(
          search_
              .emplace(readers_->index, *query, Wanted::kLines, Strategy::kCheapest, first_wanted())
              .text());
  }

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }
  void skip_document() override {}

 private:
  static constexpr std::size_t kBatch = 128;

  [[nodiscard]] DocumentOffset first_wanted() const {
    return {{id_in(mark_) == DocumentId() ? 0 : id_in(mark_).number + 1, 0}};
  }

  const DocumentInfo* advance() override {
    check_stop();
    if (!(search_ ? turn_to_next_found(*search_) : turn_to_next_listed())) return nullptr;
    mark_ = mark_in<DocumentMark>(document_->record());
    return &document_->info();
  }

  bool turn_to_next_found(FilteredSearch& search) {
    search.skip_to(first_wanted());
    if (!search.next()) return false;
    turn_to(*search.document());
    return true;
  }

  bool turn_to_next_listed() {
    if (batch_.empty()) {
      readers_->index.catalogue().scan_documents(first_wanted().document,
                                                 [this](Document&& document) {
                                                   if (document.is_live())
                                                     batch_.push_back(std::move(document));
                                                   return batch_.size() < kBatch;
                                                 });
    }
    if (batch_.empty()) return false;
    turn_to(batch_.front());
    batch_.pop_front();
    return true;
  }

  DocumentMark mark_;
  std::optional<FilteredSearch> search_;
  std::deque<Document> batch_;
};

class HitCursor final : public CursorBase<Hit> {
 public:
  HitCursor(const Index& index, const Query& query, HitMark mark)
      : CursorBase(index, mark),
        mark_(mark),
        search_(readers_->index, query, Wanted::kAllHits, Strategy::kCheapest, start_for(query)) {
    read_through(search_.text());
  }

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }

  void skip_document() override {
    if (!document_->has_document()) return;
    mark_ = mark_in<HitMark>(document_->record(), kWholeDocument, 0U);
    search_.skip_to({id_in(mark_), kWholeDocument});
  }

 private:
  // Which of overlapping near hits is best depends on the whole line.
  [[nodiscard]] DocumentOffset start_for(const Query& query) const {
    const DocumentId id = id_in(mark_);
    const std::uint64_t offset = mark_.numbers[3];
    const std::optional<Document> document =
        query.most_edits ? readers_->index.catalogue().find(id) : std::nullopt;
    return {id, document && offset <= document->size
                    ? readers_->text.start_of_line(*document, offset)
                    : offset};
  }

  const Hit* advance() override {
    check_stop();
    while (const std::optional<Hit> hit = search_.next()) {
      const Document& document = *search_.document();
      auto& [number, version, name, offset, pattern] = mark_.numbers;
      if (document.id == id_in(mark_) &&
          std::tie(hit->begin, hit->pattern) < std::tie(offset, pattern))
        continue;
      turn_to(document);
      if (document.id != id_in(mark_)) mark_ = mark_in<HitMark>(document, 0U, 0U);
      offset = hit->begin;
      pattern = hit->pattern + 1;
      return &(hit_ = *hit);
    }
    return nullptr;
  }

  HitMark mark_;
  FilteredSearch search_;
  Hit hit_;
};

class LineCursor final : public CursorBase<LineResult> {
 public:
  LineCursor(const Index& index, const Query& query, const LineOptions& options, LineMark mark)
      : CursorBase(index, mark),
        start_(mark),
        search_(readers_->index, query, options, Strategy::kCheapest, position_of(mark)) {
    read_through(search_.text());
  }

  [[nodiscard]] std::string bookmark() const override {
    const auto& [place, owed, counted] = search_.position();
    return (search_.document() ? mark_in<LineMark>(*search_.document(), place.offset, owed, counted)
                               : start_)
        .text();
  }

  void skip_document() override {
    if (document_->has_document() && document_->record().id == search_.position().place.document)
      search_.skip_document();
  }

 private:
  static LinePosition position_of(LineMark mark) {
    const auto [number, version, name, offset, owed, counted] = mark.numbers;
    return {{{number, version}, offset}, owed, counted};
  }

  const LineResult* advance() override {
    check_stop();
    const LineResult* const result = search_.next();
    if (result != nullptr) turn_to(*search_.document());
    return result;
  }

  LineMark start_;
  LineSearch search_;
};

class OrderedCursor final : public CursorBase<LineResult> {
 public:
  OrderedCursor(const Index& index, const Query& query, const LineOptions& options, OrderMark mark)
      : CursorBase(index, DocumentMark()), mark_(mark), lines_(readers_->index, query, options) {
    read_through(lines_.text());
    for (std::uint64_t left = mark.numbers[0]; left > 0 && lines_.next() != nullptr;) --left;
  }

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }

  void skip_document() override {
    if (document_->has_document()) skipped_.insert(document_->record().id);
  }

 private:
  const LineResult* advance() override {
    check_stop();
    while (const LineResult* const result = lines_.next()) {
      ++mark_.numbers[0];
      if (skipped_.contains(lines_.document()->id)) continue;
      turn_to(*lines_.document());
      return result;
    }
    return nullptr;
  }

  OrderMark mark_;
  OrderedLines lines_;
  std::set<DocumentId> skipped_;
};

}  // namespace

std::unique_ptr<DocumentCursor<DocumentInfo>> Index::list(std::string_view bookmark) const {
  return std::make_unique<ListCursor>(*this, nullptr, DocumentMark::parse(bookmark));
}

std::unique_ptr<DocumentCursor<DocumentInfo>> Index::documents_with(
    const Query& query, std::string_view bookmark) const {
  return std::make_unique<ListCursor>(*this, &query, DocumentMark::parse(bookmark));
}

std::unique_ptr<DocumentCursor<Hit>> Index::hits(const Query& query,
                                                 std::string_view bookmark) const {
  return std::make_unique<HitCursor>(*this, query, HitMark::parse(bookmark));
}

std::unique_ptr<DocumentCursor<LineResult>> Index::lines(const Query& query,
                                                         const LineOptions& options,
                                                         std::string_view bookmark) const {
  if (options.by_time || options.last)
    return std::make_unique<OrderedCursor>(*this, query, options,
                                           mark_for<OrderMark>(*this, bookmark));
  return std::make_unique<LineCursor>(*this, query, options, LineMark::parse(bookmark));
}

}  // namespace sufx
