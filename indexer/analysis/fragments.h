// Putting matches together from what is found of them in parts of a query and parts of a text.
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
  /// The queries are numbered as they come.
  std::uint64_t query = 0;
  std::uint64_t begin = 0;
  Part part;

  [[nodiscard]] std::uint64_t end() const { return begin + part.size; }
  friend auto operator<=>(const Fragment&, const Fragment&) = default;
};

/// Fragments that touch, and have the same shift between query and document, are of one match.
class Fragments {
 public:
  /// Any thread may call this. Throws `Error` if there are more than memory holds.
  void add(std::span<const Fragment> some);

  /// Passes on, in order, the matches that no fragment from `offset` of `query` on can change or
  /// come before.
  void settle(std::uint64_t query, std::uint64_t offset,
              const std::function<void(const Fragment&)>& visit);

 private:
  std::mutex mutex_;
  std::vector<Fragment> all_;
};

}  // namespace sufx
