#include "ds/dna/site_scanner.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <tuple>

#include "ds/dna/site_seeds.h"

namespace sufx {
namespace {

constexpr Bases kLineBreak = 16;
constexpr unsigned kMostBucketBits = 18;
constexpr std::size_t kBasesAtOnce = 512;
constexpr std::size_t kRangesRecalled = 8;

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
    const std::size_t steps = slack_ == 0 ? 2 : pattern.size() + 2 * slack_;
    const SiteSeeds seeds =
        SiteSeeds::of(pattern, most_edits, kinds, text_size, 1 / static_cast<double>(steps));
    if (seeds.seeds.empty()) unseeded_.push_back(number);
    Table& table = tables_[seeds.length];
    table.length = seeds.length;
    for (const auto [word, offset] : seeds.seeds) table.entries.push_back({word, number, offset});
    if (slack_ > 0) scanners_.emplace_back(pattern, most_edits);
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
  Pass pass;
  for (auto begin = bases.begin(); begin != bases.end();) {
    const auto end = std::find(begin, bases.end(), kLineBreak);
    pass.line = {begin, end};
    pass.found.clear();
    scan_line(pass);
    const auto offset = static_cast<std::uint64_t>(begin - bases.begin());
    for (const Hit& hit : pass.found)
      found.push_back({offset + hit.begin, offset + hit.end, hit.edits, hit.pattern});
    begin = end == bases.end() ? end : end + 1;
  }
  std::ranges::sort(found, {},
                    [](const Hit& hit) { return std::tuple(hit.begin, hit.pattern, hit.end); });
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

void SiteScanner::scan_line(Pass& pass) const {
  for (const Table& table : tables_) scan_seeds(table, pass);
  for (const std::uint32_t pattern : unseeded_) {
    if (slack_ > 0) check_edits(pattern, 0, pass.line.size(), pass);
    for (std::int64_t start = 0; slack_ == 0 && start < std::ssize(pass.line); ++start)
      check(pattern, start, pass);
  }
}

// The bits are tested without a branch, so that cache misses overlap.
void SiteScanner::scan_seeds(const Table& table, Pass& pass) const {
  const Line line = pass.line;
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
        check(entry.pattern, static_cast<std::int64_t>(ends[each] - table.length) - entry.offset,
              pass);
      }
    }
  }
}

// Checks for a site that would begin at `start` if it had no insertions or deletions.
void SiteScanner::check(std::uint32_t pattern, std::int64_t start, Pass& pass) const {
  const std::span<const Bases> codes = patterns_[pattern];
  const auto clipped = [&](std::int64_t offset) {
    return static_cast<std::size_t>(std::clamp<std::int64_t>(offset, 0, std::ssize(pass.line)));
  };
  const auto slack = static_cast<std::int64_t>(slack_);
  const std::size_t begin = clipped(start - slack);
  const std::size_t end = clipped(start + std::ssize(codes) + slack);
  if (end - begin + slack_ < codes.size()) return;
  if (slack_ > 0) return check_edits(pattern, begin, end, pass);
  if (const std::size_t wrong = count_mismatches(codes, &pass.line[begin], most_edits_);
      wrong <= most_edits_)
    pass.found.push_back({begin, end, wrong, pattern});
}

// A site's many seeds all lead to about the same range. So a range is made wider than its site
// needs, and spares the checks that lie within it.
void SiteScanner::check_edits(std::uint32_t pattern, std::size_t begin, std::size_t end,
                              Pass& pass) const {
  std::vector<Hit>& found = pass.found;
  const auto covers = [&](const Hit& range) {
    return range.pattern == pattern && range.begin <= begin && end <= range.end;
  };
  if (std::ranges::any_of(std::span(found).last(std::min(found.size(), kRangesRecalled)), covers))
    return;
  const std::string_view text(reinterpret_cast<const char*>(pass.line.data()), end);
  const std::size_t reach = patterns_[pattern].size() + 3 * slack_;
  const std::size_t first = found.size();
  NearScanner& scanner = *(pass.scanner = scanners_[pattern]);
  for (std::size_t at = begin; (at += scanner.run(text.substr(at))) < end;) {
    ++at;
    const std::size_t from = at - std::min(at, reach);
    if (found.size() == first || found.back().end < from) found.push_back({from, 0, 0, pattern});
    found.back().end = std::min(at + 3 * slack_, pass.line.size());
  }
}

}  // namespace sufx
