// The calls on files as they are now: decoding them, and searching a checkout.
#include <algorithm>
#include <filesystem>

#include "module.h"
#include "options.h"
#include "results.h"
#include "sufx/checkout.h"
#include "values.h"

namespace sufx::python {
namespace {

std::unique_ptr<Results> decode_file(const Path& path, std::string_view format,
                                     const Text& encoding, bool bare_cr, const Text& field,
                                     const Text& id_field) {
  Warnings warnings;
  // The work runs later, when the current folder may be another.
  const bool is_relative = !path.name.empty() && path.name[0] != '/' && path.name != kStandardInput;
  const std::string folder = is_relative ? (std::filesystem::current_path() / "").string() : "";
  const auto work = [path, folder,
                     options = input_options(format, encoding, bare_cr, field, id_field),
                     notify = warnings.notify()](Channel& channel) {
    std::optional<std::pair<std::string, std::string>> last;
    bool is_whole = false;
    const auto send_last = [&] {
      if (!last) return;
      const std::size_t size = last->second.size();
      channel.send(
          [own = *std::exchange(last, {})] {
            return py::make_tuple(value_of(own.first), value_of(own.second));
          },
          size);
    };
    const auto start = [&](const TextHead& head) {
      send_last();
      last.emplace(head.name.substr(head.name.starts_with(folder) ? folder.size() : 0), "");
      is_whole = head.comes_whole;
    };
    const auto append = [&](std::string_view piece) {
      end_if_stopped(channel.control().stop);
      last.value().second += piece;
    };
    try {
      read_texts(folder + path.name, options, start, append, notify);
    } catch (const Error&) {
      if (is_whole) send_last();
      throw;
    }
    send_last();
  };
  return Results::of_task(work, warnings);
}

class LineSender final : public FileVisitor {
 public:
  LineSender(Channel& channel, Notify notify, std::optional<std::filesystem::path> folder)
      : channel_(channel), notify_(std::move(notify)), folder_(std::move(folder)) {}

  /// Relative paths decide what globs and ignore files mean, so they cannot be made absolute.
  void check_folder() const {
    if (folder_ && *folder_ != std::filesystem::current_path())
      throw std::runtime_error("the current folder has changed during grep; give absolute paths");
  }

  void begin_file(std::string_view path) override {
    check_folder();
    path_ = path;
  }
  void visit(const FileLines& lines) override {
    KeptLine line{path_,
                  lines.number,
                  lines.offset,
                  std::string(lines.text),
                  {lines.hits.begin(), lines.hits.end()},
                  lines.is_context};
    if (line.text.ends_with('\n')) line.text.pop_back();
    for (Hit& hit : line.hits) {
      hit.begin += lines.offset;
      hit.end += lines.offset;
    }
    channel_.send(std::move(line), lines.text.size());
  }
  bool end_file(const FileTotals& totals) override {
    if (totals.binary_offset && totals.results > 0)
      notify_(path_ + ": a binary file matches, and not all of its lines are given");
    return true;
  }
  void fail(const Error& error) override { failures_.push_back(error); }

  [[nodiscard]] const std::vector<Error>& failures() const { return failures_; }

 private:
  Channel& channel_;
  Notify notify_;
  std::optional<std::filesystem::path> folder_;
  std::string path_;
  std::vector<Error> failures_;
};

std::unique_ptr<Results> search_files(Texts patterns, std::optional<Paths> paths, bool regex,
                                      bool ignore_case, bool whole_words, bool whole_lines,
                                      bool invert, bool multiline, std::optional<Texts> globs,
                                      std::optional<Texts> types, bool hidden, Number before,
                                      Number after) {
  if (paths && paths->all.empty())
    throw py::value_error("paths is empty; None stands for the current folder");
  Warnings warnings;
  const FileChoice choice{.paths = std::move(paths).value_or(Paths()).all,
                          .globs = std::move(globs).value_or(Texts()).all,
                          .types = {.wanted = std::move(types).value_or(Texts()).all},
                          .takes_hidden = hidden,
                          .notify = warnings.notify()};
  GrepQuery query{.patterns = std::move(patterns.all),
                  .is_literal = !regex,
                  .letter_case = ignore_case ? GrepQuery::Case::kIgnored : GrepQuery::Case::kHeeded,
                  .edges = edges_of(whole_words, whole_lines),
                  .inverts = invert,
                  .spans_lines = multiline,
                  .lines = {before, after},
                  .notify = choice.notify};
  std::optional<std::filesystem::path> folder;
  if (choice.paths.empty() || std::ranges::any_of(choice.paths, [](const std::string& path) {
        return !path.starts_with('/');
      }))
    folder = std::filesystem::current_path();
  const auto work = [choice, query, folder](Channel& channel) mutable {
    query.control = channel.control();
    LineSender sender(channel, choice.notify, folder);
    grep(choice, query, sender);
    sender.check_folder();
    raise_failures(sender.failures());
  };
  return Results::of_task(work, warnings);
}

py::object sync_folder(const Path& folder, bool watch, const py::object& stop, bool check) {
  Warnings warnings;
  const std::stop_source source;
  const SyncOptions options{watch, {.notify = warnings.notify(), .control = {source.get_token()}}};
  SyncReport report;
  Task::run([&] { report = sync(folder.name, options); }, source, warnings, stop);
  if (check) raise_failures(report.files.failures);
  return result("SyncReport", report.files, report.removed, report.was_watched);
}

}  // namespace

void bind_files(py::module_& module) {
  module.def("read_texts", decode_file, "path"_a, py::kw_only(), "format"_a = "auto",
             "encoding"_a = "", "bare_cr"_a = false, "field"_a = "", "id_field"_a = "",
             "Yields the name and the text of each document that Writer.add would make of a file.");
  module.def("grep", search_files, "patterns"_a, "paths"_a = py::none(), py::kw_only(),
             "regex"_a = true, "ignore_case"_a = false, "whole_words"_a = false,
             "whole_lines"_a = false, "invert"_a = false, "multiline"_a = false,
             "globs"_a = py::none(), "types"_a = py::none(), "hidden"_a = false, "before"_a = 0,
             "after"_a = 0,
             "Yields each Line that ripgrep finds in files as they are now.\n\n"
             "An index from sync only makes it quicker. If a file cannot be read, the error is "
             "raised after the last line.");
  module.def("sync", sync_folder, "folder"_a = ".", py::kw_only(), "watch"_a = false,
             "stop"_a = py::none(), "check"_a = true,
             "Makes the index that grep uses mirror a folder, and returns a SyncReport.\n\n"
             "With watch it follows changes until stop, a threading.Event, is set.");
}

}  // namespace sufx::python
