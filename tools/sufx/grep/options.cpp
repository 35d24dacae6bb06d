// Where flags conflict, the rules are those of ripgrep 13.
#include "grep/options.h"

#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <filesystem>

#include "grep/colours.h"
#include "grep/flags.h"
#include "options/common.h"
#include "options/patterns.h"
#include "print/messages.h"

namespace sufx::cli {
namespace {

using GrepReportKind = GrepOptions::Report;

std::size_t unrestricted(const Arguments& arguments) {
  return static_cast<std::size_t>(std::ranges::count(arguments.given, "unrestricted"));
}

bool has_messages(const Arguments& arguments) { return !is_on(arguments, "no-messages"); }

IgnoreSources ignores_of(const Arguments& arguments) {
  const bool any = !is_on(arguments, "no-ignore") && unrestricted(arguments) == 0;
  const bool git = any && !is_on(arguments, "no-ignore-vcs");
  return {.ignore = any && !is_on(arguments, "no-ignore-dot"),
          .rgignore = any,
          .gitignore = git,
          .git_exclude = git && !is_on(arguments, "no-ignore-exclude"),
          .git_global = git && !is_on(arguments, "no-ignore-global"),
          .requires_git = !is_on(arguments, "no-require-git"),
          .parents = any && !is_on(arguments, "no-ignore-parent"),
          .ignores_case = is_on(arguments, "ignore-file-case-insensitive"),
          .others = is_on(arguments, "no-ignore-files") ? std::vector<std::string>()
                                                        : arguments.values("ignore-file")};
}

bool has_pattern_operand(const Arguments& arguments) {
  return !arguments.has("regexp") && !arguments.has("file") && !arguments.has("files");
}

std::vector<std::string> paths_to_search(const Arguments& arguments) {
  if (has_pattern_operand(arguments) && arguments.operands.empty())
    throw Error("too few operands; give a PATTERN, or -e PATTERN or -f FILE");
  std::vector<std::string> paths(
      arguments.operands.begin() + (has_pattern_operand(arguments) ? 1 : 0),
      arguments.operands.end());
  struct stat input {};
  const bool reads_input =
      paths.empty() && !arguments.has("files") &&
      std::ranges::count(arguments.values("file"), kStandardInput) == 0 &&
      fstat(STDIN_FILENO, &input) == 0 &&
      (S_ISREG(input.st_mode) || S_ISFIFO(input.st_mode) || S_ISSOCK(input.st_mode));
  if (reads_input) paths.emplace_back(kStandardInput);
  return paths;
}

FileChoice choice_of(const Arguments& arguments) {
  const std::string depth(arguments.last_of({"max-depth", "maxdepth"}));
  FileChoice choice{.paths = paths_to_search(arguments),
                    .globs = arguments.values("glob"),
                    .types = types_of(arguments),
                    .ignores = ignores_of(arguments),
                    .takes_hidden = is_on(arguments, "hidden") || unrestricted(arguments) >= 2,
                    .follows_links = is_on(arguments, "follow"),
                    .stays_on_file_system = is_on(arguments, "one-file-system"),
                    .most_depth = number_of(arguments, depth).value_or(UINT64_MAX),
                    .most_bytes = number_of(arguments, "max-filesize").value_or(UINT64_MAX),
                    .output = arguments.has("files") ? -1 : STDOUT_FILENO};
  if (is_on(arguments, "glob-case-insensitive")) choice.globs.swap(choice.caseless_globs);
  std::ranges::copy(arguments.values("iglob"), std::back_inserter(choice.caseless_globs));
  if (has_messages(arguments) && !is_on(arguments, "no-ignore-messages")) choice.notify = report;
  return choice;
}

std::vector<std::string> grep_patterns(const Arguments& arguments) {
  if (has_pattern_operand(arguments)) return {arguments.operands.front()};
  std::vector<std::string> patterns = arguments.values("regexp");
  for (const std::string& path : arguments.values("file")) {
    std::ranges::move(read_patterns(path, {InputOptions::Format::kRaw}, arguments.setting).texts,
                      std::back_inserter(patterns));
  }
  return patterns;
}

/// -C and --passthru undo the other flags for context, which in turn undo them.
void set_context(const Arguments& arguments, GrepQuery& query) {
  bool has_sides = false;
  for (const std::string& name : arguments.given) {
    const bool is_side = name == "after-context" || name == "before-context";
    const bool is_all = name == "passthru" || name == "passthrough";
    if (!is_side && !is_all && name != "context") continue;
    if (!(std::exchange(has_sides, is_side) && is_side)) query.lines = {};
    query.passes_through = is_all;
    if (!is_all && name != "before-context") query.lines.after = *number_of(arguments, name);
    if (!is_all && name != "after-context") query.lines.before = *number_of(arguments, name);
  }
}

GrepQuery grep_query(const Arguments& arguments) {
  using enum GrepQuery::Case;
  using enum GrepQuery::Binary;
  const std::string_view cases = arguments.last_of({"ignore-case", "smart-case", "case-sensitive"});
  const std::string_view edges = arguments.last_of({"word-regexp", "line-regexp"});
  const std::string_view binary = arguments.last_of({"text", "no-text", "binary", "no-binary"});
  const bool is_ascii =
      arguments.last_of({"no-unicode", "unicode", "no-pcre2-unicode", "pcre2-unicode"})
          .starts_with("no-");
  GrepQuery query{.patterns = grep_patterns(arguments),
                  .is_literal = is_on(arguments, "fixed-strings"),
                  .letter_case = cases == "ignore-case"  ? kIgnored
                                 : cases == "smart-case" ? kSmart
                                                         : kHeeded,
                  .edges = edges.empty()            ? Edges::kAnywhere
                           : edges == "word-regexp" ? Edges::kWords
                                                    : Edges::kLines,
                  .unit = is_ascii ? Unit::kBytes : Unit::kCharacters,
                  .inverts = arguments.has("invert-match"),
                  .spans_lines = is_on(arguments, "multiline"),
                  .dot_matches_newline = is_on(arguments, "multiline-dotall"),
                  .takes_crlf = is_on(arguments, "crlf"),
                  .binary = binary == "text"                                     ? kText
                            : binary == "binary" || unrestricted(arguments) >= 3 ? kReported
                                                                                 : kSkipped,
                  .notify = report};
  if (arguments.has("mmap") || arguments.has("no-mmap"))
    query.maps_files = is_on(arguments, "mmap");
  set_context(arguments, query);
  query.lines.most_lines = number_of(arguments, "max-count").value_or(UINT64_MAX);
  return query;
}

GrepReportKind grep_report(const Arguments& arguments) {
  using enum GrepOptions::Report;
  const bool is_json = is_on(arguments, "json");
  if (is_json) {
    refuse_together(
        arguments, "json",
        {"count", "count-matches", "files", "files-with-matches", "files-without-match"});
  }
  if (arguments.has("quiet")) return kNothing;
  if (is_json) return kJson;
  if (const std::string_view count = arguments.last_of({"count", "count-matches"});
      !count.empty()) {
    const bool counts_hits =
        count == "count" ? arguments.has("only-matching") : !arguments.has("invert-match");
    return counts_hits ? kHitCounts : kLineCounts;
  }
  const std::string_view names = arguments.last_of({"files-with-matches", "files-without-match"});
  return names.empty()                   ? kLines
         : names == "files-with-matches" ? kNamesWithHits
                                         : kNamesWithoutHits;
}

/// Returns an option's value with `\t`, `\n`, `\r`, `\\` and `\xNN` carried out.
std::string separator_of(const Arguments& arguments, const std::string& name,
                         std::string_view usual) {
  std::string_view text = arguments.has(name) ? arguments.value(name) : usual;
  std::string bytes;
  while (!text.empty()) {
    const bool is_escape = text.size() > 1 && text[0] == '\\';
    const std::size_t letter = is_escape ? std::string_view("tnr\\").find(text[1]) : text.npos;
    std::uint8_t byte = 0;
    const bool is_hex = text.size() >= 4 && text.starts_with("\\x") &&
                        std::from_chars(&text[2], text.data() + 4, byte, 16).ptr == text.data() + 4;
    bytes += is_hex ? static_cast<char>(byte) : letter != text.npos ? "\t\n\r\\"[letter] : text[0];
    text.remove_prefix(is_hex ? 4 : letter != text.npos ? 2 : 1);
  }
  return bytes;
}

LineColours colours_of(const Arguments& arguments, const Output& out) {
  const std::string when = arguments.has("color")     ? arguments.value("color")
                           : arguments.has("vimgrep") ? "never"
                                                      : "auto";
  if (when != "always" && when != "ansi" && when != "never" && when != "auto")
    throw Error("--color: '" + when + "' is not always, never or auto");
  const bool suits = (out.is_terminal() || arguments.has("pretty")) && likes_colour() &&
                     !environment_variable("TERM").empty();
  LineColours colours = ripgrep_colours(arguments.values("colors"));
  return when == "never" || (when == "auto" && !suits) ? LineColours() : colours;
}

Layout grep_layout(const Arguments& arguments, const GrepOptions& options, const Output& out) {
  const std::vector<std::string>& paths = options.choice.paths;
  const bool is_vim = arguments.has("vimgrep");
  const bool is_pretty = arguments.has("pretty");
  const std::string_view names = arguments.last_of({"with-filename", "no-filename"});
  const std::string_view headings = arguments.last_of({"heading", "no-heading"});
  const std::string_view numbers = arguments.last_of({"line-number", "no-line-number"});
  const std::string_view columns = arguments.last_of({"column", "no-column"});
  const bool is_only_input = paths.size() == 1 && paths[0] == kStandardInput;
  std::error_code unknown;
  const bool has_many =
      paths.size() != 1 || (!is_only_input && std::filesystem::is_directory(paths[0], unknown));
  const bool likes_numbers = (out.is_terminal() && !is_only_input) || columns == "column" ||
                             is_pretty || is_vim || options.report == GrepReportKind::kJson;
  const std::string slash = separator_of(arguments, "path-separator", "/");
  if (slash.size() > 1) throw Error("--path-separator takes one byte");
  Layout layout{.has_names = names.empty() ? has_many || is_vim : names == "with-filename",
                .has_headings = !is_vim && (headings.empty() ? out.is_terminal() || is_pretty
                                                             : headings == "heading"),
                .has_numbers = numbers.empty() ? likes_numbers : numbers == "line-number",
                .has_columns = columns.empty() ? is_vim : columns == "column",
                .has_offsets = arguments.has("byte-offset"),
                .only_matching = arguments.has("only-matching"),
                .has_row_per_hit = is_vim,
                .trims = is_on(arguments, "trim"),
                .most_columns = number_of(arguments, "max-columns").value_or(0),
                .has_previews = is_on(arguments, "max-columns-preview"),
                .ends_names_with_nul = arguments.has("null"),
                .path_separator = slash.empty() ? '/' : slash[0],
                .hit_separator = separator_of(arguments, "field-match-separator", ":"),
                .context_separator = separator_of(arguments, "field-context-separator", "-"),
                .newline = options.query.takes_crlf && !arguments.has("files") ? "\r\n" : "\n",
                .colours = colours_of(arguments, out)};
  if ((options.query.lines.before > 0 || options.query.lines.after > 0) &&
      arguments.last_of({"context-separator", "no-context-separator"}) != "no-context-separator")
    layout.gap = separator_of(arguments, "context-separator", "--");
  return layout;
}

/// Asks the search for no more than the report needs.
void fit_query(const Arguments& arguments, GrepOptions& options) {
  using enum GrepOptions::Report;
  using Wanted = GrepQuery::Wanted;
  GrepQuery& query = options.query;
  const Layout& layout = options.layout;
  const GrepReportKind kind = options.report;
  const bool is_count = kind == kLineCounts || kind == kHitCounts;
  const bool needs_totals = is_count || options.has_stats || kind == kNamesWithoutHits;
  query.wanted = kind >= kJson  ? Wanted::kLines
                 : needs_totals ? Wanted::kTotals
                                : Wanted::kFirstHit;
  if (kind == kLines && arguments.has("replace")) query.replacement = arguments.value("replace");
  const bool shows_hits = layout.has_columns || layout.only_matching || layout.has_row_per_hit ||
                          !layout.colours.hit.empty();
  query.lines.lists_hits =
      options.has_stats || kind == kJson || kind == kHitCounts || (kind == kLines && shows_hits);
  query.counts_lines = kind >= kJson && layout.has_numbers;
  query.shows_binary = kind == kJson;
  query.reports_all_files = (options.has_stats && kind != kJson) || kind == kNamesWithoutHits ||
                            (is_count && options.includes_zero);
}

}  // namespace

FileTypes types_of(const Arguments& arguments) {
  return {arguments.values("type-clear"), arguments.values("type-add"), arguments.values("type"),
          arguments.values("type-not")};
}

GrepOptions grep_options(const Arguments& arguments, const Output& out) {
  GrepOptions options{.choice = choice_of(arguments),
                      .query = grep_query(arguments),
                      .report = grep_report(arguments),
                      .is_json = is_on(arguments, "json"),
                      .has_stats = is_on(arguments, "stats"),
                      .includes_zero = arguments.has("include-zero"),
                      .is_line_buffered = is_on(arguments, "line-buffered"),
                      .has_messages = has_messages(arguments)};
  options.layout = grep_layout(arguments, options, out);
  fit_query(arguments, options);
  return options;
}

}  // namespace sufx::cli
