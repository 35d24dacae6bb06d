#include "indexer/query/sampled_frequency.h"

#include <algorithm>
#include <cmath>

#include "indexer/query/spellings.h"
#include "sufx/characters.h"

namespace sufx {

double guessed_frequency(const std::string& literal) {
  constexpr double kChanceOfAByte = 0.2;
  return std::pow(kChanceOfAByte, static_cast<double>(literal.size()));
}

double SampledFrequency::operator()(const std::string& literal) {
  constexpr std::size_t kMostCounted = 32;
  constexpr std::size_t kLongestCounted = 24;
  if (const auto known = counted_.find(literal); known != counted_.end()) return known->second;
  const double guess = guessed_frequency(literal);
  if (counted_.size() == kMostCounted || index_.segments().empty()) return guess;
  const Segment largest = std::ranges::max(index_.segments(), {}, &Segment::size);
  if (!fm_index_) fm_index_.emplace(index_.file(), largest);
  const std::size_t length = boundary_near(literal, std::min(literal.size(), kLongestCounted));
  const auto found = find_spellings(*fm_index_, literal.substr(0, length), folds_);
  return counted_[literal] =
             found ? static_cast<double>(occurrences_of(*found)) / largest.size : guess;
}

}  // namespace sufx
