#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <iterator>
#include <memory>
#include <optional>

#include "indexer/decode/piece.h"
#include "indexer/live/server.h"
#include "indexer/logs/follow.h"
#include "indexer/logs/rotated_names.h"
#include "tools/sufx/command.h"
#include "tools/sufx/options/common.h"
#include "tools/sufx/options/inputs.h"
#include "tools/sufx/options/reading.h"
#include "tools/sufx/print/messages.h"
#include "tools/sufx/print/progress_display.h"
#include "tools/sufx/signals.h"

namespace sufx::cli {
namespace {

void add_index_options(po::options_description& options) {
  options.add_options()  //
      ("name", word_of("NAME"),
       "the document that standard input is appended to (default stdin)")                        //
      ("follow", "keep reading the files as they grow, appear and are rotated, until a signal")  //
      ("files0-from", words_of("FILE"),
       "take paths from FILE too, each ended by a NUL as 'find -print0' writes them; '-' is "
       "standard input")  //
      ("dry-run",
       "change nothing, and print a tab-separated row for each file that would be looked at: NAME "
       "and BYTES");
  add_glob_option(options);
  add_input_options(options);
  add_write_options(options);
  options.add_options()("json",
                        "print the closing summary, or the rows, as JSON on standard output");
}

int answer(const Snapshot& snapshot, const std::stop_token& stop, const Request& request,
           Reply& reply) {
  return run_into(reply, stop, [&](Output& out) {
    return run_query(IndexReader(snapshot, {stop}), request, out);
  });
}

/// A followed file that stays open can be finished even after it is deleted.
void allow_many_open_files() {
  if (rlimit limit{}; getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
  }
}

std::vector<std::string> paths_of(const Arguments& arguments) {
  std::vector<std::string> paths(arguments.operands.begin() + 1, arguments.operands.end());
  if (!arguments.has("files0-from"))
    return paths.empty() ? std::vector{std::string(kStandardInput)} : paths;
  const std::vector<std::string> lists = arguments.values("files0-from");
  if (std::ranges::count(lists, kStandardInput) > 0 &&
      std::ranges::count(paths, kStandardInput) > 0) {
    throw Error("standard input cannot be both a list of paths and a text");
  }
  for (const std::string& list : lists)
    std::ranges::move(listed_paths(list), std::back_inserter(paths));
  return paths;
}

Status print_files(const Arguments& arguments, Output& out) {
  refuse_together(arguments, "dry-run", {"follow"});
  static_cast<void>(write_options(arguments));  // They are refused as they would be in earnest.
  static_cast<void>(input_options(arguments));
  const std::vector<std::string> paths = paths_of(arguments);
  if (std::ranges::count(paths, kStandardInput) > 0) {
    throw Error("--dry-run lists files, and cannot look at standard input");
  }
  Tally tally(report);
  Walk walk(glob_filter(arguments), arguments.operands[0], tally);
  const Sources sources(paths, walk);
  for (const auto& [path, size, inode] : sources.files) {
    const std::string name = document_name(path);
    if (arguments.has("json")) {
      out.object({{"path", name}, {"bytes", size}});
    } else {
      out.write(out.as_cell(name)).write("\t").number(size).write("\n");
    }
  }
  return tally.failures > 0 ? Status::kFailed : Status::kDone;
}

/// One run of the verb.
class Run {
 public:
  Run(const Arguments& arguments, Output& out)
      : path_(arguments.operands[0]),
        paths_(paths_of(arguments)),
        stream_name_(arguments.has("name") ? arguments.value("name") : "stdin"),
        input_(input_options(arguments)),
        walk_(glob_filter(arguments), path_, tally_),
        display_(out) {
    reads_stream_ = std::ranges::count(paths_, kStandardInput) > 0;
    follows_ = arguments.has("follow") && !reads_stream_;  // A pipe is always followed to its end.
    if (arguments.has("follow") && reads_stream_ && paths_.size() > 1) {
      throw Error("--follow takes files and directories, or standard input, but not both");
    }
    if (arguments.has("name") && !reads_stream_) {
      throw Error("--name names standard input, which is not being read; add '-' to the paths");
    }
    if (reads_stream_) check_standard_input();
    if (follows_) DecodedPiece::check(input_);
    WriteSettings options = write_options(arguments);
    if (!follows_) sources_.emplace(paths_, walk_);
    if (std::error_code unknown; !std::filesystem::exists(path_, unknown))
      options.permissions = permissions_of_inputs(arguments);
    if (!follows_ && !(reads_stream_ && isatty(STDIN_FILENO) != 0))
      options.control = display_.control();
    options.control.stop = stop_on_signals();
    writer_.emplace(path_, options);
    stream_before_ = stream_size(writer_->index());
    const auto snapshots = [this] { return writer_->snapshot(); };
    server_ = Server::start_or_warn(path_, snapshots, report, answer);
  }

  void add_all() {
    try {
      follows_ ? follow_paths() : read_paths();
      writer_->finish();
    } catch (const std::exception& error) {
      const bool is_in_place = writer_->is_in_place();
      server_.reset();
      writer_.reset();
      throw Error(describe(error) + (is_in_place ? what_is_kept() : ""));
    }
    tidy_or_warn([&] { writer_->tidy(); }, report);
    display_.clear();
  }

  Status summarize(bool json, Output& out) {
    const IndexReader& index = writer_->index();
    if (json) {
      print_tally(tally_, index, out);
    } else {
      const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began_;
      report(fmt::format("{}added {} in {:.2f} s ({}); {} has {}, {} of text in {}",
                         is_cut_short() ? "stopped by a signal; " : "", human_size(tally_.added),
                         elapsed.count(), describe(tally_), path_,
                         counted(index.totals().documents, "document"),
                         human_size(index.totals().text_bytes), human_size(index.file().length())));
    }
    return tally_.failures > 0 ? Status::kFailed : Status::kDone;
  }

  /// A signal is how following ends. Any other run that it ends has not done its work.
  [[nodiscard]] bool is_cut_short() const { return !follows_ && writer_->is_stopped(); }

 private:
  void check_standard_input() const {
    Document::check_name(stream_name_);
    std::error_code unknown;
    if (std::filesystem::equivalent("/dev/stdin", path_, unknown)) {
      throw Error(path_ + ": standard input is the index itself");
    }
    if (isatty(STDIN_FILENO) != 0) report("reading from the terminal; end the text with Ctrl-D");
  }

  [[nodiscard]] Permissions permissions_of_inputs(const Arguments& arguments) const {
    if (sources_) return sources_->permissions(path_);
    Tally unheard([](const std::string&) {});  // A follower walks again, and reports by itself.
    Walk walk(glob_filter(arguments), path_, unheard);
    return Sources(paths_, walk).permissions(path_);
  }

  /// 0 if it is not known.
  [[nodiscard]] std::uint64_t text_size() const {
    if (reads_stream_ || std::ranges::any_of(sources_->files, is_compressed_name, &FoundFile::path))
      return 0;
    std::uint64_t total = 0;
    for (const FoundFile& file : sources_->files) total += file.size;
    return total;
  }

  void read_paths() {
    writer_->monitor().begin("indexing", text_size());
    add_paths(*writer_, *sources_, stream_name_, input_, tally_);
  }

  void follow_paths() {
    allow_many_open_files();
    if (isatty(STDERR_FILENO) != 0)
      report("following; queries see each line as it comes, and Ctrl-C ends this");
    follow(*writer_, paths_, walk_, input_, tally_);
  }

  [[nodiscard]] std::uint64_t stream_size(const IndexReader& index) const {
    return reads_stream_ ? index.live_document(stream_name_).value_or(Document()).size : 0;
  }

  /// A pipe cannot be read again, so its user needs to know where to go on from.
  [[nodiscard]] std::string what_is_kept() const {
    try {
      const std::uint64_t stored = stream_size(IndexReader::open(path_));
      const std::string kept = "; " + path_ + " keeps all that was committed";
      return reads_stream_ && !Input::expects_fasta(stream_name_, input_)
                 ? fmt::format("{}, with the first {} bytes of this input", kept,
                               stored - stream_before_)
                 : kept;
    } catch (const std::exception&) {
      return "";
    }
  }

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::string path_;
  std::vector<std::string> paths_;
  std::string stream_name_;
  InputOptions input_;
  std::optional<Sources> sources_;
  std::uint64_t stream_before_ = 0;
  bool reads_stream_ = false;
  bool follows_ = false;
  Tally tally_{report};
  Walk walk_;
  ProgressDisplay display_;
  std::optional<WriterCore> writer_;
  std::unique_ptr<Server> server_;
};

Status run_index(const Arguments& arguments, Output& out) {
  if (arguments.has("dry-run")) return print_files(arguments, out);
  std::optional<Run> run(std::in_place, arguments, out);
  run->add_all();
  const Status status =
      out.flushed_after([&](Output&) { return run->summarize(arguments.has("json"), out); });
  if (run->is_cut_short()) {
    run.reset();
    die_of_signal();
  }
  return status;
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
    "symbolic links or INDEX itself. Queries see text as soon as it is read. gzip, zstd,\n"
    "xz, bzip2 and lz4 are unpacked, and UTF-16 becomes UTF-8. Each member of a tar or\n"
    "zip archive, and each FASTA record, is a document.\n\n"
    "A file that was indexed before is skipped if it is unchanged, and adds only its\n"
    "new end if it has grown. Otherwise it becomes a new version: the old one leaves\n"
    "search results, and 'sufx cat' still reads it as NAME@1, NAME@2 and so on. But a\n"
    "file that was ever followed is a log, and whatever has its name continues it.",
    "sufx index code.sufx src -g '*.{c,h}' -g '!generated/'\n"
    "journalctl | sufx index logs.sufx --name journal\n"
    "sufx index genomes.sufx *.fna.gz\n"
    "sufx index logs.sufx --follow /var/log/nginx &",
    add_index_options,
    run_index};

}  // namespace sufx::cli
