// Files of logs that are changed in place, and not only appended to.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "indexer/logs/log_store.h"

namespace sufx {

/// A log only grows, so of a file that has been edited it gets the lines that it does not have yet.
///
/// A change to the first or the last bytes read shows at the next read. Any other shows only when
/// all the bytes are summed again. Such an *audit* follows each change, at a limited rate.
class Rewrites {
 public:
  explicit Rewrites(LogStore& store) : store_(store) {}

  /// Whether `file` is the recorded content with some lines changed, rather than other content.
  [[nodiscard]] bool is_edit(FileRef ref, const OpenLog& file);
  /// Appends the lines of `file` that the recorded one did not have, and makes it that one.
  void take_edit(FileRef ref, const OpenLog& file);

  /// Has a file audited if it has changed since its last audit. That becomes urgent if it turns out
  /// to have changed without growing.
  void schedule_audit(FileRef ref, const OpenLog& file);
  void cancel_audits(const Log& log);
  [[nodiscard]] bool has_urgent_audit() const;
  /// Reads up to `budget` bytes for the urgent audits, or for all, and takes the edits that it
  /// finds.
  void audit(std::uint64_t budget, bool only_urgent);

 private:
  struct Audit {
    bool is_urgent = false;
    /// The record as it was when the audit began, with the file's time of change as `audited`.
    std::optional<LogFile> expected{};
    std::uint64_t summed = 0;
    std::uint32_t sum = 0;
  };

  [[nodiscard]] bool advance(FileRef ref, Audit& audit, std::uint64_t& budget);

  LogStore& store_;
  std::map<FileRef, Audit> audits_;
};

}  // namespace sufx
