#include "ds/sort/prefix_sort.h"

#include <cassert>

#include "ds/sort/byte_induction.h"
#include "ds/sort/lms_dictionary.h"
#include "ds/sort/reduced_sort.h"

namespace sufx {
namespace {

std::vector<Sample> samples_of(const SuffixArray& sorted, Position text_size) {
  const std::vector<Rank>& terminators = sorted.rows.terminators;
  // Each row is written down, and kept only if it is a sample, so one more element is needed.
  std::vector<Sample> samples(text_size / kSampleRate + 2 * terminators.size() + 2);
  Sample* next = samples.data();
  Rank row = 0;
  const auto take_until = [&](std::size_t limit) {
    for (const Position* const ends = sorted.ends.data(); row < limit; ++row) {
      *next = {row, ends[row]};
      next += ends[row] % kSampleRate == 0 ? 1 : 0;
    }
  };
  for (const Rank terminator : terminators) {
    take_until(terminator);
    *next++ = {terminator, sorted.ends[row++]};
  }
  take_until(sorted.ends.size());
  samples.resize(static_cast<std::size_t>(next - samples.data()));
  return samples;
}

}  // namespace

SuffixArray sort_prefixes(std::string_view text, const Bounds& documents, Pulse& pulse,
                          std::optional<std::size_t> most_words) {
  assert(!text.empty() && text.size() == documents.size());
  const std::span bytes(reinterpret_cast<const Symbol*>(text.data()), text.size());
  SuffixArray sorted{{}, MappedArray<Position>(text.size() + documents.count())};
  const std::span cells = sorted.ends.span().subspan(documents.count());
  const LmsEnds lms(bytes, documents.starts());
  ByteInduction induction(bytes, documents, lms, sorted.ends.span(), sorted.rows, pulse);

  std::optional<Rank> names =
      name_by_hashing(bytes, documents, lms, most_words.value_or(text.size() / 32 + (1U << 14U)),
                      cells.subspan(lms.count(), lms.count()), pulse);
  if (!names) {
    sorted.rows.bwt.resize(sorted.ends.size());
    induction.sort_substrings();
    sorted.rows = {};
    const auto start_of = [&](Position end) { return end - documents.prefix_length(end); };
    names = name_by_comparing(bytes, lms, start_of, cells, pulse);
  }
  sort_reduced_text(cells, lms.count(), *names, pulse);
  restore_lms_ends(lms, cells, pulse);
  sorted.rows.bwt.resize(sorted.ends.size());
  induction.sort_prefixes();
  sorted.rows.samples = samples_of(sorted, documents.size());
  return sorted;
}

}  // namespace sufx
