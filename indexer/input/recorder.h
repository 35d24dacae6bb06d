// What one run has done with its inputs.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <string>

#include "indexer/base/error.h"
#include "sufx/inputs.h"

namespace sufx {

/// The outcome for one document.
struct Ingested {
  enum class Change : std::uint8_t { kNone, kNew, kExtended, kReplaced };

  Change change = Change::kNone;
  /// Bytes that went into the index.
  std::uint64_t added = 0;
  /// Bytes that the index already had.
  std::uint64_t known = 0;
  /// Whether the new version is empty, since the source's beginning was read in vain.
  bool must_read_again = false;
};

/// Builds an `IngestReport`, and forwards warnings. A followed path is visited repeatedly, so each
/// path and each message counts only once.
class IngestRecorder {
 public:
  static constexpr std::uint64_t kMostCautions = 20;

  enum class Topic : std::uint8_t { kText, kName, kPrivacy };

  explicit IngestRecorder(Notify notify)
      : notify_(notify ? std::move(notify) : [](const std::string&) {}) {}

  void count(Ingested::Change change, std::uint64_t documents = 1) {
    documents_.at(static_cast<std::size_t>(change)) += documents;
  }
  [[nodiscard]] std::uint64_t counted(Ingested::Change change) const {
    return documents_.at(static_cast<std::size_t>(change));
  }
  void uncount(Ingested::Change change) { --documents_.at(static_cast<std::size_t>(change)); }

  /// Forwards `message` unless it is a duplicate, and returns whether it was new.
  bool warn(const std::string& message) {
    const bool is_new = told_.insert(message).second;
    if (is_new) notify_(message);
    return is_new;
  }

  /// Warns about one input. A directory tree may give thousands of such warnings, so only the first
  /// `kMostCautions` of each topic are forwarded.
  void caution(const std::string& message, Topic topic = Topic::kText) {
    if (!told_.insert(message).second) return;
    ++cautions_.at(static_cast<std::size_t>(topic)) <= kMostCautions
        ? notify_("warning: " + message)
        : static_cast<void>(++untold_);
  }

  /// Records a failure, and adds `remark` to its message.
  void fail(const Error& error, const std::string& remark = {}) {
    const std::string message = error.what() + remark;
    if (warn(message)) failures_.emplace_back(error.kind(), message, error.code());
  }

  [[nodiscard]] IngestReport report() const {
    const auto [unchanged, created, extended, replaced] = documents_;
    std::uint64_t skipped = special.size();
    for (const auto& [archive, members] : special_members) skipped += members;
    return {added,           created, extended, replaced, unchanged,
            filtered.size(), skipped, untold_,  failures_};
  }

  // These fill the report's members of the same names. The report counts the paths in each set.
  std::uint64_t added = 0;
  std::set<std::string> filtered;
  std::set<std::string> special;
  /// By archive, the number of members that are links or special files.
  std::map<std::string, std::uint64_t> special_members;

 private:
  Notify notify_;
  std::array<std::uint64_t, 4> documents_{};  // Indexed by `Ingested::Change`.
  std::array<std::uint64_t, 3> cautions_{};   // Indexed by `Topic`.
  std::uint64_t untold_ = 0;
  std::set<std::string> told_;
  std::vector<Error> failures_;
};

}  // namespace sufx
