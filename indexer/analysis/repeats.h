// What an index's documents say more than once.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/format/index.h"
#include "indexer/progress.h"

namespace sufx {

struct RepeatOptions {
  enum class Symbols : std::uint8_t {
    /// A repeat is whole UTF-8 characters. Lengths and distances still count bytes.
    kCharacters,
    kBytes,
    /// Whatever stands between words is ignored. Lengths and distances count words.
    kWords,
  };

  Symbols symbols = Symbols::kCharacters;
  /// Runs, in which the copies follow each other at once, and not maximal repeats.
  bool tandem = false;
  /// At least 1.
  std::uint64_t min_length = 20;
  std::uint64_t min_count = 2;
  /// How many of the longest are wanted. 0 for all.
  std::uint64_t top = 20;
  /// Of each repeat, only so many of the first occurrences are wanted. At least 1.
  std::uint64_t most_occurrences = UINT64_MAX;

  // These are not for runs.
  std::uint64_t min_documents = 1;
  /// Two copies must start at most so far apart in one document. At least 1.
  std::optional<std::uint64_t> within;
};

struct Repeat {
  /// In bytes.
  struct Occurrence {
    const Document& document;
    std::uint64_t offset;
    std::uint64_t size;
  };

  /// Of a copy, or of a whole run.
  std::uint64_t length = 0;
  /// The copies, overlapping ones too, or a run's whole periods.
  std::uint64_t count = 0;
  /// 0 unless it is a run.
  std::uint64_t period = 0;
  /// The first copy, or a run's first period.
  std::string_view text;
  /// In order. A run has one.
  std::vector<Occurrence> occurrences;
};

/// Visits the repeats, longest first and then by where they first occur. A maximal repeat has two
/// copies that differ in the symbol before them, and two that differ in the one after; each edge of
/// a document differs from everything. What is visited lives until the call returns.
///
/// It takes one tree over all live documents, and O(n) steps beyond that and the results. Throws
/// `Error`, before starting, if options are out of range or the machine lacks the memory.
void find_repeats(const Index& index, const RepeatOptions& options,
                  const std::function<void(const Repeat&)>& visit, const Watch& watch = {});

}  // namespace sufx
