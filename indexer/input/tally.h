// What one run has done with its inputs.
#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <string>

#include "indexer/base/error.h"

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

/// A followed path is looked at again and again, so each path and each message counts once.
class Tally {
 public:
  static constexpr std::uint64_t kMostCautions = 20;

  enum class Topic : std::uint8_t { kText, kName, kPrivacy };

  explicit Tally(Notify notify) : notify_(std::move(notify)) {}

  void count(Ingested::Change change) { ++documents.at(static_cast<std::size_t>(change)); }
  /// Tells the user, and returns whether it is news.
  bool warn(const std::string& message) {
    const bool is_news = told_.insert(message).second;
    if (is_news) notify_(message);
    return is_news;
  }
  /// A warning about one input. Of those a tree may have thousands, so only the first of each topic
  /// are told.
  void caution(const std::string& message, Topic topic = Topic::kText) {
    if (!told_.insert(message).second) return;
    ++cautions_.at(static_cast<std::size_t>(topic)) <= kMostCautions
        ? notify_("warning: " + message)
        : static_cast<void>(++untold);
  }
  void fail(const std::string& message) {
    if (warn(message) && ++failures == 1) first_failure = message;
  }

  /// By `Ingested::Change`.
  std::array<std::uint64_t, 4> documents{};
  std::uint64_t added = 0;
  std::uint64_t failures = 0;
  std::string first_failure;
  std::uint64_t untold = 0;
  /// Paths that the globs left out.
  std::set<std::string> filtered;
  /// Links, pipes, sockets and devices that were left out.
  std::set<std::string> special;

 private:
  Notify notify_;
  std::set<std::string> told_;
  std::array<std::uint64_t, 3> cautions_{};  // By topic.
};

}  // namespace sufx
