#include "tools/sufx/options/inputs.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "tools/sufx/options/common.h"
#include "tools/sufx/options/reading.h"

namespace sufx::cli {

void add_glob_option(po::options_description& options) {
  options.add_options()("glob,g", words_of("GLOB"),
                        "take only the files that match; !GLOB leaves them out; may be repeated");
}

GlobFilter glob_filter(const Arguments& arguments) { return GlobFilter(arguments.values("glob")); }

std::vector<std::string> listed_paths(const std::string& list) {
  std::vector<std::string> paths;
  std::string path;
  const auto end_path = [&] {
    if (!path.empty()) paths.push_back(as_file(std::exchange(path, {})));
  };
  const auto take = [&](std::string_view piece) {
    for (const char byte : piece) byte == '\0' ? end_path() : path.push_back(byte);
    if (path.size() > Document::kLongestName) {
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

std::string describe(const Tally& tally) {
  const auto [unchanged, fresh, extended, replaced] = tally.documents;
  std::string text;
  const auto mention = [&text](std::uint64_t count, std::string_view what) {
    if (count > 0) text.append(text.empty() ? "" : ", ").append(std::to_string(count)).append(what);
  };
  mention(fresh, " new");
  mention(extended, " extended");
  mention(replaced, " replaced");
  mention(unchanged, " unchanged");
  mention(tally.failures, " unreadable");
  mention(tally.untold, " more warnings not shown");
  mention(tally.filtered.size(), " left out by -g");
  mention(tally.special.size(), " skipped as links or special files");
  return text.empty() ? "no files" : text;
}

void print_tally(const Tally& tally, const IndexReader& index, Output& out) {
  const auto [unchanged, fresh, extended, replaced] = tally.documents;
  out.object({{"added_bytes", tally.added},
              {"new", fresh},
              {"extended", extended},
              {"replaced", replaced},
              {"unchanged", unchanged},
              {"failed", tally.failures},
              {"filtered", tally.filtered.size()},
              {"special", tally.special.size()},
              {"documents", index.totals().documents},
              {"text_bytes", index.totals().text_bytes},
              {"index_bytes", index.file().length()}});
}

}  // namespace sufx::cli
