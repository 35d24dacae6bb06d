// Other threads record the results of a batch of files, and the calling thread plays them back.
#include "indexer/grep/search_files.h"

#include <fcntl.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "indexer/base/error.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/task_queue.h"
#include "indexer/select/folder_listing.h"

namespace sufx {
namespace {

constexpr std::size_t kLargestBatch = 64;
constexpr std::size_t kBatchesAheadPerCore = 16;
/// A file whose results would take more than this is searched by the calling thread instead.
constexpr std::size_t kLargestRecording = 4 << 20;

struct Outcome {
  FileTotals totals{};
  std::optional<Error> failure{};
  bool was_opened = false;
};

/// One thread's means of searching files.
class FileSearcher {
 public:
  FileSearcher(const LineMatcher& matcher, const FileGroup& files)
      : matcher_(matcher), files_(files) {}

  Outcome search(const std::string& path, const FileSearch::Sink& sink,
                 const std::function<void()>& before_waiting = {}) {
    const bool is_input = files_.may_block && path == kStandardInput;
    const Descriptor file(
        is_input ? dup(STDIN_FILENO)
                 : folders_.open(path, O_RDONLY | (files_.may_block ? 0 : O_NONBLOCK)));
    // A file that has vanished since its folder was listed is no error.
    if (!file.is_open() && errno == ENOENT && !files_.source.is_named) return {};
    if (!file.is_open()) return {.failure = errno_error(path, "open", errno)};
    std::optional<FileSearch> search;
    std::optional<Error> failure;
    try {
      text_.start(file.get(), is_input ? std::string_view("standard input") : path, before_waiting);
      search.emplace(matcher_, text_, files_.source, sink).run();
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::kSystem) throw;
      failure = error;
    }
    return {search ? search->totals() : FileTotals(), failure, search.has_value()};
  }

 private:
  const LineMatcher& matcher_;
  const FileGroup& files_;
  FolderCursor folders_;
  FileText text_;
};

struct Recording {
  /// The results' views have only their sizes. Their contents follow each other in `text` and
  /// `hits`.
  struct Result {
    std::uint64_t number;
    std::uint64_t offset;
    std::uint32_t text_size;
    std::uint32_t hit_count;
    bool is_context;
    bool follows_gap;
  };
  struct File {
    Outcome outcome;
    std::size_t results;
  };

  bool add(const FileLines& lines) {
    is_full = text.size() + lines.text.size() + (hits.size() + lines.hits.size()) * sizeof(Hit) +
                  results.size() * sizeof(Result) >
              kLargestRecording;
    if (is_full) return false;
    results.push_back({lines.number, lines.offset, static_cast<std::uint32_t>(lines.text.size()),
                       static_cast<std::uint32_t>(lines.hits.size()), lines.is_context,
                       lines.follows_gap});
    text += lines.text;
    hits.insert(hits.end(), lines.hits.begin(), lines.hits.end());
    return true;
  }

  std::vector<File> files;
  std::vector<Result> results;
  std::string text;
  std::vector<Hit> hits;
  bool is_full = false;
};

class OrderedSearch {
 public:
  OrderedSearch(const LineMatcher& matcher, const FileGroup& files, FileVisitor& visitor)
      : matcher_(matcher), files_(files), visitor_(visitor), searcher_(matcher, files) {}
  OrderedSearch(const OrderedSearch&) = delete;
  OrderedSearch& operator=(const OrderedSearch&) = delete;
  ~OrderedSearch() { is_over_ = true; }

  bool run() {
    const std::size_t all = files_.paths.size();
    const unsigned cores = all == 1 || files_.may_block ? 1 : available_cores();
    if (cores == 1) return search_directly(files_.paths);
    queue_.use_threads(cores);
    const std::size_t size = std::clamp<std::size_t>(all / cores / 8, 1, kLargestBatch);
    const auto batch = [&](std::size_t at) {
      return files_.paths.subspan(at, std::min(size, all - at));
    };
    for (std::size_t played = 0, added = 0; played < all; played += size) {
      for (; added < all && queue_.size() < kBatchesAheadPerCore * cores; added += size)
        queue_.add([this, paths = batch(added)] { return record(paths); });
      if (!play(queue_.take(), batch(played))) return false;
    }
    return true;
  }

 private:
  using Paths = std::span<const std::string>;

  Recording record(Paths paths) const {
    Recording recording;
    FileSearcher searcher(matcher_, files_);
    const FileSearch::Sink sink = [&](const FileLines& lines) { return recording.add(lines); };
    for (const std::string& path : paths) {
      if (is_over_) break;
      const std::size_t before = recording.results.size();
      Outcome outcome = searcher.search(path, sink);
      if (recording.is_full) break;
      recording.files.push_back({std::move(outcome), recording.results.size() - before});
    }
    return recording;
  }

  bool play(const Recording& recording, Paths paths) {
    const Recording::Result* result = recording.results.data();
    const char* text = recording.text.data();
    const Hit* hits = recording.hits.data();
    for (const auto& [outcome, results] : recording.files) {
      if (results > 0) visitor_.begin_file(paths.front());
      for (const auto* const end = result + results; result != end; ++result) {
        visitor_.visit({result->number,
                        result->offset,
                        {text, result->text_size},
                        {hits, result->hit_count},
                        result->is_context,
                        result->follows_gap,
                        outcome.totals.spans_lines});
        text += result->text_size;
        hits += result->hit_count;
      }
      if (!end_file(paths.front(), outcome, results > 0)) return false;
      paths = paths.subspan(1);
    }
    return search_directly(paths);
  }

  bool search_directly(Paths paths) {
    const auto pause = [this] { visitor_.pause(); };
    return std::ranges::all_of(paths, [&](const std::string& path) {
      const std::string_view name =
          files_.may_block && path == kStandardInput ? kStandardInputName : path;
      bool has_begun = false;
      std::exception_ptr thrown;  // It must not be taken for a failure to read.
      const auto visit = [&](const FileLines& lines) {
        try {
          if (!std::exchange(has_begun, true)) visitor_.begin_file(name);
          visitor_.visit(lines);
        } catch (...) {
          thrown = std::current_exception();
        }
        return !thrown;
      };
      const Outcome outcome =
          searcher_.search(path, visit, files_.may_block ? pause : std::function<void()>());
      if (thrown) std::rethrow_exception(thrown);
      return end_file(name, outcome, has_begun);
    });
  }

  bool end_file(std::string_view path, const Outcome& outcome, bool has_begun) {
    throw_if_stopped(matcher_.query().control.stop);
    if (outcome.failure) visitor_.fail(*outcome.failure);
    if (!has_begun) {
      if (outcome.totals.results == 0 &&
          !(outcome.was_opened && matcher_.query().reports_all_files))
        return true;
      visitor_.begin_file(path);
    }
    return visitor_.end_file(outcome.totals);
  }

  const LineMatcher& matcher_;
  const FileGroup& files_;
  FileVisitor& visitor_;
  FileSearcher searcher_;
  std::atomic<bool> is_over_ = false;
  TaskQueue<Recording> queue_;
};

}  // namespace

bool search_files(const LineMatcher& matcher, const FileGroup& files, FileVisitor& visitor) {
  return files.paths.empty() || OrderedSearch(matcher, files, visitor).run();
}

}  // namespace sufx
