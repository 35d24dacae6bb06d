// Assembles matches from the fragments found between parts of a query and parts of a text.
#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "indexer/read/parts.h"

namespace sufx {

/// Some or all of a match.
struct Fragment {
  /// Queries are numbered in order of arrival.
  std::uint64_t query = 0;
  std::uint64_t begin = 0;
  Part part;

  [[nodiscard]] std::uint64_t end() const { return begin + part.size; }
  friend auto operator<=>(const Fragment&, const Fragment&) = default;
};

/// Joins fragments that touch and lie on one diagonal (query offset minus document offset).
class Fragments {
 public:
  /// Adds fragments, from any thread. Throws `Error` if they do not fit in memory.
  void add(std::span<const Fragment> some);

  /// Visits, in order, the matches that are final: no fragment at or after `offset` of `query` can
  /// extend or precede them.
  void settle(std::uint64_t query, std::uint64_t offset,
              const std::function<void(const Fragment&)>& visit);

 private:
  std::mutex mutex_;
  std::vector<Fragment> all_;
};

}  // namespace sufx
