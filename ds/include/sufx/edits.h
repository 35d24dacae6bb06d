// The vocabulary of edits. An edit inserts, deletes or substitutes one symbol (Levenshtein).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

namespace sufx {

/// What counts as one symbol: a UTF-8 character, among which an invalid byte is one, or a byte.
enum class Unit : std::uint8_t { kCharacters, kBytes };

enum class EditKinds : std::uint8_t { kAll, kSubstitutions };

/// A half-open range of a text, and its distance from the pattern.
struct Hit {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::uint64_t edits = 0;
  /// Its index among the query's patterns: of those that are the same, the first. Always 0 for
  /// expressions.
  std::uint64_t pattern = 0;

  friend bool operator==(const Hit&, const Hit&) = default;
};

/// At `offset` of the first text, a length of `erased` gives way to the length of `inserted` that
/// the second text has at `other_offset`.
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
  /// Gives up past so many.
  std::uint64_t most_edits = UINT64_MAX;
  /// Leaves the changes out, which halves the time.
  bool distance_only = false;
  /// Is called often, and may throw to end the work.
  std::function<void(const EditProgress&)> watch{};
  /// Once a stop is requested, `diff` throws an `Error` of the kind `kStopped`.
  std::stop_token stop{};
};

}  // namespace sufx
