// The vocabulary of edits. An edit inserts, deletes or substitutes one symbol (Levenshtein).
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

namespace sufx {

/// What counts as one symbol: a UTF-8 character or a byte. An invalid byte counts as a character.
enum class Unit : std::uint8_t { kCharacters, kBytes };

enum class EditKinds : std::uint8_t { kAll, kSubstitutions };

/// A half-open range of a text, and its distance from the pattern.
struct Hit {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::uint64_t edits = 0;
  /// The index of the hit's pattern in the query, or of the first equal pattern. Always 0 for
  /// regular expressions.
  std::uint64_t pattern = 0;

  friend bool operator==(const Hit&, const Hit&) = default;
};

/// Replaces the length `erased` at `offset` of the first text by the length `inserted` at
/// `other_offset` of the second.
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
  /// The changes are in order, with common text between any two. Each costs as many edits as its
  /// longer side has symbols.
  std::vector<Change> changes;
};

struct EditProgress {
  /// A lower bound on the distance during the search, and the exact distance during traceback.
  std::uint64_t edits = 0;
  bool is_tracing = false;
  /// The fraction of the current stage that is done, from 0 to 1, if it is known.
  std::optional<double> share;
};

struct EditOptions {
  /// The comparison gives up if the distance exceeds this.
  std::uint64_t most_edits = UINT64_MAX;
  /// Leaves the changes out, which halves the time.
  bool distance_only = false;
  /// A progress callback. It is called often, and may throw to end the work.
  std::function<void(const EditProgress&)> watch{};
  /// Once a stop is requested, `diff` throws an `Error` of the kind `kStopped`.
  std::stop_token stop{};
};

}  // namespace sufx
