// Scans DNA for many patterns at once, with IUPAC codes and with mismatches or edits.
//
// The seeds of all patterns share one table for each seed length, so a scan takes a few lookups for
// each base however many patterns there are, and a check for each seed that it meets.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "ds/dna/bases.h"
#include "ds/edit/near_scanner.h"
#include "sufx/edits.h"

namespace sufx {

/// A scanner is thread-safe. No site spans a CR or an LF, and any other byte that is no base is a
/// mismatch.
class SiteScanner {
 public:
  /// `patterns` must outlive the scanner, and each is longer than `most_edits`. The seeds are
  /// chosen for about `text_size` bytes in all.
  SiteScanner(std::span<const std::vector<Bases>> patterns, std::size_t most_edits, EditKinds kinds,
              std::uint64_t text_size);

  /// Whether `scan` gives the sites themselves. With insertions and deletions it gives ranges
  /// instead, such that every site lies within one of its pattern.
  [[nodiscard]] bool finds_sites() const { return slack_ == 0; }

  /// Returns what it finds in `text`, each once, by start and then by pattern.
  [[nodiscard]] std::vector<Hit> scan(std::string_view text) const;

 private:
  using Line = std::span<const Bases>;

  struct Entry {
    std::uint32_t word;
    std::uint32_t pattern;
    std::uint32_t offset;
  };

  /// The seeds of one length.
  struct Table {
    void arrange();

    unsigned length = 0;
    std::vector<Entry> entries{};
    std::vector<std::uint64_t> is_seed{};  // A bit for each word.
    unsigned bucket_shift = 0;
    std::vector<std::uint32_t> buckets{};  // Where the entries of each run of words begin.
  };

  /// The scan of one line, in whose offsets `found` is.
  struct Pass {
    Line line;
    std::vector<Hit> found;
    std::optional<NearScanner> scanner;  // A copy that this thread may advance.
  };

  void scan_line(Pass& pass) const;
  void scan_seeds(const Table& table, Pass& pass) const;
  void check(std::uint32_t pattern, std::int64_t start, Pass& pass) const;
  void check_edits(std::uint32_t pattern, std::size_t begin, std::size_t end, Pass& pass) const;

  std::span<const std::vector<Bases>> patterns_;
  std::size_t most_edits_;
  std::size_t slack_;  // The most by which a site's length can differ from its pattern's.
  std::vector<Table> tables_;
  std::vector<std::uint32_t> unseeded_;  // These patterns are checked everywhere.
  std::vector<NearScanner> scanners_;    // With slack, one for each pattern.
};

}  // namespace sufx
