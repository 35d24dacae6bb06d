// Reading and searching an index, in place.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/control.h"
#include "sufx/cursor.h"
#include "sufx/error.h"
#include "sufx/outline.h"
#include "sufx/query.h"
#include "sufx/sequence.h"
#include "sufx/stats.h"
#include "sufx/suffix_tree.h"

namespace sufx {

class SharedIndex;

/// A snapshot of an index. Later writes are not visible; open another to see them. Opening reads a
/// few hundred bytes, a copy is O(1), and any number of threads may use one `Index` at once. One
/// that was opened by its path also works in the child of a `fork`, if no thread was using it; its
/// cursors do not.
///
/// Results are in the newest versions of the documents, in the order in which those were first
/// indexed and then by offset. No result spans two documents. An empty pattern, or the name of no
/// document, throws `Error`. A visitor may call the index, and may throw.
class Index {
 public:
  /// Opens the index with all that its writer, if it has one, has taken in. If the writer cannot be
  /// reached within two seconds, or already has 256 readers, the result is the last commit, and
  /// `notify` is told. If the writer dies before it has committed the snapshot's text, reading that
  /// text may throw an `Error` of the kind `kLocked`.
  explicit Index(const std::string& path, const Notify& notify = {});
  /// Opens only what is committed to the file.
  [[nodiscard]] static Index last_commit(const std::string& path);

  // An index has no moved-from state: a move copies.
  Index(const Index& other) noexcept = default;
  Index& operator=(const Index& other) noexcept = default;
  ~Index() = default;

  /// Returns the same snapshot, whose calls and cursors obey `control` in place of this one's. The
  /// result starts with empty caches.
  [[nodiscard]] Index with(Control control) const;

  // The whole.

  [[nodiscard]] const std::string& path() const;
  /// Identifies the snapshot among those of its index, as a key for caches. Snapshots with
  /// different text have different ids, but for the chance that two CRCs agree.
  [[nodiscard]] std::uint64_t id() const;
  /// Reads nothing. O(segments).
  [[nodiscard]] IndexStats stats() const;
  /// Each segment is a tree of its own, so these are sums, and the longest repeat within any one.
  /// They include old and removed text. It reads one block a segment.
  [[nodiscard]] TreeFigures tree_figures() const;

  // The text. A name may be `NAME@N`.

  [[nodiscard]] std::vector<DocumentInfo> documents() const;
  /// Lists the same documents in constant memory.
  [[nodiscard]] std::unique_ptr<DocumentCursor<DocumentInfo>> list(
      std::string_view bookmark = {}) const;
  [[nodiscard]] std::optional<DocumentInfo> document(std::string_view name) const;
  /// Returns a reader, which may outlive this object.
  [[nodiscard]] std::unique_ptr<DocumentReader> open(std::string_view name) const;
  /// Returns the bytes at [`begin`, `end`), cut off at the document's end. Throws
  /// `std::out_of_range` if `begin` exceeds `end` or the document's size.
  [[nodiscard]] std::string text(std::string_view name, std::uint64_t begin = 0,
                                 std::uint64_t end = UINT64_MAX) const;
  /// Returns how many bytes from two offsets on, or backward before them, are the same. It reads
  /// those bytes; a `Sequence` answers many such questions faster.
  [[nodiscard]] std::uint64_t lce(std::string_view name, std::uint64_t offset,
                                  std::string_view other, std::uint64_t other_offset,
                                  Direction direction = Direction::kForward) const;
  /// Returns the suffix tree of one document, which can grow on. O(size) if a segment has just that
  /// text, and otherwise as slow as appending it.
  [[nodiscard]] SuffixTree tree(std::string_view name) const;

  // Counting.

  /// Counts occurrences, overlapping ones too. It reads at most two pages a segment for each byte
  /// of `pattern`, however often that occurs, unless the segment has old or removed text.
  [[nodiscard]] std::uint64_t count(std::string_view pattern) const;
  /// Counts each pattern. For many patterns it reads each page once, on all cores.
  [[nodiscard]] std::vector<std::uint64_t> count_each(std::span<const std::string> patterns) const;
  /// Counts the hits of each pattern, as `hits` would find them for that pattern alone. Throws
  /// `Error` for expressions, edits and conditions on lines. With `ignores_case`, `edges` or
  /// `takes` it takes as long as finding the hits.
  [[nodiscard]] std::vector<std::uint64_t> count_hits(const Query& query) const;
  /// Counts what follows `pattern`, commonest first and then by its bytes. It is about as quick as
  /// `count`.
  [[nodiscard]] std::vector<Continuation> next_symbols(std::string_view pattern,
                                                       Unit unit = Unit::kCharacters) const;
  /// Counts the next word, after the occurrences that do not end inside one. It reads the text
  /// after each.
  [[nodiscard]] std::vector<Continuation> next_words(std::string_view pattern) const;
  /// Counts what follows `pattern` as those two do, with more choices. Backing off takes a binary
  /// search over the suffixes, with one lookup for each step.
  [[nodiscard]] Continuations next(std::string_view pattern, const NextOptions& options) const;

  // Searching. Making a cursor looks the query up in every segment, and throws for a bad query or
  // bookmark. Text is read only as results are taken.

  /// Finds the hits: of literals, every occurrence; of an expression, each match after the end of
  /// the last; and with edits, the best of those that overlap.
  [[nodiscard]] std::unique_ptr<DocumentCursor<Hit>> hits(const Query& query,
                                                          std::string_view bookmark = {}) const;
  /// Finds, once, each line that has some of a hit, and the context that `options` ask for. In
  /// the order of time a document may come many times, and a bookmark holds for this snapshot only.
  [[nodiscard]] std::unique_ptr<DocumentCursor<LineResult>> lines(
      const Query& query, const LineOptions& options = {}, std::string_view bookmark = {}) const;
  /// Finds the documents that have a hit.
  [[nodiscard]] std::unique_ptr<DocumentCursor<DocumentInfo>> documents_with(
      const Query& query, std::string_view bookmark = {}) const;
  /// Counts the lines with hits by their times, from the first to the last of those. The bins have
  /// the finest round width, in local time, of which at most `most_bins` suffice.
  [[nodiscard]] std::vector<TimeBin> histogram(const Query& query,
                                               std::uint64_t most_bins = 60) const;
  /// Finds the sites of patterns in DNA, by document, start, pattern and strand. A bookmark holds
  /// for this snapshot only.
  [[nodiscard]] std::unique_ptr<Cursor<Site>> sites(const SiteQuery& query,
                                                    std::string_view bookmark = {}) const;
  /// Counts the sites of each pattern, which takes as long as finding them.
  [[nodiscard]] std::vector<std::uint64_t> count_sites(const SiteQuery& query) const;
  /// Returns what `Site::record` would be for each of these documents.
  [[nodiscard]] std::vector<std::string> record_names(std::vector<std::string> documents) const;
  /// Visits the results of `hits`.
  void find(const Query& query,
            const std::function<Next(std::string_view document, const Hit&)>& visit) const;
  /// Visits the results of `lines`, each with its text.
  void find_lines(const Query& query, const std::function<Next(const FoundLine&)>& visit) const;

  // Work on all of the text. docs/limits.md gives the memory that each call needs. A bookmark of
  // these cursors holds for this snapshot only, and going on from it does the earlier work again.

  /// Finds the maximal repeats, longest first and then by where they first occur. It takes one tree
  /// over all documents, which must have under 4 GiB.
  [[nodiscard]] std::unique_ptr<Cursor<Repeat>> repeats(const RepeatOptions& options,
                                                        std::string_view bookmark = {}) const;
  /// Visits the results of `repeats`.
  void find_repeats(const RepeatOptions& options,
                    const std::function<void(const Repeat&)>& visit) const;
  /// Finds the later copies of long passages, in order. Its memory depends on the size of a
  /// segment, and its time on that of the text, and on the square of the number of segments.
  [[nodiscard]] std::unique_ptr<Cursor<Duplicate>> duplicates(const DuplicateOptions& options = {},
                                                              std::string_view bookmark = {}) const;
  /// Finds what a `MatchFinder` does. `queries`, and the text that they view, must outlive the
  /// cursor.
  [[nodiscard]] std::unique_ptr<Cursor<Match>> matches(std::span<const NamedText> queries,
                                                       std::uint64_t min_length,
                                                       std::string_view bookmark = {}) const;
  /// Passes `queries` through a `MatchFinder`.
  Coverage find_matches(std::span<const NamedText> queries, std::uint64_t min_length,
                        const std::function<void(const Match&)>& visit = {}) const;
  /// Returns the part of the tree at and below `pattern`, or for an empty pattern the whole, down
  /// to `levels` below that; or none if there is no such text. Each level takes O(suffixes), with
  /// their documents in memory. Throws `Error` if those or the nodes are too many.
  [[nodiscard]] std::optional<Outline> outline(std::string_view pattern = {},
                                               std::optional<std::uint64_t> levels = {}) const;
  /// Checks every byte of the snapshot's last commit, and that the index agrees with the text.
  /// Throws `Error` at the first fault. Returns how many bytes follow that commit in the file,
  /// unchecked.
  std::uint64_t verify() const;  // NOLINT(modernize-use-nodiscard): the check is the point.

 private:
  friend class SharedIndex;

  explicit Index(std::shared_ptr<const SharedIndex> shared) : shared_(std::move(shared)) {}

  std::shared_ptr<const SharedIndex> shared_;
};

/// Finds the maximal matches between an index and queries of any length, which it takes as they
/// stream. It uses all cores, and loads a segment's tree mostly for very repetitive text. One
/// thread calls a finder. After `finish`, or after a call has thrown, every call throws `Error`.
class MatchFinder {
 public:
  /// `visit` gets every maximal match of at least `min_length` bytes, which is from 1 to 2^26: by
  /// query, then by offset in it, and then by place in the index. Without a visitor only the
  /// coverage is found, in time linear in the text and the queries however many matches there are.
  /// `visit_query` gets every query in order, some time after its last match.
  MatchFinder(const Index& index, std::uint64_t min_length,
              std::function<void(const Match&)> visit = {},
              std::function<void(const QueryCoverage&)> visit_query = {});
  /// A query's matches on the reverse strand come after the others, from its end backward.
  MatchFinder(const Index& index, const MatchOptions& options,
              std::function<void(const Match&)> visit,
              std::function<void(const QueryCoverage&)> visit_query);
  MatchFinder(MatchFinder&& other) noexcept;
  MatchFinder& operator=(MatchFinder&& other) noexcept;
  ~MatchFinder();

  [[nodiscard]] std::uint64_t min_length() const { return min_length_; }

  /// Begins a query. No match spans two.
  void start(std::string name);
  /// Appends to the query. Before any `start`, it begins one with an empty name.
  void append(std::string_view text);
  /// Passes on the last matches, and returns the coverage of all queries.
  Coverage finish();

 private:
  struct Work;
  template <class Call>
  void run(Call call);

  std::uint64_t min_length_;
  std::unique_ptr<Work> work_;
};

/// Visits the results that `Index::lines` has for the index at `path`, and then those of each line
/// that is added, once it has its newline. It returns when `visit` returns false or a stop is
/// requested. No line is missed or comes twice, while writers come and go and rewrite the file. A
/// new version of a document comes from its start.
///
/// The order of time applies to the lines that are there at first, and `most_lines` cannot be used.
/// `before_waiting` is called whenever all lines so far have been visited.
void follow_lines(const std::string& path, const Query& query, const LineOptions& options,
                  const std::function<bool(DocumentReader&, const LineResult&)>& visit,
                  const std::function<void()>& before_waiting = {}, const Control& control = {});

/// Does `Index::last_commit(path).verify()`.
void verify(const std::string& path);

}  // namespace sufx
