// The public index: documents go by their names, and one object has every query.
#include "sufx/index.h"

#include <algorithm>
#include <stdexcept>

#include "indexer/analysis/matches.h"
#include "indexer/analysis/next.h"
#include "indexer/analysis/repeats.h"
#include "indexer/live/client.h"
#include "indexer/query/count.h"
#include "indexer/query/line_search.h"
#include "indexer/query/search.h"
#include "indexer/read/load_tree.h"
#include "indexer/read/verify.h"

namespace sufx {
namespace {

DocumentInfo info_of(const Document& document) {
  return {document.name, document.id.version, document.size, document.lines()};
}

void check_offset(const Document& document, std::uint64_t offset) {
  if (offset <= document.size) return;
  throw std::out_of_range("offset " + std::to_string(offset) + " is past the end of '" +
                          document.name + "'");
}

}  // namespace

struct Index::Parts {
  explicit Parts(IndexReader opened) : state(std::move(opened)) {}

  IndexReader state;
  TextReader reader{state};  // Searches have their own, so that a visitor may use this.
};

Index::Index(const std::string& path, const Notify& notify)
    : Index(IndexReader(open_live(path, notify))) {}
Index::Index(IndexReader state) : parts_(std::make_unique<Parts>(std::move(state))) {}
Index::Index(Index&& other) noexcept = default;
Index& Index::operator=(Index&& other) noexcept = default;
Index::~Index() = default;

std::vector<DocumentInfo> Index::documents() const {
  std::vector<DocumentInfo> all;
  parts_->state.for_each_document([&](const Document& each) { all.push_back(info_of(each)); });
  return all;
}

std::optional<DocumentInfo> Index::document(std::string_view name) const {
  const std::optional<Document> found = parts_->state.find_document(name);
  return found ? std::optional(info_of(*found)) : std::nullopt;
}

std::string Index::text(std::string_view name, std::uint64_t begin, std::uint64_t end) const {
  const Document document = parts_->state.document(name);
  check_offset(document, begin);
  if (begin > end) throw std::out_of_range("the range begins after its end");
  end = std::min(end, document.size);
  std::string bytes;
  bytes.reserve(end - begin);
  parts_->reader.read(document.id, begin, end, [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

std::uint64_t Index::lce(std::string_view name, std::uint64_t offset, std::string_view other,
                         std::uint64_t other_offset, Direction direction) const {
  const Document first = parts_->state.document(name);
  const Document second = parts_->state.document(other);
  check_offset(first, offset);
  check_offset(second, other_offset);
  return parts_->reader.lce(first, offset, second, other_offset, direction);
}

SuffixTree Index::tree(std::string_view name) const {
  const Document document = parts_->state.document(name);
  if (document.size == 0) return {};
  return SuffixTree(std::make_unique<PackedTree>(tree_of(parts_->state, parts_of({&document, 1}))));
}

std::uint64_t Index::count(std::string_view pattern) const {
  return sufx::count(parts_->state, pattern);
}

std::vector<std::uint64_t> Index::count_each(std::span<const std::string> patterns) const {
  return sufx::count_each(parts_->state, patterns);
}

void Index::find(const Query& query,
                 const std::function<Next(std::string_view, const Hit&)>& visit) const {
  Search search(parts_->state, query);
  while (const std::optional<Hit> hit = search.next()) {
    const Next next = visit(search.document()->name, *hit);
    if (next == Next::kNothing) return;
    if (next == Next::kDocument) search.skip_to({search.document()->id, kWholeDocument});
  }
}

void Index::find_lines(const Query& query,
                       const std::function<Next(const FoundLine&)>& visit) const {
  LineSearch search(parts_->state, query, {});
  TextBuffer buffer;
  while (const LineResult* const found = search.next()) {
    const auto [number, begin, end] = found->lines;
    const Document& document = *search.document();
    const Next next = visit({document.name, number, begin,
                             search.text().view(document.id, begin, end, buffer), found->hits});
    if (next == Next::kNothing) return;
    if (next == Next::kDocument) search.skip_document();
  }
}

std::vector<Continuation> Index::next_symbols(std::string_view pattern, Unit unit) const {
  return sufx::next_symbols(parts_->state, pattern, unit);
}

std::vector<Continuation> Index::next_words(std::string_view pattern) const {
  return sufx::next_words(parts_->state, pattern);
}

void Index::find_repeats(const RepeatOptions& options,
                         const std::function<void(const Repeat&)>& visit) const {
  sufx::find_repeats(parts_->state, options, visit);
}

Coverage Index::find_matches(std::span<const NamedText> queries, std::uint64_t min_length,
                             const std::function<void(const Match&)>& visit) const {
  MatchFinder finder(parts_->state, {.min_length = min_length}, visit);
  for (const auto& [name, text] : queries) {
    finder.start(std::string(name));
    finder.append(text);
  }
  return finder.finish();
}

void verify(const std::string& path) { verify(IndexReader::open(path)); }

}  // namespace sufx
