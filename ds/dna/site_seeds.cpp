#include "ds/dna/site_seeds.h"

#include <algorithm>
#include <array>
#include <bit>

namespace sufx {
namespace {

constexpr std::size_t kMostSeedErrors = 2;
// Tabling a seed takes about as long as so many checks. Memory limits how far a long text pays.
constexpr double kChecksPerSeed = 8;
constexpr std::uint64_t kLongestPayingText = 16 << 20;

/// One way to take seeds from a pattern.
struct Seeding {
  std::size_t errors = 0;
  unsigned length = 0;
  std::vector<std::size_t> offsets{};
  double words = 0;

  [[nodiscard]] double checked() const { return words / static_cast<double>(1U << 2 * length); }
};

double count_words(std::span<const Bases> stretch, std::size_t errors) {
  std::array<double, kMostSeedErrors + 1> within = {1, 1, 1};  // By the errors allowed.
  for (const Bases set : stretch) {
    const int members = std::popcount(set);
    for (std::size_t most = errors; most > 0; --most)
      within.at(most) = within.at(most) * members + within.at(most - 1) * (4 - members);
    within[0] *= members;
  }
  return within.at(errors);
}

/// Takes the least ambiguous of the first, the middle and the last stretch of each part.
Seeding seeding_of(std::span<const Bases> pattern, std::size_t parts, std::size_t errors,
                   unsigned length) {
  Seeding seeding{errors, length};
  const auto words_at = [&](std::size_t at) {
    return count_words(pattern.subspan(at, length), errors);
  };
  for (std::size_t part = 0; part < parts; ++part) {
    const std::size_t first = pattern.size() * part / parts;
    const std::size_t last = pattern.size() * (part + 1) / parts - length;
    const std::array choices = {first, (first + last) / 2, last};
    seeding.offsets.push_back(*std::ranges::min_element(choices, {}, words_at));
    seeding.words += words_at(seeding.offsets.back());
  }
  return seeding;
}

void add_words(std::span<const Bases> stretch, std::size_t errors, std::uint32_t offset,
               std::vector<SiteSeeds::Seed>& seeds) {
  std::vector<std::pair<std::uint32_t, std::size_t>> words = {
      {0, errors}};  // With errors to spare.
  std::vector<std::pair<std::uint32_t, std::size_t>> longer;
  for (const Bases set : stretch) {
    longer.clear();
    for (const auto& [word, spare] : words) {
      for (unsigned base = 0; base < 4; ++base) {
        const std::size_t error = (set >> base & 1U) == 0 ? 1 : 0;
        if (error <= spare) longer.emplace_back(word << 2U | base, spare - error);
      }
    }
    words.swap(longer);
  }
  for (const auto& [word, spare] : words) seeds.push_back({word, offset});
}

}  // namespace

SiteSeeds SiteSeeds::of(std::span<const Bases> pattern, std::size_t most_edits, EditKinds kinds,
                        std::uint64_t text_size, double most_checked) {
  const double per_word = kChecksPerSeed / static_cast<double>(std::clamp<std::uint64_t>(
                                               text_size, 1, kLongestPayingText));
  const std::size_t most_errors =
      kinds == EditKinds::kAll ? 0 : std::min(most_edits, kMostSeedErrors);
  Seeding best;
  double least_cost = most_checked;
  for (std::size_t errors = 0; errors <= most_errors; ++errors) {
    const std::size_t parts = most_edits / (errors + 1) + 1;
    double last_cost = 0;
    for (auto length =
             static_cast<unsigned>(std::min<std::size_t>(pattern.size() / parts, kLongest));
         length > errors; --length) {
      Seeding next = seeding_of(pattern, parts, errors, length);
      const double cost = next.checked() + next.words * per_word;
      if (last_cost > 0 && cost >= last_cost) break;
      last_cost = cost;
      if (cost >= least_cost) continue;
      least_cost = cost;
      best = std::move(next);
    }
  }
  SiteSeeds found{best.length, {}};
  for (const std::size_t offset : best.offsets) {
    add_words(pattern.subspan(offset, best.length), best.errors, static_cast<std::uint32_t>(offset),
              found.seeds);
  }
  return found;
}

}  // namespace sufx
