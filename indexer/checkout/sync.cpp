#include "indexer/checkout/sync.h"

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

  bool wants_compacting(WriterCore& writer) const {
    return may_compact_ && !writer.is_stopped() && is_bloated(writer.index().totals());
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

  /// Returns false after a stop. A checkout that never rests takes at most a fifth of a core.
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
      tracker_->doubt_unwatched();
    }
    return false;
  }

  const std::string& root_;
  std::string path_;
  const SyncSettings& settings_;
  std::optional<ChangeTracker> tracker_;
  std::optional<SyncReport> first_;
  std::set<std::string> told_;
  bool may_compact_ = true;
  std::uint64_t committed_ = 0;
  Clock::duration round_time_{};
  Clock::time_point polled_at_ = Clock::now();
};

/// Returns whether there is a watcher, which has then looked at every file and committed.
bool await_watcher(const std::string& root, const std::stop_token& stop) {
  const std::string nowhere = "/";  // No paths need to be listed.
  auto doubts = ask_watcher(root, {.folder = nowhere, .doubts_all = true});
  for (const std::uint64_t wanted = doubts ? doubts->latest : 0;
       doubts && doubts->committed < wanted && !stop.stop_requested();
       doubts = ask_watcher(root, {nowhere})) {
    std::this_thread::sleep_for(20ms);
  }
  return doubts.has_value();
}

}  // namespace

SyncReport sync_checkout(const std::string& root, const SyncSettings& settings) {
  make_index_folder(root);
  if (!settings.watches && await_watcher(root, settings.write.control.stop))
    return {.was_watched = true};
  return CheckoutSync(root, settings).run();
}

}  // namespace sufx
