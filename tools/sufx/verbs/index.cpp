#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <optional>

#include "indexer/input/ingest.h"
#include "indexer/input/walk.h"
#include "tools/sufx/options.h"
#include "tools/sufx/print/json.h"
#include "tools/sufx/print/messages.h"
#include "tools/sufx/print/progress_bar.h"

namespace sufx::cli {
namespace {

constexpr std::string_view kStandardInput = "-";

void add_options(po::options_description& options) {
  options.add_options()  //
      ("name", po::value<std::string>()->value_name("NAME"),
       "the document that standard input is appended to (default stdin)")  //
      ("glob,g", po::value<std::vector<std::string>>()->value_name("GLOB"),
       "take only the files that match; !GLOB leaves them out; may be repeated");
  add_write_options(options);
  options.add_options()("json", "print the closing summary as JSON, on standard output");
}

/// One run of the verb.
class Run {
 public:
  explicit Run(const Arguments& arguments)
      : path_(arguments.operands[0]),
        stream_name_(arguments.has("name") ? arguments.value("name") : "stdin"),
        walk_(GlobFilter(arguments.has("glob")
                             ? arguments.options["glob"].as<std::vector<std::string>>()
                             : std::vector<std::string>()),
              path_) {
    std::vector<std::string> paths(arguments.operands.begin() + 1, arguments.operands.end());
    if (paths.empty()) paths.emplace_back(kStandardInput);
    reads_stream_ = std::ranges::count(paths, kStandardInput) > 0;
    if (arguments.has("name") && !reads_stream_) {
      throw Error("--name names standard input, which is not being read; add '-' to the paths");
    }
    if (reads_stream_) check_standard_input();
    WriteOptions options = write_options(arguments);
    options.progress = bar_.progress();
    writer_.emplace(path_, options);
    for (const std::string& path : paths) {
      if (path == kStandardInput) {
        files_.push_back({path});
      } else {
        std::ranges::move(walk_.files_at(path), std::back_inserter(files_));
      }
    }
    for (const Error& failure : walk_.failures()) fail(failure.what());
  }

  void add_all() {
    std::uint64_t total = 0;
    for (const FoundFile& file : files_) total += file.size;
    const bool is_typed = reads_stream_ && isatty(STDIN_FILENO) != 0;
    if (!is_typed) bar_.start(reads_stream_ ? 0 : total);
    try {
      for (const FoundFile& file : files_) add(file);
      writer_->finish();
    } catch (const std::exception& error) {
      writer_.reset();
      throw Error(describe(error) + what_is_kept());
    }
    bar_.start(0);
    tidy_or_warn([&] { writer_->tidy(); });
    bar_.stop();
  }

  void summarize(bool json, Output& out) const {
    const Index index = Index::open(path_);
    const std::uint64_t text_bytes = index.totals().text_bytes;
    const std::uint64_t index_bytes = index.file().length();
    const auto [unchanged, fresh, extended, replaced] = changes_;
    if (json) {
      out.write(json_line({{"added_bytes", added_},
                           {"new", fresh},
                           {"extended", extended},
                           {"replaced", replaced},
                           {"unchanged", unchanged},
                           {"failed", failures_},
                           {"filtered", walk_.filtered()},
                           {"special", walk_.special_files()},
                           {"documents", index.totals().documents},
                           {"text_bytes", text_bytes},
                           {"index_bytes", index_bytes}}));
      return;
    }
    std::vector<std::string> parts;
    const auto mention = [&](std::uint64_t count, std::string_view what) {
      if (count > 0) parts.push_back(fmt::format("{} {}", count, what));
    };
    mention(fresh, "new");
    mention(extended, "extended");
    mention(replaced, "replaced");
    mention(unchanged, "unchanged");
    mention(failures_, "unreadable");
    mention(walk_.filtered(), "left out by -g");
    mention(walk_.special_files(), "skipped as links or special files");
    if (parts.empty()) parts.emplace_back("no files");
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began_;
    report(fmt::format("added {} in {:.2f} s ({}); {} has {}, {} of text in {}", human_size(added_),
                       elapsed.count(), fmt::join(parts, ", "), path_,
                       counted(index.totals().documents, "document"), human_size(text_bytes),
                       human_size(index_bytes)));
  }

  [[nodiscard]] bool has_failures() const { return failures_ > 0; }

 private:
  void check_standard_input() const {
    Document::check_name(stream_name_);
    std::error_code unknown;
    if (std::filesystem::equivalent("/dev/stdin", path_, unknown)) {
      throw Error(path_ + ": standard input is the index itself");
    }
    if (isatty(STDIN_FILENO) != 0) report("reading from the terminal; end the text with Ctrl-D");
  }

  void add(const FoundFile& file) {
    const bool is_stream = file.path == kStandardInput;
    FileSource source = is_stream ? FileSource::standard_input() : FileSource(file.path);
    const Ingested result = is_stream ? ingest_stream(*writer_, stream_name_, source)
                                      : ingest_file(*writer_, file.name(), source);
    added_ += result.added;
    add_progress(bar_.progress(), result.known);
    if (const std::optional<Error> failure = source.failure()) {
      fail(failure->what() +
           std::string(result.added > 0 ? "; what came before that is indexed" : ""));
    } else {
      ++changes_.at(static_cast<std::size_t>(result.change));
    }
  }

  void fail(std::string_view message) {
    report(message);
    ++failures_;
  }

  /// A pipe cannot be read again, so its user needs to know where to go on from.
  [[nodiscard]] std::string what_is_kept() const {
    std::string kept = "; " + path_ + " keeps all that was committed";
    if (!reads_stream_) return kept;
    try {
      const std::optional<Document> stream = Index::open(path_).find_document(stream_name_);
      return fmt::format("{}, with {} bytes of '{}'", kept, stream ? stream->size : 0,
                         stream_name_);
    } catch (const std::exception&) {
      return kept;
    }
  }

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::string path_;
  std::string stream_name_;
  bool reads_stream_ = false;
  Walk walk_;
  std::vector<FoundFile> files_;
  ProgressBar bar_{"indexing"};
  std::optional<Writer> writer_;
  std::array<std::uint64_t, 4> changes_{};  // By `Ingested::Change`.
  std::uint64_t added_ = 0;
  std::uint64_t failures_ = 0;
};

Status run(const Arguments& arguments, Output& out) {
  Run run(arguments);
  run.add_all();
  run.summarize(arguments.has("json"), out);
  return run.has_failures() ? Status::kFailed : Status::kDone;
}

}  // namespace

const Verb kIndex = {
    "index",
    "INDEX [PATH...]",
    1,
    Verb::kAny,
    "create an index, or add files, directories or a pipe to it",
    "Creates INDEX or extends it. With no PATH, or with '-', it reads standard input.\n"
    "Directories are walked in sorted order, without version-control folders,\n"
    "symbolic links or INDEX itself.\n\n"
    "A file that was indexed before is skipped if it is unchanged, and adds only its\n"
    "new end if it has grown. Otherwise it becomes a new version: the old one leaves\n"
    "search results, and 'sufx cat' still reads it as NAME@1, NAME@2 and so on.",
    "sufx index code.sufx src -g '*.{c,h}' -g '!generated/'\n"
    "zcat big.log.gz | sufx index logs.sufx --name big.log",
    add_options,
    run};

}  // namespace sufx::cli
