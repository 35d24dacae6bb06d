// The questions that an `Index` takes, and its answers. Offsets count bytes from 0. The views in an
// answer live until the visitor that gets it returns.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/dna.h"
#include "sufx/edits.h"
#include "sufx/error.h"
#include "sufx/range.h"
#include "sufx/times.h"

namespace sufx {

struct DocumentInfo {
  std::string name;
  /// Versions count from 1. The older ones can be read as `NAME@1`, `NAME@2` and so on.
  std::uint64_t version = 0;
  std::uint64_t size = 0;
  /// A last line without a newline counts.
  std::uint64_t lines = 0;

  friend bool operator==(const DocumentInfo&, const DocumentInfo&) = default;
};

/// Where a hit must begin and end.
enum class Edges : std::uint8_t {
  kAnywhere,
  /// No letter, mark, digit or underscore comes just before or after the hit.
  kWords,
  /// The hit is a whole line, not counting the CR of a CRLF.
  kLines,
};

struct Query {
  static constexpr std::size_t kMostPatternBytes = 256 << 20;

  /// A hit matches any of these patterns, so an empty list has no hits. No pattern may be empty,
  /// and together they have at most 256 MiB.
  std::vector<std::string> patterns{};
  /// Whether the patterns are RE2 expressions, whose hits lie within a line.
  bool is_regex = false;
  /// Uses Unicode's simple case folding, or ASCII folding for `Unit::kBytes`.
  bool ignores_case = false;
  Edges edges = Edges::kAnywhere;
  /// If set, a hit may differ from its pattern by this many edits, and lies within a line. It must
  /// be less than each pattern's length, and cannot be used with `is_regex`.
  std::optional<std::uint64_t> most_edits{};
  EditKinds kinds = EditKinds::kAll;
  Unit unit = Unit::kCharacters;
  /// If set, only the documents whose name it accepts are searched.
  std::function<bool(std::string_view name)> takes{};
  /// Receives warnings about regex syntax that is literal here but an operator in other tools.
  /// It also hears of the documents that a search by time leaves out.
  Notify notify{};

  // The remaining members choose among lines. With any of them no pattern may span lines, and a
  // line that is tested for patterns is held in memory. docs/commands/logs.md defines a line's
  // time.

  /// Whether the lines without a hit are wanted, which with no patterns is all of them. Each has
  /// one empty hit, at its start.
  bool inverts = false;
  /// A line must also have each of these, and none of the next. They are matched as `patterns` are.
  std::vector<std::string> required{};
  std::vector<std::string> excluded{};
  /// A line's time must be at least `since` and before `until`.
  std::optional<Time> since{};
  std::optional<Time> until{};
  /// A format of strptime, for timestamps in no built-in form. With it, all the text is read.
  std::string time_format{};
};

/// What a visitor wants next: another result, those of later documents only, or no more.
enum class Next : std::uint8_t { kResult, kDocument, kNothing };

/// One line that has hits, or several that hits run across.
struct FoundLine {
  std::string_view document;
  /// Counts from 1.
  std::uint64_t number = 0;
  /// Where `text` begins in the document.
  std::uint64_t offset = 0;
  /// The text, without its last newline.
  std::string_view text;
  /// The non-empty hits from left to right, except those that overlap an earlier one. Their offsets
  /// are relative to the document.
  std::span<const Hit> hits;
};

/// Where a line of a document lies. The range leaves out its newline.
struct Line {
  /// Counts from 1.
  std::uint64_t number = 0;
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

struct LineOptions {
  /// Lines of context before and after each line with hits.
  std::uint64_t before = 0;
  std::uint64_t after = 0;
  /// The limit on lines with hits per document. The context of the last one may hold more.
  std::uint64_t most_lines = UINT64_MAX;
  /// Whether results list their hits. A search is quicker without them.
  bool lists_hits = true;
  /// Whether lines come by their times, after those without one. Lines of one time keep the usual
  /// order. This cannot be used with `most_lines`.
  bool by_time = false;
  /// If set, only the last so many lines with hits of that order are wanted. It implies `by_time`.
  std::optional<std::uint64_t> last{};
};

/// One line that has hits, several lines that hits run across, or one line of context. It holds no
/// text, since a line may be larger than memory.
struct LineResult {
  /// The first line's number and beginning, and the last line's end.
  Line lines;
  std::uint64_t count = 1;
  bool is_context = false;
  /// The non-empty hits from left to right, except those that overlap an earlier one.
  std::span<const Hit> hits;
};

/// How many lines with hits have a time from `begin` up to, but without, `end`.
struct TimeBin {
  Time begin;
  Time end;
  std::uint64_t lines = 0;
};

/// Something that follows a pattern, and how often.
struct Continuation {
  std::string text;
  std::uint64_t count = 0;

  friend bool operator==(const Continuation&, const Continuation&) = default;
};

struct NextOptions {
  enum class Symbols : std::uint8_t {
    kCharacters,
    kBytes,
    /// The next word, after the occurrences that do not end inside one.
    kWords,
    /// The next word, after the occurrences that `Edges::kWords` allows.
    kWordsAfterWholeWords,
  };

  Symbols symbols = Symbols::kCharacters;
  /// Whether the context is the longest suffix of the pattern that anything follows. The suffix is
  /// not empty, and begins at a character, or at any byte for `kBytes`. For
  /// `kWordsAfterWholeWords`, no word character of the pattern comes just before it.
  bool backs_off = false;
};

struct Continuations {
  /// How many of the pattern's last bytes the continuations follow, or 0 if there are none.
  std::uint64_t context_length = 0;
  /// The commonest come first, and then they are ordered by their bytes.
  std::vector<Continuation> all;
};

struct DuplicateOptions {
  /// The fewest bytes in a passage, from 1 to 2^26.
  std::uint64_t min_length = 100;
  /// With characters, a range is narrowed until it splits none.
  Unit unit = Unit::kCharacters;
};

/// A maximal range of a document that consists of passages which also start earlier in the index.
struct Duplicate {
  std::string_view document;
  Range range;
};

struct RepeatOptions {
  enum class Symbols : std::uint8_t {
    /// A repeat is whole UTF-8 characters. Lengths and distances still count bytes.
    kCharacters,
    kBytes,
    /// Whatever stands between words is ignored. Lengths and distances count words.
    kWords,
  };

  Symbols symbols = Symbols::kCharacters;
  /// Finds runs (tandem repeats), whose copies are adjacent, instead of maximal repeats.
  bool tandem = false;
  /// At least 1.
  std::uint64_t min_length = 20;
  std::uint64_t min_count = 2;
  /// The number of longest repeats to report, or 0 for all.
  std::uint64_t top = 20;
  /// Each repeat lists at most this many of its first occurrences. At least 1.
  std::uint64_t most_occurrences = UINT64_MAX;

  // This option and `within` cannot be used with `tandem`.
  std::uint64_t min_documents = 1;
  /// Two copies must start at most this far apart in one document. At least 1.
  std::optional<std::uint64_t> within{};
};

struct Repeat {
  /// The offset and size count bytes.
  struct Occurrence {
    std::string_view document;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
  };

  /// The length of one copy, or of a whole run.
  std::uint64_t length = 0;
  /// The number of copies, including overlapping ones, or of a run's whole periods.
  std::uint64_t count = 0;
  /// The period of a run, or 0 for a maximal repeat.
  std::uint64_t period = 0;
  /// The first copy, or a run's first period.
  std::string_view text;
  /// The occurrences are in text order. A run has exactly one.
  std::vector<Occurrence> occurrences;
};

/// A text to look for matches of.
struct NamedText {
  std::string_view name;
  std::string_view text;
};

struct MatchOptions {
  /// The fewest bytes in a match, from 1 to 2^26.
  std::uint64_t min_length = 20;
  /// If set, both sides are DNA as in sufx/dna.h, and each query is held in memory. An ambiguous
  /// code in a query matches nothing.
  std::optional<Strands> dna{};
  /// Whether only the matches count whose text occurs once in the index and once in their query.
  /// Each strand of a query is judged by itself, as by MUMmer.
  bool unique = false;
  /// Under `dna`, this hears what `SiteQuery::notify` does.
  Notify notify{};
};

/// A maximal exact match: bytes that a query and a document share, which extend at neither end.
struct Match {
  std::string_view query;
  std::uint64_t query_offset = 0;
  std::string_view document;
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
  /// Whether the document has the reverse complement of the query's bytes.
  bool is_reverse = false;
  /// This is as in `Site` under `MatchOptions::dna`, and otherwise `document`.
  std::string_view record{};
  /// The query's size is known only under `MatchOptions::dna`.
  std::uint64_t query_size = 0;
  std::uint64_t document_size = 0;
};

struct Coverage {
  /// Bytes of the queries that lie in some match.
  std::uint64_t covered = 0;
  std::uint64_t total = 0;
};

/// What matches cover of one query.
struct QueryCoverage {
  std::string_view query;
  Coverage bytes;
  /// The covered bytes, in order. No two ranges touch.
  std::span<const Range> ranges;
};

}  // namespace sufx
