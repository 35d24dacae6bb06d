// The public index: each call borrows readers of its snapshot, and passes them to a query.
#include "sufx/index.h"

#include <utility>

#include "indexer/analysis/next.h"
#include "indexer/analysis/outline.h"
#include "indexer/api/shared_index.h"
#include "indexer/api/stored_document.h"
#include "indexer/lines/histogram.h"
#include "indexer/live/client.h"
#include "indexer/live/follow_lines.h"
#include "indexer/query/count.h"
#include "indexer/read/load_tree.h"
#include "indexer/read/stats.h"
#include "indexer/read/verify.h"

namespace sufx {
namespace {

template <class Result, class Visit>
void visit_results(DocumentCursor<Result>& cursor, Visit visit) {
  while (const Result* const result = cursor.next()) {
    const Next next = visit(cursor.document(), *result);
    if (next == Next::kNothing) return;
    if (next == Next::kDocument) cursor.skip_document();
  }
}

}  // namespace

Index::Index(const std::string& path, const Notify& notify)
    : Index(SharedIndex::make(open_live(path, notify))) {}

Index Index::last_commit(const std::string& path) {
  return SharedIndex::make(Snapshot::of_last_commit(IndexFile::open(FileSystem::system(), path)));
}

Index Index::with(Control control) const {
  return SharedIndex::make(shared_->snapshot, std::move(control));
}

const std::string& Index::path() const { return shared_->snapshot.file->path(); }

std::uint64_t Index::id() const {
  const Snapshot& snapshot = shared_->snapshot;
  return std::uint64_t{checksum(snapshot.manifest.encode())} << 32U |
         snapshot.file->commit().value().checksum;
}

IndexStats Index::stats() const { return stats_of(SharedIndex::lend(*this)->index); }

TreeFigures Index::tree_figures() const {
  return sufx::tree_figures(SharedIndex::lend(*this)->index);
}

std::vector<DocumentInfo> Index::documents() const {
  std::vector<DocumentInfo> all;
  for (const auto cursor = list(); const DocumentInfo* const each = cursor->next();)
    all.push_back(*each);
  return all;
}

std::optional<DocumentInfo> Index::document(std::string_view name) const {
  const std::optional<Document> found = SharedIndex::lend(*this)->index.find_document(name);
  if (!found) return std::nullopt;
  return DocumentInfo{found->name, found->id.version, found->size, found->lines()};
}

std::unique_ptr<DocumentReader> Index::open(std::string_view name) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  auto document =
      std::make_unique<StoredDocument>(std::shared_ptr<TextReader>(readers, &readers->text));
  document->turn_to(readers->index.document(name));
  return document;
}

std::string Index::text(std::string_view name, std::uint64_t begin, std::uint64_t end) const {
  const std::unique_ptr<DocumentReader> reader = open(name);
  const std::uint64_t last = std::min(end, reader->info().size);
  std::string bytes;
  bytes.reserve(last - std::min(begin, last));
  reader->read({begin, end}, [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

std::uint64_t Index::lce(std::string_view name, std::uint64_t offset, std::string_view other,
                         std::uint64_t other_offset, Direction direction) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  const Document first = readers->index.document(name);
  const Document second = readers->index.document(other);
  check_offset(first, offset);
  check_offset(second, other_offset);
  readers->index.catalogue().require_kept(first, offset);
  readers->index.catalogue().require_kept(second, other_offset);
  return readers->text.lce(first, offset, second, other_offset, direction);
}

SuffixTree Index::tree(std::string_view name) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  const Document document = readers->index.document(name);
  readers->index.catalogue().require_kept(document, 0);
  if (document.size == 0) return {};
  return SuffixTree(
      std::make_unique<PackedTree>(tree_of(readers->index, parts_of({&document, 1}))));
}

std::uint64_t Index::count(std::string_view pattern) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  return sufx::count(readers->index, pattern, Strategy::kCheapest, &readers->segments);
}

std::vector<std::uint64_t> Index::count_each(std::span<const std::string> patterns) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  return sufx::count_each(readers->index, patterns, &readers->segments);
}

std::vector<std::uint64_t> Index::count_hits(const Query& query) const {
  const std::shared_ptr<Readers> readers = SharedIndex::lend(*this);
  return sufx::count_hits(readers->index, query, &readers->segments);
}

std::vector<Continuation> Index::next_symbols(std::string_view pattern, Unit unit) const {
  using enum NextOptions::Symbols;
  return next(pattern, {unit == Unit::kBytes ? kBytes : kCharacters}).all;
}

std::vector<Continuation> Index::next_words(std::string_view pattern) const {
  return next(pattern, {NextOptions::Symbols::kWords}).all;
}

Continuations Index::next(std::string_view pattern, const NextOptions& options) const {
  return continuations(SharedIndex::lend(*this)->index, pattern, options);
}

std::vector<TimeBin> Index::histogram(const Query& query, std::uint64_t most_bins) const {
  return sufx::histogram(SharedIndex::lend(*this)->index, query, most_bins);
}

void Index::find(const Query& query,
                 const std::function<Next(std::string_view, const Hit&)>& visit) const {
  visit_results(*hits(query), [&](DocumentReader& document, const Hit& hit) {
    return visit(document.info().name, hit);
  });
}

void Index::find_lines(const Query& query,
                       const std::function<Next(const FoundLine&)>& visit) const {
  visit_results(*lines(query), [&](DocumentReader& document, const LineResult& found) {
    const auto [number, begin, end] = found.lines;
    return visit({document.info().name, number, begin, document.view({begin, end}), found.hits});
  });
}

void Index::find_repeats(const RepeatOptions& options,
                         const std::function<void(const Repeat&)>& visit) const {
  for (const auto cursor = repeats(options); const Repeat* const repeat = cursor->next();)
    visit(*repeat);
}

Coverage Index::find_matches(std::span<const NamedText> queries, std::uint64_t min_length,
                             const std::function<void(const Match&)>& visit) const {
  MatchFinder finder(*this, min_length, visit);
  for (const auto& [name, text] : queries) {
    finder.start(std::string(name));
    finder.append(text);
  }
  return finder.finish();
}

std::optional<Outline> Index::outline(std::string_view pattern,
                                      std::optional<std::uint64_t> levels) const {
  return sufx::outline(SharedIndex::lend(*this)->index, pattern, levels);
}

std::uint64_t Index::verify() const {
  const std::shared_ptr<const IndexFile>& file = shared_->snapshot.file;
  sufx::verify(IndexReader(Snapshot::of_last_commit(file), shared_->control));
  return file->uncommitted_bytes();
}

void follow_lines(const std::string& path, const Query& query, const LineOptions& options,
                  const std::function<bool(DocumentReader&, const LineResult&)>& visit,
                  const std::function<void()>& before_waiting, const Control& control) {
  const VisitLine visit_stored = [&](TextReader& text, const Document& record,
                                     const LineResult& found) {
    StoredDocument document({std::shared_ptr<TextReader>(), &text});  // It does not own the reader.
    document.turn_to(record);
    return visit(document, found);
  };
  try {
    follow_index(path, query, options, visit_stored, before_waiting, control);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::kStopped) throw;
  }
}

void verify(const std::string& path) { Index::last_commit(path).verify(); }

}  // namespace sufx
