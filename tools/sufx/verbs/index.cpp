#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iterator>
#include <optional>

#include "options/common.h"
#include "options/inputs.h"
#include "options/reading.h"
#include "print/messages.h"
#include "print/progress_display.h"
#include "signals.h"
#include "sufx/times.h"

namespace sufx::cli {
namespace {

void add_index_options(po::options_description& options) {
  options.add_options()  //
      ("name", word_of("NAME"),
       "the document that standard input is appended to (default stdin)")                        //
      ("follow", "keep reading the files as they grow, appear and are rotated, until a signal")  //
      ("follow-links,L",
       "follow symbolic links in directories; a file is stored once, under its first path")  //
      ("bulk",
       "sort each segment at once, which is about half the work and gives the same answers; "
       "queries scan a segment's text until it is stored")  //
      ("keep", word_of("AGE"),
       "drop text once it has been in the index this long, such as 12h or 30d")  //
      ("max-size", word_of("SIZE"),
       "drop the oldest text to keep the index file within SIZE, such as 2G")  //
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

WriteOptions writer_options(const Arguments& arguments, Control control = {}) {
  WriteOptions options = write_options(arguments, std::move(control));
  options.bulk = arguments.has("bulk");
  options.max_size = number_of(arguments, "max-size");
  options.keep = parsed(arguments, "keep", parse_age);
  options.check();
  return options;
}

Status print_files(const Arguments& arguments, Output& out) {
  refuse_together(arguments, "dry-run", {"follow"});
  static_cast<void>(writer_options(arguments));  // Validate the options as a real run would.
  Inputs inputs = inputs_of(paths_of(arguments), arguments);
  if (inputs.reads_stream())
    throw Error("--dry-run lists files, and cannot look at standard input");
  inputs.notify = report;
  const FileList list = list_files(inputs, arguments.operands[0]);
  for (const auto& [name, size] : list.files) {
    if (arguments.has("json")) {
      out.object({{"path", name}, {"bytes", size}});
    } else {
      out.write(out.as_cell(name)).write("\t").number(size).write("\n");
    }
  }
  return list.failures.empty() ? Status::kDone : Status::kFailed;
}

Inputs checked_inputs(const Arguments& arguments) {
  Inputs inputs = inputs_of(paths_of(arguments), arguments);
  const bool reads_stream = inputs.reads_stream();
  if (arguments.has("name") && !reads_stream) {
    throw Error("--name names standard input, which is not being read; add '-' to the paths");
  }
  // A pipe alone is read to its end, and no longer.
  inputs.follows = arguments.has("follow") && !(reads_stream && inputs.paths.size() == 1);
  if (arguments.has("name")) inputs.stream_name = arguments.value("name");
  inputs.check();
  return inputs;
}

/// The committed bytes of text in an index, and in the stream's document.
struct Kept {
  Kept(const std::string& path, const Inputs& inputs) {
    if (!inputs.reads_stream()) return;
    const Index index = Index::last_commit(path);
    all = index.stats().text_bytes + index.stats().dropped_bytes;
    // The name may also read as a version of another document.
    const std::optional<DocumentInfo> document = index.document(inputs.stream_name);
    if (document && document->name == inputs.stream_name) stream = document->size;
  }

  std::uint64_t all = 0;
  std::uint64_t stream = 0;
};

/// Says what a failed run has left in the index. A pipe cannot be read again, so its user needs to
/// know where to resume.
std::string what_is_kept(const std::string& path, const Inputs& inputs, Kept before) {
  try {
    const Kept after(path, inputs);
    // The text of a FASTA file or an archive goes to documents of other names.
    const bool has_parts = after.stream == before.stream && after.all != before.all;
    return fmt::format("; {} keeps all that was committed", path) +
           (inputs.reads_stream() && !has_parts
                ? fmt::format(", with the first {} bytes of this input",
                              after.stream - before.stream)
                : "");
  } catch (const std::exception&) {
    return "";
  }
}

/// Returns what was done, and the index's figures after it.
std::pair<IngestReport, IndexStats> add_all(const Arguments& arguments, const Inputs& inputs,
                                            const std::stop_token& stop, Output& out) {
  const std::string& path = arguments.operands[0];
  const bool is_typed = inputs.reads_stream() && isatty(STDIN_FILENO) != 0;
  ProgressDisplay display(out);
  WriteOptions options =
      writer_options(arguments, inputs.follows || is_typed ? Control() : display.control());
  options.control.stop = stop;
  options.private_as = inputs;
  Writer writer(path, options);
  const std::uint64_t dropped_before = writer.stats().dropped_bytes;
  const Kept before(path, inputs);

  if (is_typed) report("reading from the terminal; end the text with Ctrl-D");
  if (inputs.follows) allow_many_open_files();
  if (inputs.follows && isatty(STDERR_FILENO) != 0)
    report("following; queries see each line as it comes, and Ctrl-C ends this");
  try {
    IngestReport done = writer.add(inputs);
    writer.close();
    if (const std::uint64_t dropped = writer.stats().dropped_bytes - dropped_before; dropped > 0)
      report(fmt::format("dropped the oldest {} of text", human_size(dropped)));
    return {std::move(done), writer.stats()};
  } catch (const std::exception& error) {
    const auto* const ours = dynamic_cast<const Error*>(&error);
    if (writer.is_open() || (ours != nullptr && ours->kind() == Error::Kind::kNotFound)) throw;
    throw Error(describe(error) + what_is_kept(path, inputs, before));
  }
}

/// Whether a run that has ended would have been much shorter with --bulk.
bool wants_bulk(const Arguments& arguments, const Inputs& inputs, const IngestReport& done) {
  constexpr std::uint64_t kLongRun = 64 << 20;
  return done.added_bytes >= kLongRun && !inputs.follows && !inputs.reads_stream() &&
         !arguments.has("bulk") && !arguments.has("polp");
}

Status run_index(const Arguments& arguments, Output& out) {
  refuse_together(arguments, "bulk", {"polp"});
  if (arguments.has("dry-run")) return print_files(arguments, out);
  const auto began = std::chrono::steady_clock::now();
  const Inputs inputs = checked_inputs(arguments);
  const std::stop_token stop = stop_on_signals();
  const auto [done, index] = add_all(arguments, inputs, stop, out);

  // A signal is the normal end of following. Any other run that a signal ends is incomplete.
  const bool is_cut_short = !inputs.follows && stop.stop_requested();
  if (arguments.has("json")) {
    print_report(done, index, out);
  } else {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began;
    report(fmt::format("{}added {} in {:.2f} s ({}); {} has {}, {} of text in {}",
                       is_cut_short ? "stopped by a signal; " : "", human_size(done.added_bytes),
                       elapsed.count(), describe(done), arguments.operands[0],
                       counted(index.documents, "document"), human_size(index.text_bytes),
                       human_size(index.file_bytes)));
    if (wants_bulk(arguments, inputs, done))
      report("for files at rest, --bulk builds the same index with about half the work");
  }
  out.flush();
  if (is_cut_short) die_of_signal();
  return done.failures.empty() ? Status::kDone : Status::kFailed;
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
    "INDEX itself or, without -L, links. Queries see text as soon as it is read. gzip,\n"
    "zstd, xz, bzip2 and lz4 are unpacked, and UTF-16 becomes UTF-8. Each member of a tar or\n"
    "zip archive, and each FASTA record, is a document.\n\n"
    "A file that was indexed before is skipped if it is unchanged, and adds only its\n"
    "new end if it has grown. Otherwise it becomes a new version: the old one leaves\n"
    "search results, and 'sufx cat' still reads it as NAME@1, NAME@2 and so on. But a\n"
    "file that was ever followed is a log, and whatever has its name continues it.",
    "sufx index code.sufx src -g '*.{c,h}' -g '!generated/'\n"
    "sufx index corpus.sufx --bulk corpus\n"
    "journalctl | sufx index logs.sufx --name journal\n"
    "sufx index genomes.sufx *.fna.gz\n"
    "sufx index logs.sufx --follow --keep 30d --max-size 2G /var/log &\n"
    "journalctl -f | sufx index logs.sufx --name journal --follow /var/log/nginx - &",
    add_index_options,
    run_index};

}  // namespace sufx::cli
