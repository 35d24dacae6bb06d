// Waking the threads that wait for a writer to publish.
#pragma once

#include <cstdint>
#include <mutex>
#include <set>

namespace sufx {

/// Any thread may call any member.
class Announcer {
 public:
  void announce();
  /// Counts the announcements so far.
  [[nodiscard]] std::uint64_t count() const;
  /// Waits until `count` exceeds `seen`, or until `descriptor` has input or is hung up on. Throws
  /// `Error` if the process is out of descriptors.
  void wait(std::uint64_t seen, int descriptor);

 private:
  mutable std::mutex mutex_;
  std::uint64_t count_ = 0;
  std::set<int> events_;  // One for each thread that is yet to be woken.
};

}  // namespace sufx
