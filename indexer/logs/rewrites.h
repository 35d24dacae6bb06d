// Files of logs that are changed in place, and not only appended to.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "indexer/logs/log_store.h"

namespace sufx {

/// A log only grows, so from an edited file it takes the lines that it does not have yet.
///
/// A change to the first or the last bytes read shows at the next read. Any other shows only when
/// all the bytes are checksummed again. Such an *audit* follows each change, at a limited rate.
class Rewrites {
 public:
  explicit Rewrites(LogStore& store) : store_(store) {}

  /// Whether `file` is the recorded content with some lines changed, rather than other content.
  [[nodiscard]] bool is_edit(FileRef ref, const OpenLog& file);
  /// Appends the lines of `file` that the record `ref` lacks, and points the record at `file`.
  void take_edit(FileRef ref, const OpenLog& file);

  /// Schedules an audit if the file has changed since its last one. The audit becomes urgent if the
  /// file turns out to have changed without growing.
  void schedule_audit(FileRef ref, const OpenLog& file);
  void cancel_audits(const Log& log);
  [[nodiscard]] bool has_urgent_audit() const;
  /// Reads up to `budget` bytes for all audits or only the urgent ones, and takes any edits found.
  void audit(std::uint64_t budget, bool only_urgent);

 private:
  struct Audit {
    bool is_urgent = false;
    /// The record as it was when the audit began, with the file's ctime as `audited`.
    std::optional<LogFile> expected{};
    std::uint64_t summed = 0;
    std::uint32_t sum = 0;
  };

  [[nodiscard]] bool advance(FileRef ref, Audit& audit, std::uint64_t& budget);

  LogStore& store_;
  std::map<FileRef, Audit> audits_;
};

}  // namespace sufx
