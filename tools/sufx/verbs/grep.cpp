#include <fmt/format.h>
#include <fmt/ranges.h>

#include <csignal>
#include <filesystem>

#include "grep/flags.h"
#include "grep/options.h"
#include "lines/text_printer.h"
#include "options/common.h"
#include "options/patterns.h"
#include "print/messages.h"
#include "sufx/checkout.h"

namespace sufx::cli {
namespace {

class GrepOutput final : public FileVisitor {
 public:
  GrepOutput(const GrepOptions& options, Output& out)
      : options_(options),
        out_(out),
        text_(options.layout, out),
        json_(options.is_json ? make_json_printer(out, false, out.is_terminal()) : nullptr) {}

  void begin_file(std::string_view path) override {
    name_ = path;
    if (options_.report >= kJson) printer().begin_document(name_);
  }

  void visit(const FileLines& lines) override {
    printer().print(FoundLines(lines));
    if (options_.is_line_buffered) out_.flush();
  }

  bool end_file(const FileTotals& totals) override {
    if (options_.report >= kJson) {
      stats_.add(totals, printer().end_document(totals));
      has_found_ = has_found_ || totals.results > 0;
    } else {
      stats_.add(totals, 0);
      summarize(totals);
    }
    return options_.report != kNothing || options_.has_stats || !has_found_;
  }

  void fail(const Error& error) override {
    has_failed_ = true;
    if (options_.has_messages) report(describe(error));
  }

  void pause() override { out_.flush(); }

  Status finish() {
    if (options_.report == kJson || options_.has_stats)
      json_ ? json_->finish(stats_) : print_stats();
    return status();
  }

  void list_files() {
    const auto print = [this](std::string_view path) {
      has_found_ = true;
      if (options_.report != kNothing) text_.print_name(path);
      return options_.report != kNothing;
    };
    for (const Error& error : visit_files(options_.choice, print)) fail(error);
  }

  [[nodiscard]] Status status() const {
    if (has_found_ && (!has_failed_ || options_.report == kNothing)) return Status::kDone;
    return has_failed_ ? Status::kFailed : Status::kNothingFound;
  }

 private:
  using enum GrepOptions::Report;

  LinePrinter& printer() { return json_ ? *json_ : text_; }

  // A file that turns out to be binary is left out, whatever was found before its NUL.
  void summarize(const FileTotals& totals) {
    const GrepOptions::Report kind = options_.report;
    const bool has_hit = totals.results > 0 && !totals.is_skipped;
    has_found_ = has_found_ || has_hit != (kind == kNamesWithoutHits);
    if (totals.is_skipped || kind == kNothing) return;
    if (kind == kNamesWithHits || kind == kNamesWithoutHits) {
      if (has_hit == (kind == kNamesWithHits)) text_.print_name(name_);
    } else if (has_hit || options_.includes_zero) {
      const bool counts_hits =
          kind == kHitCounts || (totals.spans_lines && !options_.query.inverts);
      text_.print_count(name_, counts_hits ? totals.hits : totals.results);
    }
  }

  void print_stats() {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - stats_.began;
    out_.write(fmt::format(
        "\n{} matches\n{} matched lines\n{} files contained matches\n{} files searched\n"
        "{} bytes printed\n{} bytes searched\n{:.6f} seconds spent searching\n{:.6f} seconds\n",
        stats_.matches, stats_.matched_lines, stats_.searches_with_match, stats_.searches,
        stats_.bytes_printed, stats_.bytes_searched, elapsed.count(), elapsed.count()));
  }

  const GrepOptions& options_;
  Output& out_;
  TextPrinter text_;
  std::unique_ptr<LinePrinter> json_;
  SearchStats stats_;
  std::string name_;
  bool has_found_ = false;
  bool has_failed_ = false;
};

Status search_as_asked(const Arguments& arguments, Output& out) {
  refuse_missing_features(arguments);
  if (arguments.has("type-list")) {
    for (const auto& [name, globs] : file_types(types_of(arguments)))
      out.text(fmt::format("{}: {}", name, fmt::join(globs, ", "))).write("\n");
    return Status::kDone;
  }
  const GrepOptions options = grep_options(arguments, out);
  GrepOutput output(options, out);
  if (arguments.has("files")) {
    output.list_files();
    return output.status();
  }
  const GrepReport done = grep(options.choice, options.query, output);
  if (options.query.patterns.empty() || options.query.lines.most_lines == 0) return output.status();
  if (arguments.has("debug")) {
    report("read " + counted(done.files_read, "file") +
           (done.had_watcher ? ", with a watcher" : ""));
  }
  if (!done.has_files && options.choice.paths.empty())
    output.fail(
        Error("no file was searched, since all are left out; -uu takes ignored and hidden ones"));
  const Status status = output.finish();
  const std::string& first = options.query.patterns.front();
  if (std::error_code unknown; status == Status::kFailed && first.ends_with(".sufx") &&
                               std::filesystem::exists(first, unknown))
    report("grep takes no INDEX; 'sufx find " + first + " PATTERN' searches that one");
  return status;
}

/// Returns the words of ripgrep's configuration file: one a line, without comments.
std::vector<std::string> configured_words(const std::string& path) {
  std::vector<std::string> words;
  try {
    for (const std::string& line :
         read_patterns(as_file(path), {InputOptions::Format::kRaw}, Setting::kCommandLine).texts) {
      const std::size_t begin = line.find_first_not_of(" \t");
      if (begin != std::string::npos && line[begin] != '#')
        words.push_back(line.substr(begin, line.find_last_not_of(" \t") + 1 - begin));
    }
  } catch (const Error& error) {
    report(std::string("warning: RIPGREP_CONFIG_PATH: ") + error.what());
  }
  return words;
}

Status run_grep(const Arguments& arguments, Output& out) {
  std::signal(SIGPIPE, SIG_IGN);  // A closed pipe then gives status 0, as in ripgrep.
  const std::string path(environment_variable("RIPGREP_CONFIG_PATH"));
  if (path.empty() || arguments.has("no-config")) return search_as_asked(arguments, out);
  std::vector<std::string> words = configured_words(path);
  std::optional<Arguments> all;
  refuse_missing_features(arguments);
  try {
    words.insert(words.end(), arguments.words.begin(), arguments.words.end());
    all = parse(kGrep, words, arguments.setting, out);
    if (all) refuse_missing_features(*all);
  } catch (const Error& error) {
    throw Error(path + ": " + error.what() + "; --no-config leaves this file out");
  }
  return all ? search_as_asked(*all, out) : Status::kDone;
}

}  // namespace

const Verb kGrep = {
    "grep",
    "PATTERN [PATH...]",
    0,
    Verb::kAny,
    "search files as they are now, quickly if 'sufx sync' has run",
    "Prints what 'rg --sort path' prints for the same arguments, with the same exit\n"
    "status. It looks upward for the index that 'sufx sync' makes, and reads only the\n"
    "files that may match or have changed since. Without an index it reads them all.\n\n"
    "PATTERN is an expression in ripgrep's syntax. With no PATH it searches standard\n"
    "input if that is a file or a pipe, and otherwise the current folder. ripgrep's\n"
    "opposites of these flags work too, such as --no-hidden. Its flags that cannot\n"
    "matter here, such as -j, are accepted, and any other is refused.",
    "sufx grep -n 'bio_split\\w*' block\n"
    "sufx grep -S -t c -C 2 'out of memory'\n"
    "sufx grep --vimgrep -w kmalloc\n"
    "sufx grep --files -g '*.md'",
    add_grep_options,
    run_grep,
    {},
    true};

}  // namespace sufx::cli
