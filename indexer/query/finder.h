// Finding a query's hits in text that is in memory.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/query/query.h"

namespace sufx {

/// Many threads may use one.
class Finder {
 public:
  virtual ~Finder() = default;

  /// How many bytes it needs from the start of a hit on. None if it needs whole lines. Otherwise it
  /// also needs a character before.
  [[nodiscard]] virtual std::optional<std::size_t> reach() const = 0;
  /// Whether it is worth other cores, beside those that unpack the text.
  [[nodiscard]] virtual bool is_slow() const = 0;
  /// Whether what the index finds of its patterns are hits.
  [[nodiscard]] virtual bool trusts_index() const = 0;

  /// The hits that begin from `begin` up to `end`, in order. Where `text` has less round those than
  /// is needed, its document ends.
  [[nodiscard]] virtual std::vector<Hit> find(std::string_view text, std::size_t begin,
                                              std::size_t end) const = 0;
};

}  // namespace sufx
