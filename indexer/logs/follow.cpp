#include "indexer/logs/follow.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <system_error>
#include <tuple>
#include <utility>

#include "indexer/logs/growing_records.h"
#include "indexer/logs/logs.h"
#include "indexer/logs/watcher.h"

namespace sufx {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// Events do not come from other machines, for writes through a mapping or a hard link elsewhere, or
// for a path whose directory is yet to be made.
constexpr auto kPollInterval = 1000ms;
constexpr std::size_t kMostPolled = 4096;
constexpr auto kRevisitInterval = 100ms;
constexpr std::uint64_t kAuditedPerPoll = 4 << 20;
constexpr std::uint64_t kAuditedAtStop = 64 << 20;

/// A file's inode, size and ctime, which show any change. All are 0 if there is no such file.
using FileState = std::tuple<std::uint64_t, std::uint64_t, std::uint64_t>;

FileState state_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return {status.st_ino, status.st_size, nanoseconds(status.st_ctim)};
}

class Follower {
 public:
  Follower(Ingestion& ingestion, const Inputs& inputs)
      : ingestion_(ingestion),
        writer_(ingestion.writer),
        roots_(inputs.paths),
        follows_links_(inputs.follows_links),
        walk_(inputs, writer_.path(), ingestion.recorder) {}

  void run(const Inputs& inputs) {
    std::erase(roots_, kStandardInput);
    poll_roots(true);
    std::vector<FoundFile> found;
    for (const std::string& path : queue_) found.push_back({path});
    ingestion_.admission.report_vanished(roots_, found);
    if (inputs.reads_stream()) {
      add_stream(ingestion_, inputs.stream, inputs.stream_name,
                 [&](Timeout most) { take_round(false, most, inputs.stream); });
    }
    for (bool is_last = false; !is_last;) {
      is_last = writer_.is_stopped();  // One more round reads what came before the stop.
      take_round(is_last);
    }
    records_.close_all();
  }

 private:
  [[nodiscard]] std::chrono::milliseconds time_to_wait() {
    const std::chrono::milliseconds upkeep = writer_.tick().value_or(kPollInterval);
    if (!queue_.empty() || logs_.rewrites().has_urgent_audit()) return 0ms;
    return std::min(upkeep,
                    logs_.has_nameless() || !postponed_.empty() ? kRevisitInterval : kPollInterval);
  }

  /// Waits for changes no longer than `most`, and only until `stream` has input.
  void take_round(bool is_last, Timeout most = {}, int stream = -1) {
    const auto leads = watcher_.wait(std::min(time_to_wait(), most.value_or(kPollInterval)),
                                     writer_.stop(), stream);
    for (const Lead& lead : leads.value_or(std::set<Lead>())) take_up(lead);
    const bool polls = Clock::now() >= next_poll_ || is_last;
    if (const bool walks = logs_.needs_all_visited() || !leads; walks || polls) poll_roots(walks);
    if (polls) poll_files();
    const bool revisits = Clock::now() >= next_revisit_ || is_last;
    if (revisits) {
      for (const std::string& path : std::exchange(postponed_, {})) enqueue(path);
      next_revisit_ = Clock::now() + kRevisitInterval;
    }
    visit_queue();
    if (queue_.empty()) writer_.set_bulk(false);
    if (revisits) logs_.visit_nameless();
    logs_.rewrites().audit(is_last ? kAuditedAtStop : kAuditedPerPoll, !polls);
  }

  void poll_roots(bool everything) {
    for (const std::string& root : roots_) {
      std::error_code missing;
      const bool is_directory = std::filesystem::is_directory(root, missing);
      watcher_.watch_name(root);
      if (missing && everything)
        ingestion_.recorder.warn(root + ": " + missing.message() + "; waiting for it");
      if (everything || !is_directory || unwatched_.contains(root) ||
          watcher_.watch_entries(root, root) != Watcher::Result::kKnown) {
        take_up({root, root});
      }
    }
    for (const Lead& link : std::exchange(dangling_, {})) take_up(link);
    next_poll_ = Clock::now() + kPollInterval;
  }

  /// Polls the files round-robin, at most `kMostPolled` per call.
  void poll_files() {
    auto at = seen_.upper_bound(last_polled_);
    for (std::size_t left = std::min(seen_.size(), kMostPolled); left > 0; --left, ++at) {
      if (at == seen_.end()) at = seen_.begin();
      last_polled_ = at->first;
      if (state_of(at->first) != at->second) enqueue(at->first);
    }
  }

  void take_up(const Lead& lead) {
    std::error_code unknown;
    if (!std::filesystem::exists(lead.path, unknown) && !unknown) {
      if (!follows_links_ || lead.path == lead.root ||
          !std::filesystem::is_symlink(lead.path, unknown))
        return enqueue(lead.path);
      if (seen_.contains(lead.path)) enqueue(lead.path);
    }
    const auto watch_link = [&](const std::string& link) {
      watcher_.watch_target({link, lead.root});
      if (!std::filesystem::exists(link, unknown)) dangling_.insert({link, lead.root});
    };
    const auto watch = [&](const std::string& directory) {
      if (watcher_.watch_entries(directory, lead.root) != Watcher::Result::kFailed) return;
      if (errno == ENOENT || errno == EACCES || !unwatched_.insert(lead.root).second) return;
      ingestion_.recorder.warn(lead.root +
                               ": out of inotify watches, so it is listed every second; raise "
                               "fs.inotify.max_user_watches");
    };
    for (FoundFile& file : walk_.files_at(lead.path, lead.root, watch, watch_link))
      enqueue(file.path);
  }

  void enqueue(const std::string& path) {
    if (queued_.insert(path).second) queue_.push_back(path);
  }

  void visit_queue() {
    queued_.clear();
    std::vector<FoundFile> files;
    for (std::string& path : std::exchange(queue_, {})) {
      const FileState state = state_of(path);
      state == FileState() ? static_cast<void>(seen_.erase(path))
                           : static_cast<void>(seen_[path] = state);
      files.push_back({std::move(path), std::get<1>(state), std::get<0>(state)});
    }
    std::uint64_t added_at_stop = UINT64_MAX;
    for (const FoundFile& file : logs_.begin_round(std::move(files))) {
      if (writer_.is_stopped()) {  // The rest of a long queue is left to the next run.
        added_at_stop = std::min(added_at_stop, ingestion_.recorder.added);
        if (ingestion_.recorder.added - added_at_stop > Frame::kLargest * 16) return;
      }
      Visit visit = logs_.visit(file.path);
      if (visit == Visit::kForeign) visit = add_other(file.path);
      if (visit == Visit::kUnfinished) enqueue(file.path);
      if (visit == Visit::kLater) postponed_.insert(file.path);
      static_cast<void>(writer_.tick());
    }
  }

  /// Adds a file that is not a log, and says so if that replaces records, as a rotation does.
  Visit add_other(const std::string& path) {
    IngestRecorder& recorder = ingestion_.recorder;
    const std::uint64_t before = recorder.counted(Ingested::Change::kReplaced);
    Visit visit = Visit::kDone;
    try {
      visit = mirror(path);
    } catch (const std::system_error& error) {
      recorder.fail(system_failure(path + ": " + error.what(), error.code()));
    }
    if (!ingestion_.options.field.empty() &&
        recorder.counted(Ingested::Change::kReplaced) > before) {
      recorder.warn("warning: " + document_name(path) +
                    ": this was rewritten or replaced, so the records that it no longer has "
                    "become old versions");
    }
    return visit;
  }

  /// Adds JSON Lines as they grow, and any other file once it has stopped changing.
  Visit mirror(const std::string& path) {
    const std::optional<OpenLog> file = OpenLog::if_readable(path);
    if (file && records_.takes(*file)) {
      added_.erase(path);
      return records_.visit(*file);
    }
    records_.close(path);
    if (!file) return Visit::kDone;
    if (file->is_younger_than(kTimeToWrite)) return Visit::kLater;
    const FileState state = {file->identity().inode, file->size(), file->last_change()};
    if (std::exchange(added_[path], state) != state) {
      FileSource source = file->source();
      add_file(ingestion_, path, source);
    }
    return Visit::kDone;
  }

  Ingestion& ingestion_;
  WriterCore& writer_;
  std::vector<std::string> roots_;
  bool follows_links_;
  Walk walk_;
  Logs logs_{ingestion_, true};
  GrowingRecords records_{ingestion_};
  Watcher watcher_;
  std::set<std::string> unwatched_;        // Roots with a directory that could not be watched.
  std::map<std::string, FileState> seen_;  // The state of each file at its last visit.
  std::set<Lead> dangling_;  // Links whose target may appear in a directory that is yet to be made.
  std::string last_polled_;
  std::map<std::string, FileState> added_;  // The files that are not logs, as they were added.
  std::vector<std::string> queue_;
  std::set<std::string> queued_;
  std::set<std::string> postponed_;
  Clock::time_point next_poll_;
  Clock::time_point next_revisit_;
};

}  // namespace

void follow(Ingestion& ingestion, const Inputs& inputs) {
  try {
    Follower(ingestion, inputs).run(inputs);
  } catch (...) {
    ingestion.writer.salvage();
    throw;
  }
}

}  // namespace sufx
