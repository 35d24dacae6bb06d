// What one run has done with its inputs.
#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <string>

#include "indexer/base/error.h"
#include "sufx/inputs.h"

namespace sufx {

/// What became of one document.
struct Ingested {
  enum class Change : std::uint8_t { kNone, kNew, kExtended, kReplaced };

  Change change = Change::kNone;
  /// Bytes that went into the index.
  std::uint64_t added = 0;
  /// Bytes that were found there already.
  std::uint64_t known = 0;
};

/// Builds an `IngestReport`, and passes warnings on. A followed path is looked at again and again,
/// so each path and each message counts once.
class IngestRecorder {
 public:
  static constexpr std::uint64_t kMostCautions = 20;

  enum class Topic : std::uint8_t { kText, kName, kPrivacy };

  explicit IngestRecorder(Notify notify)
      : notify_(notify ? std::move(notify) : [](const std::string&) {}) {}

  void count(Ingested::Change change) { ++documents_.at(static_cast<std::size_t>(change)); }
  void uncount(Ingested::Change change) { --documents_.at(static_cast<std::size_t>(change)); }

  /// Passes `message` on unless it has come before, and returns whether it is new.
  bool warn(const std::string& message) {
    const bool is_new = told_.insert(message).second;
    if (is_new) notify_(message);
    return is_new;
  }

  /// Warns of one input. A tree may give thousands of such warnings, so only the first of each
  /// topic are passed on.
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
    return {added,           created,        extended, replaced, unchanged,
            filtered.size(), special.size(), untold_,  failures_};
  }

  // The members of the report that have these names, with the paths that the last two count.
  std::uint64_t added = 0;
  std::set<std::string> filtered;
  std::set<std::string> special;

 private:
  Notify notify_;
  std::array<std::uint64_t, 4> documents_{};  // By `Ingested::Change`.
  std::array<std::uint64_t, 3> cautions_{};   // By topic.
  std::uint64_t untold_ = 0;
  std::set<std::string> told_;
  std::vector<Error> failures_;
};

}  // namespace sufx
