#include "ds/dna/site_scanner.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <tuple>

#include "ds/dna/site_seeds.h"
#include "ds/edit/bit_column.h"

namespace sufx {
namespace {

constexpr Bases kLineBreak = 16;
constexpr unsigned kMostBucketBits = 18;
constexpr std::size_t kBasesAtOnce = 512;

/// Numbers the bases from 0 to 3. What is no base passes for A, which can only add candidates.
unsigned number_of_base(Bases base) { return (base >> 1U) - (base >> 3U); }

/// Counts mismatches, eight at a time, until there are more than `most`.
std::size_t count_mismatches(std::span<const Bases> pattern, const Bases* text, std::size_t most) {
  constexpr std::uint64_t kOnes = 0x0101010101010101U;
  std::size_t count = 0;
  std::size_t at = 0;
  for (; at + 8 <= pattern.size(); at += 8) {
    std::uint64_t wanted = 0;
    std::uint64_t seen = 0;
    std::memcpy(&wanted, &pattern[at], 8);
    std::memcpy(&seen, text + at, 8);
    count += 8 - ((((wanted & seen) + 15 * kOnes) >> 4U & kOnes) * kOnes >> 56U);
    if (count > most) return count;
  }
  for (; at < pattern.size(); ++at) count += (pattern[at] & text[at]) == 0 ? 1U : 0U;
  return count;
}

std::array<std::uint64_t, 4> rows_of(std::span<const Bases> pattern) {
  std::array<std::uint64_t, 4> rows{};
  for (std::size_t row = 0; row < std::min<std::size_t>(pattern.size(), BitColumn::kRows); ++row) {
    for (unsigned base = 0; base < 4; ++base)
      rows.at(base) |= std::uint64_t{pattern[row] >> base & 1U} << row;
  }
  return rows;
}

}  // namespace

void SiteScanner::Table::arrange() {
  bucket_shift = 2 * length - std::min(2 * length, kMostBucketBits);
  is_seed.resize((std::size_t{1} << 2 * length) / 64 + 1);
  buckets.resize((std::size_t{1} << (2 * length - bucket_shift)) + 1);
  for (const Entry& entry : entries) {
    is_seed[entry.word / 64] |= std::uint64_t{1} << entry.word % 64;
    ++buckets[entry.word >> bucket_shift];
  }
  std::partial_sum(buckets.begin(), buckets.end(), buckets.begin());
  std::vector<Entry> sorted(entries.size());
  for (const Entry& entry : entries) sorted[--buckets[entry.word >> bucket_shift]] = entry;
  entries = std::move(sorted);
}

SiteScanner::SiteScanner(std::span<const std::vector<Bases>> patterns, std::size_t most_edits,
                         EditKinds kinds, std::uint64_t text_size)
    : patterns_(patterns),
      most_edits_(most_edits),
      slack_(kinds == EditKinds::kAll ? most_edits : 0),
      tables_(SiteSeeds::kLongest + 1) {
  for (std::uint32_t number = 0; number < patterns.size(); ++number) {
    const std::vector<Bases>& pattern = patterns[number];
    // With slack, one check takes as many steps as scanning its whole range without seeds does.
    const std::size_t steps =
        slack_ == 0 ? 2 : std::min<std::size_t>(pattern.size(), BitColumn::kRows) + 2 * slack_;
    const SiteSeeds seeds =
        SiteSeeds::of(pattern, most_edits, kinds, text_size, 1 / static_cast<double>(steps));
    if (seeds.seeds.empty()) unseeded_.push_back(number);
    Table& table = tables_[seeds.length];
    table.length = seeds.length;
    for (const auto [word, offset] : seeds.seeds) table.entries.push_back({word, number, offset});
    if (slack_ > 0) rows_.push_back(rows_of(pattern));
  }
  std::erase_if(tables_, [](const Table& table) { return table.entries.empty(); });
  for (Table& table : tables_) table.arrange();
}

std::vector<Hit> SiteScanner::scan(std::string_view text) const {
  std::vector<Bases> bases(text.size());
  std::ranges::transform(text, bases.begin(), [](char byte) {
    return byte == '\n' || byte == '\r' ? kLineBreak : base_of(byte);
  });
  std::vector<Hit> found;
  for (auto begin = bases.begin(); begin != bases.end();) {
    const auto end = std::find(begin, bases.end(), kLineBreak);
    const std::size_t before = found.size();
    scan_line({begin, end}, found);
    for (Hit& hit : std::span(found).subspan(before)) {
      hit.begin += static_cast<std::uint64_t>(begin - bases.begin());
      hit.end += static_cast<std::uint64_t>(begin - bases.begin());
    }
    begin = end == bases.end() ? end : end + 1;
  }
  std::ranges::sort(found, {},
                    [](const Hit& hit) { return std::tuple(hit.begin, hit.pattern, hit.end); });
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

void SiteScanner::scan_line(Line line, std::vector<Hit>& found) const {
  for (const Table& table : tables_) scan_seeds(table, line, found);
  for (const std::uint32_t pattern : unseeded_) {
    if (slack_ > 0) check_edits(pattern, line, 0, line.size(), found);
    for (std::int64_t start = 0; slack_ == 0 && start < std::ssize(line); ++start)
      check(pattern, line, start, found);
  }
}

// The bits are tested without a branch, so that cache misses overlap.
void SiteScanner::scan_seeds(const Table& table, Line line, std::vector<Hit>& found) const {
  const std::uint32_t mask = (1U << 2 * table.length) - 1;
  const std::uint64_t* const is_seed = table.is_seed.data();
  std::array<std::uint32_t, kBasesAtOnce> words;
  std::array<std::size_t, kBasesAtOnce> ends;
  std::uint32_t word = 0;
  for (std::size_t at = 0; at < line.size();) {
    std::size_t count = 0;
    for (const std::size_t stop = std::min(at + kBasesAtOnce, line.size()); at < stop;) {
      words[count] = word = (word << 2U | number_of_base(line[at])) & mask;
      ends[count] = ++at;
      count += is_seed[word / 64] >> word % 64 & 1U;
    }
    for (std::size_t each = 0; each < count; ++each) {
      const std::uint32_t* const bucket = &table.buckets[words[each] >> table.bucket_shift];
      for (const Entry& entry :
           std::span(table.entries).subspan(bucket[0], bucket[1] - bucket[0])) {
        if (entry.word != words[each] || ends[each] < table.length) continue;
        check(entry.pattern, line,
              static_cast<std::int64_t>(ends[each] - table.length) - entry.offset, found);
      }
    }
  }
}

// Checks for a site that would begin at `start` if it had no insertions or deletions.
void SiteScanner::check(std::uint32_t pattern, Line line, std::int64_t start,
                        std::vector<Hit>& found) const {
  const std::span<const Bases> codes = patterns_[pattern];
  if (slack_ > 0) {
    const auto slack = static_cast<std::int64_t>(slack_);
    const std::int64_t end =
        start + std::min<std::int64_t>(std::ssize(codes), BitColumn::kRows) + slack;
    return check_edits(
        pattern, line, static_cast<std::size_t>(std::max<std::int64_t>(start - slack, 0)),
        static_cast<std::size_t>(std::clamp<std::int64_t>(end, 1, std::ssize(line))), found);
  }
  if (start < 0 || start + std::ssize(codes) > std::ssize(line)) return;
  const auto begin = static_cast<std::size_t>(start);
  if (const std::size_t wrong = count_mismatches(codes, &line[begin], most_edits_);
      wrong <= most_edits_)
    found.push_back({begin, begin + codes.size(), wrong, pattern});
}

// Myers's bit-parallel search looks in [`begin`, `end`) for up to 64 first codes of the pattern.
void SiteScanner::check_edits(std::uint32_t pattern, Line line, std::size_t begin, std::size_t end,
                              std::vector<Hit>& found) const {
  const std::size_t size = patterns_[pattern].size();
  const auto rows = static_cast<unsigned>(std::min<std::size_t>(size, BitColumn::kRows));
  const std::array<std::uint64_t, 4>& matches = rows_[pattern];
  const std::size_t first = found.size();
  BitColumn column;
  std::int64_t distance = rows;
  for (std::size_t at = begin; at < end;) {
    const Bases base = line[at++];
    distance += column.advance(base == 0 ? 0 : matches[number_of_base(base)], {}, rows - 1).value();
    if (distance > static_cast<std::int64_t>(most_edits_)) continue;
    const std::size_t from = at - std::min(at, rows + slack_);
    if (found.size() == first || found.back().end < from) found.push_back({from, 0, 0, pattern});
    found.back().end = std::min(at + (size - rows) + slack_, line.size());
  }
}

}  // namespace sufx
