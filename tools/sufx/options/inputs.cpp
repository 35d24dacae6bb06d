#include "options/inputs.h"

#include <climits>
#include <iterator>
#include <utility>

#include "options/common.h"
#include "options/reading.h"

namespace sufx::cli {

void add_glob_option(po::options_description& options) {
  options.add_options()("glob,g", words_of("GLOB"),
                        "take only the files that match; !GLOB leaves them out; may be repeated");
}

Inputs inputs_of(std::vector<std::string> paths, const Arguments& arguments) {
  return {.paths = std::move(paths),
          .globs = arguments.values("glob"),
          .options = input_options(arguments),
          .follows_links = arguments.has("follow-links")};
}

std::vector<std::string> listed_paths(const std::string& list) {
  std::vector<std::string> paths;
  std::string path;
  const auto end_path = [&] {
    if (!path.empty()) paths.push_back(as_file(std::exchange(path, {})));
  };
  const auto take = [&](std::string_view piece) {
    for (const char byte : piece) byte == '\0' ? end_path() : path.push_back(byte);
    if (path.size() > PATH_MAX) {
      throw Error(list + ": a path is too long; each must be ended by a NUL, not a newline");
    }
  };
  read_texts(
      list, {InputOptions::Format::kRaw}, Setting::kCommandLine, [](auto&&...) {}, take);
  if (path.find('\n') != std::string::npos) {
    throw Error(list + ": each path must be ended by a NUL, not a newline");
  }
  end_path();
  return paths;
}

std::string describe(const IngestReport& done, std::string_view why_filtered) {
  std::string text;
  const auto mention = [&text](std::uint64_t count, std::string_view what) {
    if (count > 0) text.append(text.empty() ? "" : ", ").append(std::to_string(count)).append(what);
  };
  mention(done.created, " new");
  mention(done.extended, " extended");
  mention(done.replaced, " replaced");
  mention(done.unchanged, " unchanged");
  mention(done.failures.size(), " unreadable");
  mention(done.untold_warnings, " more warnings not shown");
  mention(done.filtered, why_filtered);
  mention(done.special, " skipped as links or special files");
  return text.empty() ? "no files" : text;
}

void print_report(const IngestReport& done, const IndexStats& index, Output& out) {
  out.object({{"added_bytes", done.added_bytes},
              {"new", done.created},
              {"extended", done.extended},
              {"replaced", done.replaced},
              {"unchanged", done.unchanged},
              {"failed", done.failures.size()},
              {"filtered", done.filtered},
              {"special", done.special},
              {"documents", index.documents},
              {"text_bytes", index.text_bytes},
              {"index_bytes", index.file_bytes}});
}

}  // namespace sufx::cli
