// Reading and searching an index file, in place.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/error.h"
#include "sufx/query.h"
#include "sufx/sequence.h"
#include "sufx/suffix_tree.h"

namespace sufx {

class IndexReader;

struct DocumentInfo {
  std::string name;
  /// From 1. The older ones can be read as `NAME@1`, `NAME@2` and so on.
  std::uint64_t version = 0;
  std::uint64_t size = 0;
  /// A last line without a newline counts.
  std::uint64_t lines = 0;

  friend bool operator==(const DocumentInfo&, const DocumentInfo&) = default;
};

/// One moment of an index. It goes on showing that whatever is written later; open another to see
/// more. Opening reads a few hundred bytes, so give each thread its own: it is not thread-safe.
///
/// Results are in the newest versions of the documents, in the order in which those were first
/// indexed and then by offset. None spans two documents. An empty pattern, or the name of no
/// document, throws `Error`. A visitor may call the index, and may throw. After a move it may only
/// be destroyed or assigned to.
class Index {
 public:
  /// If the index has a writer, the result has all that the writer has taken in. If that cannot be
  /// reached within two seconds, it has the last commit, and `notify` is told.
  explicit Index(const std::string& path, const Notify& notify = {});
  Index(Index&& other) noexcept;
  Index& operator=(Index&& other) noexcept;
  ~Index();

  // The text. A name may be `NAME@N`.

  [[nodiscard]] std::vector<DocumentInfo> documents() const;
  [[nodiscard]] std::optional<DocumentInfo> document(std::string_view name) const;
  /// The bytes at [`begin`, `end`), cut off at the document's end. `begin` is at most that and
  /// `end`.
  [[nodiscard]] std::string text(std::string_view name, std::uint64_t begin = 0,
                                 std::uint64_t end = UINT64_MAX) const;
  /// How many bytes from two offsets on, or backward before them, are the same. It reads them: a
  /// `Sequence` is for asking often.
  [[nodiscard]] std::uint64_t lce(std::string_view name, std::uint64_t offset,
                                  std::string_view other, std::uint64_t other_offset,
                                  Direction direction = Direction::kForward) const;
  /// The suffix tree of one document, which can grow on. O(size) if a segment has just that text,
  /// and otherwise as slow as appending it.
  [[nodiscard]] SuffixTree tree(std::string_view name) const;

  // Searching.

  /// Occurrences, overlapping ones too. Reads at most two pages a segment for each byte of
  /// `pattern`, however often it occurs, unless the segment has old or removed text.
  [[nodiscard]] std::uint64_t count(std::string_view pattern) const;
  /// The same for each. Of many, it unpacks each page once, on all cores.
  [[nodiscard]] std::vector<std::uint64_t> count_each(std::span<const std::string> patterns) const;

  /// Visits the hits: of literals, every occurrence; of an expression, each match after the end of
  /// the last; and with edits, the best of those that overlap.
  void find(const Query& query,
            const std::function<Next(std::string_view document, const Hit&)>& visit) const;
  /// Visits, once, each line that has some of a hit.
  void find_lines(const Query& query, const std::function<Next(const FoundLine&)>& visit) const;

  /// What follows `pattern`, commonest first and then by its bytes. About as quick as `count`.
  [[nodiscard]] std::vector<Continuation> next_symbols(std::string_view pattern,
                                                       Unit unit = Unit::kCharacters) const;
  /// The next word, after the occurrences that do not end inside one. It reads the text after each.
  [[nodiscard]] std::vector<Continuation> next_words(std::string_view pattern) const;

  // Work on all of the text. Each needs about 13 times the text of one tree in memory.

  /// Visits the maximal repeats, longest first and then by where they first occur. It takes one
  /// tree over all documents, which must have under 4 GiB.
  void find_repeats(const RepeatOptions& options,
                    const std::function<void(const Repeat&)>& visit) const;
  /// Visits every maximal match of at least `min_length` bytes, from 1 to 2^26, by query, then by
  /// offset in it, and then by place in the index. Without a visitor it finds only the coverage, in
  /// time that does not depend on how many matches there are. It loads each segment's tree in turn.
  Coverage find_matches(std::span<const NamedText> queries, std::uint64_t min_length,
                        const std::function<void(const Match&)>& visit = {}) const;

 private:
  friend class Writer;
  struct Parts;

  explicit Index(IndexReader state);

  std::unique_ptr<Parts> parts_;
};

/// Checks every byte of the last commit at `path`, and that the index agrees with the text. Throws
/// `Error` at the first fault.
void verify(const std::string& path);

}  // namespace sufx
