// Exact edit distance (Levenshtein) and a shortest script, in linear memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace sufx {

/// At `offset` of the first text, `erased` symbols give way to the `inserted` that the second text
/// has at `other_offset`.
struct Change {
  std::uint64_t offset = 0;
  std::uint64_t erased = 0;
  std::uint64_t other_offset = 0;
  std::uint64_t inserted = 0;

  [[nodiscard]] std::uint64_t end() const { return offset + erased; }
  [[nodiscard]] std::uint64_t other_end() const { return other_offset + inserted; }
  friend bool operator==(const Change&, const Change&) = default;
};

struct EditScript {
  std::uint64_t distance = 0;
  /// In order, with some common text between any two. One takes as many edits as the longer of its
  /// sides has symbols.
  std::vector<Change> changes;
};

struct EditProgress {
  /// The distance is at least this while it is sought, and just this while its edits are traced.
  std::uint64_t edits = 0;
  bool is_tracing = false;
  /// Of that stage, from 0 to 1, if it is known.
  std::optional<double> share;
};

struct EditOptions {
  std::uint64_t most_edits = UINT64_MAX;
  /// Leaves the changes out, which halves the time.
  bool distance_only = false;
  /// Is called often, and may throw.
  std::function<void(const EditProgress&)> watch;
};

/// None if there are more than `most_edits`. For lengths n and m and d edits it takes the lesser of
/// O((n + m) log d + d² log n) expected and O(n m / 64). `Symbol` is `std::uint8_t` or `char32_t`,
/// and memory is also linear in the largest symbol.
template <class Symbol>
[[nodiscard]] std::optional<EditScript> edit_script(std::span<const Symbol> first,
                                                    std::span<const Symbol> second,
                                                    const EditOptions& options = {});

}  // namespace sufx
