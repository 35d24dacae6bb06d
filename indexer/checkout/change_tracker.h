// What a watcher knows of its checkout: where the index's last commit may be wrong.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "indexer/checkout/mirror.h"
#include "indexer/io/inotify.h"

namespace sufx {

/// A path is *pending* from the kernel's report of a change to it until a round has committed that
/// change. The empty path stands for the whole checkout, and is pending at first. A search looks at
/// pending paths by itself, so its answer never waits for the index.
///
/// One thread makes the rounds, and any may call `doubts`.
class ChangeTracker {
 public:
  /// `root` is a folder's path. `notify` hears when folders cannot be watched.
  ChangeTracker(std::string root, Notify notify)
      : root_(std::move(root)), notify_(std::move(notify)) {}

  struct Question {
    std::string folder;
    /// `outer_rules_of` the checkout, as the search sees them. It is empty unless the search obeys
    /// the default rules.
    std::string outer_rules{};
    bool wants_skipped = false;
    /// Whether the watcher is to look at every file again.
    bool doubts_all = false;
  };
  /// Paths start from the folder asked about.
  struct Doubts {
    /// At and below these the index cannot answer. There are none if it cannot answer at all.
    std::optional<std::vector<std::string>> paths;
    /// The number of the latest change, and of the latest one that is committed.
    std::uint64_t latest = 0;
    std::uint64_t committed = 0;
    /// What the default rules pass over. If the search has other rules, that is in `paths` instead.
    std::vector<std::string> skipped{};
  };
  /// Takes in all changes so far, and answers.
  [[nodiscard]] Doubts doubts(const Question& question);

  /// Waits as `wait_for_input` does, takes in all changes, and returns the latest one's number.
  std::uint64_t wait(Timeout timeout, const StopRequest* stop);
  /// Makes everything pending, or else the paths whose changes the kernel may not report.
  void doubt_all();
  void doubt_unwatched();

  /// Returns the walk of a round for the pending paths. It is valid until `end_round`.
  [[nodiscard]] WalkOptions begin_round();
  /// Call this once the round is committed. Returns the number of the latest change that it has.
  std::uint64_t end_round(const Exceptions& found);

 private:
  struct Watched {
    int watch;
    std::uint64_t round;
  };
  /// A file of rules whose changes the kernel does not report to us.
  struct FarRules {
    std::string folder;
    std::string text;
  };

  void take_changes();
  [[nodiscard]] std::string path_changed(const std::string& folder, std::uint32_t mask,
                                         std::string_view name) const;
  void mark(const std::string& path);
  void watch(const std::string& folder);
  [[nodiscard]] std::optional<std::string> add_watch(const std::string& folder);
  void forget(const std::string& path);

  const std::string root_;
  const Notify notify_;
  std::mutex mutex_;
  Inotify inotify_;
  Descriptor mounts_ = open_mounts();
  std::map<int, std::string> folder_of_;
  std::map<std::string, Watched> watched_;
  std::set<std::string> unwatched_;
  std::set<std::string> skipped_;
  std::set<std::string> doubtful_;
  std::map<std::string, FarRules> far_rules_;
  std::string outer_rules_;

  std::map<std::string, std::uint64_t> pending_ = {{"", 1}};  // With each one's latest change.
  std::uint64_t latest_ = 1;
  std::uint64_t committed_ = 0;
  bool has_warned_ = false;

  // The round that is under way.
  std::uint64_t round_ = 0;
  std::vector<std::string> round_paths_;
  std::set<std::string> round_unwatched_;
  std::map<std::string, FarRules> round_rules_;

  [[nodiscard]] static Descriptor open_mounts();
};

/// Returns a digest of all that decides the default choice of files from outside `root`.
[[nodiscard]] std::string outer_rules_of(const std::string& root);

}  // namespace sufx
