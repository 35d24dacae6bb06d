#include "indexer/api/writer_work.h"

#include <filesystem>

#include "indexer/api/add_paths.h"
#include "indexer/api/shared_index.h"
#include "indexer/read/stats.h"

namespace sufx {
namespace {

std::string absolute_path(const std::string& path) {
  std::error_code unknown;
  const std::string absolute = std::filesystem::absolute(path, unknown);
  return unknown ? path : absolute;
}

/// A failure to tidy takes nothing from the work that is committed.
void tidy_or_warn(WriterCore& core) {
  const std::string warning = "warning: the change is stored, but the index could not be tidied: ";
  try {
    core.tidy();
  } catch (const std::bad_alloc&) {
    core.options().notify(warning + "not enough memory");
  } catch (const std::exception& error) {
    core.options().notify(warning + error.what());
  }
}

}  // namespace

WriteSettings settings_of(const WriteOptions& options) {
  WriteSettings settings{.shares_backlog = !options.segment_size,
                         .polp = options.polp,
                         .bulk = options.bulk,
                         .creates = options.creates,
                         .control = options.control,
                         .keep = options.keep,
                         .max_size = options.max_size};
  settings.segment_size = options.segment_size.value_or(settings.segment_size);
  settings.commit_delay = options.commit_after.value_or(settings.commit_delay);
  if (options.threads > 0) settings.threads = options.threads;
  if (options.notify) settings.notify = options.notify;
  return settings;
}

Server::Answer answer_of(const WriteOptions& options) {
  if (!options.answer) return {};
  return [own = options.answer](const Snapshot& snapshot, const std::stop_token& stop,
                                const Request& request, Reply& reply) {
    return own(SharedIndex::make(snapshot, {stop}), stop, request, reply);
  };
}

Writer::Work::Work(const std::string& path, const WriteOptions& options,
                   std::shared_ptr<FileSystem> memory)
    : path_(options.pins_path && !memory ? absolute_path(path) : path),
      memory_(std::move(memory)),
      settings_(settings_of(options)),
      is_timed_(options.commit_after.has_value()) {
  if (memory_) {
    settings_.system = memory_.get();
    settings_.creates = settings_.may_restrict = true;
  } else if (std::error_code unknown;
             options.private_as && !std::filesystem::exists(path_, unknown)) {
    settings_.permissions = permissions_for(*options.private_as, path_, options.control.stop);
  }
  settings_.on_publish = [this] {
    if (server_) server_->announce();
  };
  const StopPoll none;
  core_.emplace(path_, settings_);
  if (!memory_ && options.listens) {
    server_ = Server::start(
        path_, [this] { return snapshot(); }, answer_of(options), settings_.notify);
  }
  if (is_timed_)
    timer_ = std::jthread([this](const std::stop_token& stop) { commit_in_time(stop); });
}

Writer::Work::~Work() {
  timer_ = {};
  try {
    const std::scoped_lock lock(turn_);
    // A writer that was never used must not take up the work that an earlier one has left.
    if (core_) memory_ || !is_used_ ? end() : finish();
  } catch (const std::exception& error) {
    settings_.notify(error.what());
  }
  server_.reset();
}

void Writer::Work::change(const std::function<void(WriterCore&)>& change, bool is_long) {
  const std::scoped_lock lock(turn_);
  if (const std::exception_ptr interruption = run(change, is_long))
    std::rethrow_exception(interruption);
}

std::exception_ptr Writer::Work::run(const std::function<void(WriterCore&)>& change, bool is_long) {
  require_open();
  if (std::exchange(is_in_call_, true))
    throw Error(path_ + ": a writer's callback must not change the index");
  is_used_ = true;
  const StopPoll none;  // A change that ended halfway would close the writer.
  std::exception_ptr interruption;
  try {
    is_long ? core_->end_live() : core_->suspend_commits();
    change(*core_);
    if (is_timed_) {
      static_cast<void>(core_->tick());  // A busy caller may keep the timer from its turn.
    } else if (is_long && settings_.threads > 1) {
      core_->publish();  // Readers can scan the last batch, which is not worth starting a thread.
    } else {
      core_->update_tree();
    }
    interruption = core_->take_interruption();
  } catch (...) {
    end(std::make_exception_ptr(
        Error(Error::Kind::kSystem, path_ + ": the writer has failed, and is closed")));
    throw;
  }
  is_in_call_ = false;
  if (std::exchange(timer_is_idle_, false)) wake_timer_.notify_one();
  return interruption;
}

void Writer::Work::commit_in_time(const std::stop_token& stop) {
  std::unique_lock lock(turn_);
  while (core_ && !stop.stop_requested()) {
    try {
      is_in_call_ = true;
      const Monitor callers =
          std::exchange(core_->monitor(), Monitor());  // No call is being watched.
      const Timeout timeout = core_->tick();
      core_->monitor() = callers;
      is_in_call_ = false;
      timer_is_idle_ = !timeout;
      timeout ? wake_timer_.wait_for(lock, stop, *timeout, [] { return false; })
              : wake_timer_.wait(lock, stop, [this] { return !timer_is_idle_; });
    } catch (const std::exception& error) {
      end(std::current_exception());
      settings_.notify(error.what());
    }
  }
}

// What a watcher throws here only hurries the closing.
void Writer::Work::finish() {
  IndexStats stats;
  const auto last_change = [&](WriterCore& core) {
    is_timed_ = false;
    core.finish();
    tidy_or_warn(core);
    stats = stats_of(core.index());
  };
  static_cast<void>(run(last_change, false));
  end({}, stats);
}

void Writer::Work::close() {
  std::unique_lock lock(turn_);
  finish();
  Server* const server = server_.get();
  lock.unlock();  // An answer may be waiting for its turn.
  if (server != nullptr) server->wait();
}

std::shared_ptr<const Snapshot> Writer::Work::snapshot() const {
  const std::scoped_lock lock(ending_);
  require_open();
  return core_->snapshot();
}

IndexStats Writer::Work::stats() const {
  const std::scoped_lock lock(ending_);
  if (final_stats_) return *final_stats_;
  require_open();
  return stats_of(core_->view());
}

bool Writer::Work::is_open() const {
  const std::scoped_lock lock(ending_);
  return core_.has_value();
}

void Writer::Work::require_open() const {
  if (failure_) std::rethrow_exception(failure_);
  if (!core_) throw Error(path_ + ": the writer is closed");
}

void Writer::Work::end(std::exception_ptr failure, std::optional<IndexStats> stats) {
  if (server_) server_->stop();
  const std::scoped_lock lock(ending_);
  failure_ = std::move(failure);
  final_stats_ = stats;
  // Views of an index in memory must stay whole, since they may be all that is left of it.
  if (memory_) core_->state().writable_file().keep_uncommitted();
  core_.reset();
}

}  // namespace sufx
