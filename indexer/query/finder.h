// Finding a query's hits in text that is in memory.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "indexer/query/query.h"

namespace sufx {

/// A finder is thread-safe.
class Finder {
 public:
  virtual ~Finder() = default;

  /// Returns how many bytes the finder needs from the start of a hit, besides one character before
  /// it. Returns none if the finder needs whole lines.
  [[nodiscard]] virtual std::optional<std::size_t> reach() const = 0;
  /// Whether the search is slow enough to deserve more cores than those that unpack the text.
  [[nodiscard]] virtual bool is_slow() const = 0;
  /// Whether every occurrence that the index finds is a hit, without verification.
  [[nodiscard]] virtual bool trusts_index() const = 0;

  /// Returns the hits that begin in [`begin`, `end`), in order. Where `text` has less context
  /// around that range than `reach` requires, the document begins or ends.
  [[nodiscard]] virtual std::vector<Hit> find(std::string_view text, std::size_t begin,
                                              std::size_t end) const = 0;
};

}  // namespace sufx
