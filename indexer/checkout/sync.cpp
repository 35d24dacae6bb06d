#include "indexer/checkout/sync.h"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <thread>

#include "indexer/checkout/layout.h"
#include "indexer/checkout/watcher_messages.h"
#include "indexer/write/rewrite.h"

namespace sufx {
namespace {

using namespace std::chrono_literals;

/// A round starts once the checkout has been quiet for the first, or has been changing for the
/// second.
constexpr auto kRest = 100ms;
constexpr auto kLongestDelay = 2s;
/// Changes that the kernel does not report are looked for this often.
constexpr auto kRulesInterval = 1s;
constexpr auto kUnwatchedInterval = 30s;
constexpr unsigned kPollsPerFullRound = 10;
/// A search reads every file whose text is in no stored segment yet.
constexpr std::uint64_t kMostUnsealed = 1 << 20;

class CheckoutSync {
 public:
  CheckoutSync(const std::string& root, const SyncSettings& settings)
      : root_(root), path_(index_path_of(root)), settings_(settings) {
    if (settings.watches) tracker_.emplace(root, settings.write.notify);
  }

  // Compacting needs the index's lock, and drops the notes on binary files.
  SyncReport run() {
    for (; write(); compact_index()) {
    }
    return first_.value_or(SyncReport());
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// Returns whether the index is to be compacted.
  bool write() {
    WriterCore writer(path_, settings_.write);
    const std::unique_ptr<Server> server = listen(writer);
    do {
      make_round(writer);
    } while (tracker_ && !wants_compacting(writer) && await_changes(writer));
    writer.finish();
    if (const std::exception_ptr thrown = writer.take_interruption())
      std::rethrow_exception(thrown);
    if (wants_compacting(writer)) return true;
    writer.tidy();
    return false;
  }

  [[nodiscard]] bool wants_compacting(const WriterCore& writer) const {
    return may_compact_ && is_bloated_ && !writer.is_stopped();
  }

  void compact_index() {
    try {
      compact(path_, settings_.write);
    } catch (const Error& error) {
      may_compact_ = false;
      if (error.kind() != Error::Kind::kStopped)
        settings_.write.notify(std::string("warning: old versions stay in the index: ") +
                               error.what());
    }
    if (tracker_) tracker_->doubt_all();
  }

  std::unique_ptr<Server> listen(const WriterCore& writer) {
    const auto answer = [this](const Snapshot& snapshot, const std::stop_token& stop,
                               const Request& request, Reply& reply) {
      if (const auto output =
              tracker_ ? answer_search(request, root_, *snapshot.file, *tracker_) : std::nullopt) {
        reply.output(*output);
        return 0;
      }
      if (!settings_.answer) throw Error("this writer does not answer '" + request.verb + "'");
      return settings_.answer(snapshot, stop, request, reply);
    };
    return Server::start(
        path_, [&writer] { return writer.snapshot(); }, answer, settings_.write.notify);
  }

  void make_round(WriterCore& writer) {
    const Clock::time_point began = Clock::now();
    // A later round would repeat the first one's warnings.
    IngestRecorder recorder([this](const std::string& message) {
      if (told_.insert(message).second) settings_.write.notify(message);
    });
    Mirror mirror(writer, root_, recorder);
    const bool is_whole = mirror.update(tracker_ ? tracker_->begin_round() : WalkOptions());
    if (tracker_ && is_whole) {
      store(writer);
      committed_ = tracker_->end_round(mirror.exceptions());
    }
    is_bloated_ = mirror.is_bloated();
    round_time_ = Clock::now() - began;
    if (first_) return;
    first_ = {recorder.report(), mirror.removed()};
    if (tracker_ && is_whole && settings_.on_ready) settings_.on_ready(*first_);
  }

  static void store(WriterCore& writer) {
    if (writer.options().bulk || writer.index().unindexed().size() > kMostUnsealed) {
      writer.finish();
      writer.tidy();
      writer.set_bulk(false);
    }
    writer.update_tree();
    writer.commit();
    writer.repack_if_wasteful();
  }

  /// Returns false after a stop. In a checkout that never rests, long rounds come seldom.
  bool await_changes(WriterCore& writer) {
    std::optional<Clock::time_point> due;
    Clock::time_point quiet_at;
    for (std::uint64_t seen = committed_; !writer.is_stopped();) {
      const std::uint64_t latest = tracker_->wait(due ? kRest : kRulesInterval, writer.stop());
      if (!writer.is_in_place()) throw moved_error(path_);
      const Clock::time_point now = Clock::now();
      if (std::exchange(seen, latest) != latest) {
        quiet_at = now + kRest;
        if (!due) due = now + std::max<Clock::duration>(kLongestDelay, 4 * round_time_);
        std::this_thread::sleep_for(5ms);  // Events are taken in batches.
      }
      if (due && now >= std::min(*due, quiet_at)) return true;
      if (now - polled_at_ < kUnwatchedInterval) continue;
      polled_at_ = now;
      ++polls_ % kPollsPerFullRound == 0 ? tracker_->doubt_all() : tracker_->doubt_unwatched();
    }
    return false;
  }

  const std::string& root_;
  std::string path_;
  const SyncSettings& settings_;
  std::optional<ChangeTracker> tracker_;
  std::optional<SyncReport> first_;
  std::set<std::string> told_;
  bool is_bloated_ = false;
  bool may_compact_ = true;
  std::uint64_t committed_ = 0;
  unsigned polls_ = 0;
  Clock::duration round_time_{};
  Clock::time_point polled_at_ = Clock::now();
};

/// Takes the lock on the index's folder, which a sync holds even while it compacts. Returns false
/// if instead a watcher has looked at every file and committed, or a stop is requested.
bool take_turn(const std::string& root, const Descriptor& folder, const SyncSettings& settings) {
  constexpr unsigned kTriesBeforeMessage = 100;
  const std::string nowhere = "/";  // No paths need to be listed.
  std::optional<std::uint64_t> wanted;
  for (unsigned silent = 0; flock(folder.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
       std::this_thread::sleep_for(20ms)) {
    const auto doubts =
        ask_watcher(root, {.folder = nowhere, .doubts_all = !wanted && !settings.watches});
    if (doubts && settings.watches)
      throw Error(Error::Kind::kLocked, "this checkout has a watcher already");
    wanted = doubts ? std::optional(wanted.value_or(doubts->latest)) : std::nullopt;
    if ((doubts && doubts->committed >= wanted) || settings.write.control.stop.stop_requested())
      return false;
    if (!doubts && ++silent == kTriesBeforeMessage)
      settings.write.notify("waiting for another sync of this checkout");
  }
  return true;
}

}  // namespace

SyncReport sync_checkout(const std::string& root, const SyncSettings& settings) {
  make_index_folder(root);
  const Descriptor folder(open((root + std::string(kIndexFolder)).c_str(), O_RDONLY | O_CLOEXEC));
  if (take_turn(root, folder, settings)) return CheckoutSync(root, settings).run();
  return {.was_watched = !settings.write.control.stop.stop_requested()};
}

}  // namespace sufx
