// Questions about files as they are now, and their answers. Each has the meaning that ripgrep 13
// gives it. sufx/checkout.h has the calls.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sufx/control.h"
#include "sufx/inputs.h"
#include "sufx/query.h"

namespace sufx {

/// Named sets of globs, such as `cpp`. The built-in ones are ripgrep's.
struct FileTypes {
  /// These lose their globs first.
  std::vector<std::string> cleared{};
  /// Each is `NAME:GLOB`, or `NAME:include:TYPE,TYPE`.
  std::vector<std::string> added{};
  /// If there are any, a file must be of one. The name `all` stands for every type.
  std::vector<std::string> wanted{};
  std::vector<std::string> unwanted{};
};

/// Which files with rules are obeyed.
struct IgnoreSources {
  /// `.ignore` and `.rgignore`.
  bool ignore = true;
  bool rgignore = true;
  /// `.gitignore`, a repository's `info/exclude`, and the user's `core.excludesFile`.
  bool gitignore = true;
  bool git_exclude = true;
  bool git_global = true;
  /// Whether git's files count only inside a repository.
  bool requires_git = true;
  /// The files in the folders above a path.
  bool parents = true;
  bool ignores_case = false;
  /// More files, which rank below all the others.
  std::vector<std::string> others{};

  friend bool operator==(const IgnoreSources&, const IgnoreSources&) = default;
};

/// Chooses files. A file that `paths` name is taken whatever the other members say.
struct FileChoice {
  /// Files, folders and `kStandardInput`. With none, the current folder is walked.
  std::vector<std::string> paths{};
  /// Globs overrule all else, and the last that matches decides. `!` before one leaves files out.
  std::vector<std::string> globs{};
  /// These come after `globs`, and ignore case.
  std::vector<std::string> caseless_globs{};
  FileTypes types{};
  IgnoreSources ignores{};
  bool takes_hidden = false;
  bool follows_links = false;
  bool stays_on_file_system = false;
  /// The entries of a named folder have depth 1.
  std::uint64_t most_depth = UINT64_MAX;
  std::uint64_t most_bytes = UINT64_MAX;
  /// A descriptor that the results are written to. A walk leaves that file out.
  int output = -1;
  /// Hears of rules that cannot be read or are malformed.
  Notify notify{};
};

/// What results call standard input.
inline constexpr std::string_view kStandardInputName = "<stdin>";

/// One line, or several lines that hits run across.
struct FileLines {
  /// Counts from 1. It is 0 unless the query `counts_lines`.
  std::uint64_t number = 0;
  std::uint64_t offset = 0;
  /// The text with its newline, if it has one, and after any replacement.
  std::string_view text;
  /// Their offsets are relative to `text`. They may be empty ranges.
  std::span<const Hit> hits;
  bool is_context = false;
  /// Whether lines were left out between these and the ones before in the file.
  bool follows_gap = false;
  /// As in `FileTotals`.
  bool spans_lines = false;
};

struct GrepQuery {
  enum class Case : std::uint8_t {
    kHeeded,
    kIgnored,
    /// Case is ignored unless a pattern spells out a capital.
    kSmart,
  };
  /// What a NUL means.
  enum class Binary : std::uint8_t {
    /// It ends the search of a file that a walk has found. In a named file it is as in `kReported`.
    kSkipped,
    /// The search goes on to the next hit, but returns no more lines.
    kReported,
    kText,
  };
  enum class Wanted : std::uint8_t {
    kLines,
    /// Only the totals of each file.
    kTotals,
    /// Only whether each file has a hit.
    kFirstHit,
  };

  /// Expressions in the syntax of Rust's regex crate. An empty one matches every line.
  std::vector<std::string> patterns{};
  bool is_literal = false;
  Case letter_case = Case::kHeeded;
  Edges edges = Edges::kAnywhere;
  /// Whether classes, cases and word edges are Unicode's, or ASCII's.
  Unit unit = Unit::kCharacters;
  /// Whether the lines without a hit are wanted instead.
  bool inverts = false;
  /// Whether a hit may have newlines. Each file is then read whole.
  bool spans_lines = false;
  bool dot_matches_newline = false;
  /// Whether CRLF ends a line for `$` too.
  bool takes_crlf = false;
  Binary binary = Binary::kSkipped;
  /// Whether named files are taken for binary as ripgrep does when it maps them: by their first
  /// 64 KiB and the lines that it prints. By default that is so for up to ten paths, all files.
  std::optional<bool> maps_files{};

  Wanted wanted = Wanted::kLines;
  LineOptions lines{};
  /// Whether every other line comes as context.
  bool passes_through = false;
  bool counts_lines = true;
  /// Whether lines still come after a NUL has been reported.
  bool shows_binary = false;
  /// Replaces each hit. `$1`, `$name` and `${name}` stand for groups, and `$$` for a dollar.
  std::optional<std::string> replacement{};
  /// Whether the files without a hit are reported too. Every file is then read.
  bool reports_all_files = false;

  /// Hears why an index is not used.
  Notify notify{};
  Control control{};
};

/// What the search of one file has found.
struct FileTotals {
  /// The results that are not context, and the lines and hits in them. Hits are counted only if
  /// they are listed.
  std::uint64_t results = 0;
  std::uint64_t lines = 0;
  std::uint64_t hits = 0;
  std::uint64_t bytes_searched = 0;
  /// Where the first NUL was seen, and whether that has ended the search.
  std::optional<std::uint64_t> binary_offset{};
  bool is_skipped = false;
  /// Whether the search has let hits run across lines, and joined adjacent ones.
  bool spans_lines = false;
};

/// Gets a search's results in order, on the calling thread. It may throw, which ends the search.
/// Views live until the call returns.
class FileVisitor {
 public:
  virtual ~FileVisitor() = default;

  virtual void begin_file(std::string_view path) = 0;
  virtual void visit(const FileLines& lines) = 0;
  /// Returns whether to go on to the next file.
  virtual bool end_file(const FileTotals& totals) = 0;
  /// Hears of a path that cannot be read. If its file has begun, `end_file` still follows.
  virtual void fail(const Error& error) = 0;
  /// Says that the search is about to wait for a pipe.
  virtual void pause() {}
};

/// What a sync has done.
struct SyncReport {
  /// Each file of the checkout counts once: by what became of its document, or as `filtered` if it
  /// is binary or too large.
  IngestReport files;
  /// The documents whose files have vanished, or are now ignored or binary.
  std::uint64_t removed = 0;
  /// Whether a watcher was running already, and has done the work.
  bool was_watched = false;
};

struct GrepReport {
  /// Whether the choice has any file.
  bool has_files = false;
  /// The files that were read. An index has ruled out the rest.
  std::uint64_t files_read = 0;
  /// Whether a watcher has spared the search a look at every file.
  bool had_watcher = false;
};

}  // namespace sufx
