#include "grep/flags.h"

#include <array>

#include "options/common.h"

namespace sufx::cli {
namespace {

struct Flag {
  enum class Kind : std::uint8_t {
    kSwitch,
    /// A switch that has an opposite.
    kPaired,
    kValue,
    /// It may be repeated, and all its values count.
    kValues,
  };

  const char* names;
  Kind kind;
  const char* value = "";
  /// A flag without a meaning is not listed.
  const char* meaning = "";
};
using enum Flag::Kind;

constexpr auto kGrepFlags = std::to_array<Flag>({
    // Matching.
    {"regexp,e", kValues, "PATTERN", "a pattern, which may begin with '-'; may be repeated"},
    {"file,f", kValues, "FILE", "take patterns from FILE, one a line; '-' is standard input"},
    {"fixed-strings,F", kPaired, "", "the patterns are literal text"},
    {"ignore-case,i", kSwitch, "", "ignore case"},
    {"smart-case,S", kSwitch, "", "ignore case, unless a pattern has a capital"},
    {"case-sensitive,s", kSwitch, "", "heed case (the default)"},
    {"word-regexp,w", kSwitch, "", "only hits with no word character on either side"},
    {"line-regexp,x", kSwitch, "", "only hits that are a whole line"},
    {"invert-match,v", kSwitch, "", "take the lines without a hit"},
    {"multiline,U", kPaired, "", "let hits run across lines"},
    {"multiline-dotall", kPaired, "", "with -U, a dot matches a newline"},
    {"crlf", kPaired, "", "take CRLF for the end of a line"},
    {"no-unicode", kPaired, "", "make classes, cases and word edges those of ASCII"},
    {"text,a", kPaired, "", "search binary files as text"},
    {"binary", kPaired, "", "report a binary file that matches, instead of skipping it"},
    {"max-count,m", kValue, "N", "stop after N lines with hits in each file"},
    // Files.
    {"glob,g", kValues, "GLOB",
     "take only the files that match, even if they are ignored; !GLOB leaves them out"},
    {"iglob", kValues, "GLOB", "the same, ignoring case"},
    {"glob-case-insensitive", kPaired, "", "treat each -g as --iglob"},
    {"type,t", kValues, "TYPE", "take only files of this type"},
    {"type-not,T", kValues, "TYPE", "leave out files of this type"},
    {"type-add", kValues, "NAME:GLOB", "add a glob to a type"},
    {"type-clear", kValues, "TYPE", "forget a type's globs"},
    {"type-list", kSwitch, "", "print the types, and search nothing"},
    {"hidden,.", kPaired, "", "take hidden files and folders"},
    {"unrestricted,u", kSwitch, "", "--no-ignore; twice, --hidden too; three times, --binary too"},
    {"no-ignore", kPaired, "", "obey no .gitignore, .ignore or the like"},
    {"no-ignore-dot", kPaired, "", "obey no .ignore"},
    {"no-ignore-vcs", kPaired, "", "obey none of git's rules"},
    {"no-ignore-exclude", kPaired, "", "do not obey .git/info/exclude"},
    {"no-ignore-global", kPaired, "", "do not obey git's core.excludesFile"},
    {"no-ignore-parent", kPaired, "", "obey no rules from the folders above"},
    {"no-ignore-files", kPaired, "", "obey no --ignore-file"},
    {"no-require-git", kPaired, "", "obey git's rules outside a repository too"},
    {"ignore-file", kValues, "FILE", "also obey the rules in FILE"},
    {"ignore-file-case-insensitive", kPaired, "", "ignore case in rules"},
    {"follow,L", kPaired, "", "follow symbolic links"},
    {"one-file-system", kPaired, "", "do not go into other file systems"},
    {"max-depth", kValue, "N", "go at most N levels below each PATH"},
    {"max-filesize", kValue, "SIZE", "leave out larger files"},
    {"files", kSwitch, "", "print the files that would be searched; there is then no PATTERN"},
    // Printing.
    {"line-number,n", kSwitch, "", "print line numbers (the default at a terminal)"},
    {"no-line-number,N", kSwitch, "", "print no line numbers"},
    {"with-filename,H", kSwitch, "", "print names, even for one file"},
    {"no-filename,I", kSwitch, "", "print no names"},
    {"heading", kPaired, "", "print a name once, above its lines (the default at a terminal)"},
    {"column", kPaired, "", "print the column of a line's first hit, in bytes from 1"},
    {"byte-offset,b", kSwitch, "", "print the offset of each line, or with -o of each hit"},
    {"vimgrep", kSwitch, "", "print NAME:LINE:COLUMN:TEXT for each hit"},
    {"only-matching,o", kSwitch, "", "print only the hits, each on a line"},
    {"replace,r", kValue, "TEXT", "print TEXT in place of each hit; $1 and $name stand for groups"},
    {"after-context,A", kValue, "N", "also print N lines after each"},
    {"before-context,B", kValue, "N", "also print N lines before each"},
    {"context,C", kValue, "N", "both of those"},
    {"passthru", kSwitch, "", "print every other line too"},
    {"trim", kPaired, "", "print no indentation"},
    {"max-columns,M", kValue, "N", "leave out lines of over N bytes"},
    {"max-columns-preview", kPaired, "", "print the beginning of such lines"},
    {"count,c", kSwitch, "", "print how many lines have hits, for each file"},
    {"count-matches", kSwitch, "", "print how many hits each file has"},
    {"include-zero", kSwitch, "", "also print counts of 0"},
    {"files-with-matches,l", kSwitch, "", "print only the names of the files with hits"},
    {"files-without-match", kSwitch, "", "print only the names of the files without"},
    {"quiet,q", kSwitch, "", "print nothing, and stop at the first hit"},
    {"null,0", kSwitch, "", "end each name with a NUL"},
    {"json", kPaired, "", "print ripgrep's JSON messages"},
    {"stats", kPaired, "", "print totals at the end; every file is then read"},
    {"color", kValue, "auto|always|never",
     "when to colour (default auto: at a terminal, unless NO_COLOR is set)"},
    {"colors", kValues, "SPEC", "change a colour, as in match:fg:blue or path:none"},
    {"pretty,p", kSwitch, "", "colour, headings and line numbers, even in a pipe"},
    {"context-separator", kValue, "TEXT", "the line between groups of context (default --)"},
    {"field-match-separator", kValue, "TEXT",
     "what follows a name or number before a line with hits (default :)"},
    {"field-context-separator", kValue, "TEXT", "the same before a line of context (default -)"},
    {"path-separator", kValue, "BYTE", "print this in place of each / of a name"},
    {"line-buffered", kPaired, "", "write each line at once"},
    {"no-messages", kPaired, "", "say nothing of files that cannot be read"},
    {"no-ignore-messages", kPaired, "", "say nothing of malformed rules"},
    {"no-config", kSwitch, "", "do not read the file that RIPGREP_CONFIG_PATH names"},
    // These are other spellings, cannot matter to sufx, or are refused.
    {"no-context-separator", kSwitch},
    {"passthrough", kSwitch},
    {"maxdepth", kValue, "N"},
    {"mmap", kPaired},
    {"block-buffered", kPaired},
    {"sort", kValue, "ORDER"},
    {"sortr", kValue, "ORDER"},
    {"sort-files", kPaired},
    {"threads,j", kValue, "N"},
    {"dfa-size-limit", kValue, "SIZE"},
    {"regex-size-limit", kValue, "SIZE"},
    {"debug", kSwitch},
    {"trace", kSwitch},
    {"engine", kValue, "NAME"},
    {"auto-hybrid-regex", kPaired},
    {"no-pcre2-unicode", kPaired},
    {"pcre2,P", kPaired},
    {"pcre2-version", kSwitch},
    {"search-zip,z", kPaired},
    {"null-data", kSwitch},
    {"pre", kValue, "COMMAND"},
    {"no-pre", kSwitch},
    {"pre-glob", kValues, "GLOB"},
    {"encoding,E", kValue, "NAME"},
    {"no-encoding", kSwitch},
    {"version,V", kSwitch},
});

std::string opposite_of(std::string_view name) {
  name = name.substr(0, name.find(','));
  return name.starts_with("no-") ? std::string(name.substr(3)) : "no-" + std::string(name);
}

}  // namespace

void add_grep_options(po::options_description& options) {
  for (const auto& [names, kind, value, meaning] : kGrepFlags) {
    if (kind == kValue || kind == kValues) {
      options.add_options()(names, kind == kValue ? word_of(value) : words_of(value), meaning);
    } else {
      options.add_options()(names, meaning);
    }
    if (kind == kPaired) options.add_options()(opposite_of(names).c_str(), "");
  }
}

bool is_on(const Arguments& arguments, std::string_view name) {
  return arguments.last_of({name, opposite_of(name)}) == name;
}

void refuse_missing_features(const Arguments& arguments) {
  const auto refuse = [&](const std::string& name, std::string_view why) {
    throw Error(arguments.spelled.at(name) + " is not supported: " + std::string(why));
  };
  const auto allow = [&](const std::string& name, std::initializer_list<std::string_view> values,
                         std::string_view why) {
    if (is_on(arguments, name) && std::ranges::count(values, arguments.value(name)) == 0)
      refuse(name, why);
  };
  constexpr std::string_view kOneSyntax = "expressions have ripgrep's default syntax";
  for (const char* const name : {"pcre2", "pcre2-version"}) {
    if (is_on(arguments, name)) refuse(name, kOneSyntax);
  }
  if (is_on(arguments, "search-zip")) refuse("search-zip", "'sufx index' reads compressed files");
  if (is_on(arguments, "null-data")) refuse("null-data", "a line ends with a newline");
  if (is_on(arguments, "version")) refuse("version", "'sufx --version' prints that");
  allow("engine", {"default", "auto"}, kOneSyntax);
  allow("pre", {""}, "files are searched as they are");
  allow("encoding", {"auto"}, "only a byte-order mark decides; 'sufx index' takes --encoding");
  allow("sort", {"path", "none"}, "files come in the order of their paths");
  allow("sortr", {"none"}, "files come in the order of their paths");
}

}  // namespace sufx::cli
