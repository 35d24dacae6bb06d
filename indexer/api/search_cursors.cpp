// The cursors whose results come document by document: documents, hits and lines.
#include <deque>
#include <tuple>

#include "indexer/api/bookmark.h"
#include "indexer/api/shared_index.h"
#include "indexer/api/stored_document.h"
#include "indexer/query/line_search.h"

namespace sufx {
namespace {

/// The number of the first document that is still wanted.
using DocumentMark = Bookmark<'d', 1>;
/// A document's number and version, and the least offset and pattern that are still wanted in it.
using HitMark = Bookmark<'h', 4>;
/// The members of a `LinePosition`.
using LineMark = Bookmark<'l', 5>;

template <class Result>
class CursorBase : public DocumentCursor<Result> {
 public:
  [[nodiscard]] DocumentReader& document() final { return *document_; }
  [[nodiscard]] bool starts_document() const final { return starts_document_; }

 protected:
  explicit CursorBase(const Index& index) : readers_(SharedIndex::lend(index)) {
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
      : CursorBase(index), mark_(mark) {
    if (query != nullptr)
      read_through(
          search_
              .emplace(readers_->index, *query, Wanted::kLines, Strategy::kCheapest, first_wanted())
              .text());
  }

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }
  void skip_document() override {}

 private:
  static constexpr std::size_t kBatch = 256;

  [[nodiscard]] DocumentOffset first_wanted() const { return {{mark_.numbers[0], 0}}; }

  const DocumentInfo* advance() override {
    check_stop();
    if (!(search_ ? turn_to_next_found(*search_) : turn_to_next_listed())) return nullptr;
    mark_ = {{document_->record().id.number + 1}};
    return &document_->info();
  }

  bool turn_to_next_found(Search& search) {
    search.skip_to(first_wanted());
    if (!search.next()) return false;
    turn_to(*search.document());
    return true;
  }

  bool turn_to_next_listed() {
    if (batch_.empty()) {
      readers_->index.catalogue().scan_documents(first_wanted().document,
                                                 [this](Document document) {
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
  std::optional<Search> search_;
  std::deque<Document> batch_;
};

class HitCursor final : public CursorBase<Hit> {
 public:
  HitCursor(const Index& index, const Query& query, HitMark mark)
      : CursorBase(index),
        mark_(mark),
        search_(readers_->index, query, Wanted::kAllHits, Strategy::kCheapest, start_for(query)) {
    read_through(search_.text());
  }

  [[nodiscard]] std::string bookmark() const override { return mark_.text(); }

  void skip_document() override {
    if (!document_->has_document()) return;
    const DocumentId id = document_->record().id;
    mark_ = {{id.number, id.version, kWholeDocument, 0}};
    search_.skip_to({id, kWholeDocument});
  }

 private:
  // Which of overlapping near hits is best depends on the whole line.
  [[nodiscard]] DocumentOffset start_for(const Query& query) const {
    const auto [number, version, offset, pattern] = mark_.numbers;
    const DocumentId id{number, version};
    const std::optional<Document> document =
        query.most_edits ? readers_->index.catalogue().find(id) : std::nullopt;
    return {id, document && offset <= document->size ? readers_->text.start_of_line(id, offset)
                                                     : offset};
  }

  const Hit* advance() override {
    check_stop();
    while (const std::optional<Hit> hit = search_.next()) {
      const Document& document = *search_.document();
      HitMark place{{document.id.number, document.id.version, hit->begin, hit->pattern}};
      if (place.numbers < mark_.numbers) continue;
      turn_to(document);
      ++place.numbers.back();
      mark_ = place;
      return &(hit_ = *hit);
    }
    return nullptr;
  }

  HitMark mark_;
  Search search_;
  Hit hit_;
};

class LineCursor final : public CursorBase<LineResult> {
 public:
  LineCursor(const Index& index, const Query& query, const LineOptions& options, LineMark mark)
      : CursorBase(index),
        search_(readers_->index, query, options, Strategy::kCheapest, position_of(mark)) {
    read_through(search_.text());
  }

  [[nodiscard]] std::string bookmark() const override {
    const auto& [place, owed, counted] = search_.position();
    return LineMark{{place.document.number, place.document.version, place.offset, owed, counted}}
        .text();
  }

  void skip_document() override {
    if (document_->has_document() && document_->record().id == search_.position().place.document)
      search_.skip_document();
  }

 private:
  static LinePosition position_of(LineMark mark) {
    const auto [number, version, offset, owed, counted] = mark.numbers;
    return {{{number, version}, offset}, owed, counted};
  }

  const LineResult* advance() override {
    check_stop();
    const LineResult* const result = search_.next();
    if (result != nullptr) turn_to(*search_.document());
    return result;
  }

  LineSearch search_;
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
  return std::make_unique<LineCursor>(*this, query, options, LineMark::parse(bookmark));
}

}  // namespace sufx
