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

#include "sufx/edits.h"
#include "sufx/error.h"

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
  /// With no letter, mark, digit or underscore before it or after it.
  kWords,
  /// With a line, but for the CR of a CRLF.
  kLines,
};

struct Query {
  static constexpr std::size_t kMostPatternBytes = 256 << 20;

  /// A hit is of any of these, so with none there is none. No pattern is empty, and together they
  /// have at most 256 MiB.
  std::vector<std::string> patterns{};
  /// They are RE2 expressions, whose hits lie within a line.
  bool is_regex = false;
  /// By Unicode's simple case folding, or for bytes ASCII's.
  bool ignores_case = false;
  Edges edges = Edges::kAnywhere;
  /// Hits may differ from their pattern, and then lie within a line. It is less than each
  /// pattern's length, and not for expressions.
  std::optional<std::uint64_t> most_edits{};
  EditKinds kinds = EditKinds::kAll;
  Unit unit = Unit::kCharacters;
  /// If there is one, only the documents whose name it takes are searched.
  std::function<bool(std::string_view name)> takes{};
  /// Hears of syntax in an expression that is plain text here and an operator in other tools.
  Notify notify{};
};

/// What a visitor wants next: another result, those of later documents only, or no more.
enum class Next : std::uint8_t { kResult, kDocument, kNothing };

/// One line that has hits, or several that hits run across.
struct FoundLine {
  std::string_view document;
  /// From 1.
  std::uint64_t number = 0;
  /// Where `text` begins in the document.
  std::uint64_t offset = 0;
  /// Without its last newline.
  std::string_view text;
  /// From the left, each that is not empty and overlaps none before it. Their offsets are the
  /// document's.
  std::span<const Hit> hits;
};

/// Where a line of a document lies. The range leaves out its newline.
struct Line {
  /// From 1.
  std::uint64_t number = 0;
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

struct LineOptions {
  /// Lines of context before and after each line with hits.
  std::uint64_t before = 0;
  std::uint64_t after = 0;
  /// The most lines with hits in each document. The context of the last one may hold more.
  std::uint64_t most_lines = UINT64_MAX;
  /// Whether results list their hits. A search is quicker without them.
  bool lists_hits = true;
};

/// One line that has hits, several lines that hits run across, or one line of context. It holds no
/// text, since a line may be larger than memory.
struct LineResult {
  /// The first line's number and beginning, and the last line's end.
  Line lines;
  std::uint64_t count = 1;
  bool is_context = false;
  /// From the left, each hit that is not empty and overlaps none before it.
  std::span<const Hit> hits;
};

/// Something that follows a pattern, and how often.
struct Continuation {
  std::string text;
  std::uint64_t count = 0;

  friend bool operator==(const Continuation&, const Continuation&) = default;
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
  /// Runs, in which the copies follow each other at once, and not maximal repeats.
  bool tandem = false;
  /// At least 1.
  std::uint64_t min_length = 20;
  std::uint64_t min_count = 2;
  /// How many of the longest are wanted. 0 for all.
  std::uint64_t top = 20;
  /// Of each repeat, only so many of the first occurrences are wanted. At least 1.
  std::uint64_t most_occurrences = UINT64_MAX;

  // These are not for runs.
  std::uint64_t min_documents = 1;
  /// Two copies must start at most so far apart in one document. At least 1.
  std::optional<std::uint64_t> within{};
};

struct Repeat {
  /// In bytes.
  struct Occurrence {
    std::string_view document;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;
  };

  /// Of a copy, or of a whole run.
  std::uint64_t length = 0;
  /// The copies, overlapping ones too, or a run's whole periods.
  std::uint64_t count = 0;
  /// 0 unless it is a run.
  std::uint64_t period = 0;
  /// The first copy, or a run's first period.
  std::string_view text;
  /// In order. A run has one.
  std::vector<Occurrence> occurrences;
};

/// A text to look for matches of.
struct NamedText {
  std::string_view name;
  std::string_view text;
};

/// Bytes that a query and a document share, and that go on at neither end.
struct Match {
  std::string_view query;
  std::uint64_t query_offset = 0;
  std::string_view document;
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
};

struct Coverage {
  /// Bytes of the queries that lie in some match.
  std::uint64_t covered = 0;
  std::uint64_t total = 0;
};

}  // namespace sufx
