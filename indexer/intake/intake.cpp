#include "indexer/intake/intake.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "indexer/input/add_file.h"
#include "indexer/intake/watcher.h"
#include "indexer/logs/logs.h"

namespace sufx {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// Events do not come from other machines, nor for a path whose directory is yet to be made.
constexpr auto kPollInterval = 1000ms;
constexpr auto kNamelessInterval = 200ms;

class Follower {
 public:
  Follower(WriterCore& writer, std::span<const std::string> roots, Walk& walk,
           const InputOptions& options, Tally& tally)
      : writer_(writer),
        roots_(roots),
        walk_(walk),
        options_(options),
        tally_(tally),
        logs_(writer, options, tally, true) {}

  void run() {
    poll_roots(true);
    for (bool is_last = false; !is_last;) {
      is_last = writer_.options().is_stopped();  // One more round takes in what came before that.
      if (Clock::now() >= next_nameless_ || is_last) {
        logs_.visit_nameless();
        next_nameless_ = Clock::now() + kNamelessInterval;
      }
      const auto timeout = std::min(writer_.tick().value_or(kPollInterval),
                                    logs_.has_nameless() ? kNamelessInterval : kPollInterval);
      const auto leads = watcher_.wait(queue_.empty() ? timeout : 0ms, writer_.options().stop);
      for (const Lead& lead : leads.value_or(std::set<Lead>())) take_up(lead);
      if (!leads || Clock::now() >= next_poll_) poll_roots(!leads);
      visit_queue();
      add_settled_files();
    }
  }

 private:
  void poll_roots(bool everything) {
    for (const std::string& root : roots_) {
      std::error_code missing;
      const bool is_directory = std::filesystem::is_directory(root, missing);
      watcher_.watch_name(root);
      if (missing && everything) tally_.warn(root + ": " + missing.message() + "; waiting for it");
      if (everything || !is_directory || unwatched_.contains(root) ||
          watcher_.watch_entries(root, root) != Watcher::Result::kKnown) {
        take_up({root, root});
      }
    }
    next_poll_ = Clock::now() + kPollInterval;
  }

  void take_up(const Lead& lead) {
    std::error_code unknown;
    if (!std::filesystem::exists(lead.path, unknown) && !unknown) return enqueue(lead.path);
    const auto watch = [&](const std::string& directory) {
      if (watcher_.watch_entries(directory, lead.root) != Watcher::Result::kFailed) return;
      if (errno == ENOENT || errno == EACCES || !unwatched_.insert(lead.root).second) return;
      tally_.warn(lead.root +
                  ": out of inotify watches, so it is listed every second; raise "
                  "fs.inotify.max_user_watches");
    };
    for (FoundFile& file : walk_.files_at(lead.path, lead.root, watch)) enqueue(file.path);
  }

  void enqueue(const std::string& path) {
    if (queued_.insert(path).second) queue_.push_back(path);
  }

  void visit_queue() {
    queued_.clear();
    std::uint64_t added_at_stop = UINT64_MAX;
    for (const std::string& path : std::exchange(queue_, {})) {
      if (writer_.options().is_stopped()) {  // The rest of a long queue is the next run's.
        added_at_stop = std::min(added_at_stop, tally_.added);
        if (tally_.added - added_at_stop > Frame::kLargest * 16) return;
      }
      const Logs::Visit visit = logs_.visit(path);
      if (visit == Logs::Visit::kUnfinished) enqueue(path);
      if (visit == Logs::Visit::kForeign) unsettled_.insert(path);
      static_cast<void>(writer_.tick());
    }
  }

  /// An archive that is still being written would seem cut short.
  void add_settled_files() {
    std::erase_if(unsettled_, [this](const std::string& path) {
      std::error_code gone;
      const auto changed = std::filesystem::last_write_time(path, gone);
      if (gone) return true;
      const auto age = std::filesystem::file_time_type::clock::now() - changed;
      if (age < kPollInterval && age > -kPollInterval) return false;
      if (const auto [seen, is_new] = added_.try_emplace(path, changed);
          is_new || std::exchange(seen->second, changed) != changed) {
        Ingestion ingestion(writer_, options_, tally_);
        FileSource source(path);
        add_file(ingestion, path, source);
      }
      return true;
    });
  }

  WriterCore& writer_;
  std::span<const std::string> roots_;
  Walk& walk_;
  const InputOptions& options_;
  Tally& tally_;
  Logs logs_;
  Watcher watcher_;
  std::set<std::string> unwatched_;  // Roots with a directory that could not be watched.
  std::set<std::string> unsettled_;  // Files that are no logs, and have changed.
  std::map<std::string, std::filesystem::file_time_type> added_;
  std::vector<std::string> queue_;
  std::set<std::string> queued_;
  Clock::time_point next_poll_;
  Clock::time_point next_nameless_;
};

}  // namespace

Sources::Sources(std::span<const std::string> paths, Walk& walk)
    : roots(paths.begin(), paths.end()) {
  for (const std::string& path : paths) {
    if (path == kStandardInput) {
      files.push_back({path});
    } else {
      std::ranges::move(walk.files_at(path, path), std::back_inserter(files));
    }
  }
}

Permissions Sources::permissions(const std::string& index_path) const {
  InputPermissions inputs(index_path);
  Permissions limit;
  for (const FoundFile& file : files)
    limit &= inputs.of(file.path == kStandardInput ? "/dev/stdin" : file.path);
  return limit;
}

void add_paths(WriterCore& writer, const Sources& sources, const std::string& stream,
               const InputOptions& options, Tally& tally) {
  Ingestion ingestion(writer, options, tally);
  Logs logs(writer, options, tally, false);
  for (const FoundFile& file : sources.files) {
    Logs::Visit visit = Logs::Visit::kUnfinished;
    while (visit == Logs::Visit::kUnfinished && !writer.options().is_stopped()) {
      visit = file.path == kStandardInput ? Logs::Visit::kForeign : logs.visit(file.path);
    }
    if (visit != Logs::Visit::kForeign) continue;
    if (file.path == kStandardInput) {
      add_standard_input(ingestion, stream);
    } else {
      FileSource source(file.path);
      add_file(ingestion, file.path, source);
    }
  }
  if (!writer.options().is_stopped())
    ingestion.admission.report_vanished(sources.roots, sources.files);
}

void follow(WriterCore& writer, std::span<const std::string> roots, Walk& walk,
            const InputOptions& options, Tally& tally) {
  try {
    Follower(writer, roots, walk, options, tally).run();
  } catch (...) {
    writer.salvage();
    throw;
  }
}

}  // namespace sufx
