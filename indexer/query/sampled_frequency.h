// Estimating how often literals occur, in order to choose the rarest that an expression requires.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "indexer/store/index_reader.h"
#include "indexer/store/stored_segment.h"
#include "sufx/edits.h"

namespace sufx {

/// Judges a literal by its length alone.
[[nodiscard]] double guessed_frequency(const std::string& literal);

/// Counts the first few literals in the largest segment, and guesses for the others.
class SampledFrequency {
 public:
  /// `index` must outlive this object.
  SampledFrequency(const IndexReader& index, std::optional<Unit> folds)
      : index_(index), folds_(folds) {}

  double operator()(const std::string& literal);

 private:
  const IndexReader& index_;
  std::optional<Unit> folds_;
  std::optional<StoredSegment> fm_index_;
  std::map<std::string, double> counted_;
};

}  // namespace sufx
