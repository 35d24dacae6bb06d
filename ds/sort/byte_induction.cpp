#include "ds/sort/byte_induction.h"

#include <algorithm>
#include <numeric>

namespace sufx {

ByteInduction::ByteInduction(std::span<const Symbol> text, const Bounds& documents,
                             const LmsEnds& lms, std::span<Position> ends, Slice& rows,
                             Pulse& pulse)
    : text_(text), documents_(documents), lms_(lms), ends_(ends), rows_(rows), pulse_(pulse) {
  const SymbolCounts counts = count_symbols(text);
  buckets_[0] = documents.count();
  std::inclusive_scan(counts.begin(), counts.end(), &buckets_[1], std::plus(), buckets_[0]);
  std::copy_n(&buckets_[1], kSymbols, seeds_.begin());
  lms.for_each([&](Position end) { --seeds_[text[end - 1]]; });
}

void ByteInduction::sort_substrings() {
  next_ = seeds_;
  lms_.for_each([&](Position end) { ends_[next_[text_[end - 1]]++] = end; });
  induce();
  Rank kept = documents_.count();
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    for (Rank row = next_[symbol]; row < buckets_[symbol + 1]; ++row) {
      ends_[kept] = ends_[row];
      kept += rows_.bwt[row] > symbol ? 1U : 0U;
    }
  }
}

void ByteInduction::sort_prefixes() {
  Rank unmoved = documents_.count() + lms_.count();
  for (unsigned symbol = kSymbols; symbol-- > 0;) {
    const Rank count = buckets_[symbol + 1] - seeds_[symbol];
    unmoved -= count;
    std::memmove(ends_.data() + seeds_[symbol], ends_.data() + unmoved, count * sizeof(Position));
  }
  induce();
  std::ranges::sort(rows_.terminators);
}

// Afterwards `next_` has the first row of type S in each bucket.
void ByteInduction::induce() {
  rows_.terminators.clear();
  for (Rank document = 0; document < documents_.count(); ++document) {
    ends_[document] = documents_.start_of(document);
    rows_.bwt[document] = text_[ends_[document]];
  }
  const Symbol* const bwt = rows_.bwt.data();
  // A terminator has the symbol 0, and no successor.
  const auto goes_on = [&](Rank row) { return bwt[row] != 0 || !documents_.is_bound(ends_[row]); };
  const auto all = [](Rank) { return true; };

  std::copy_n(buckets_.begin(), kSymbols, next_.begin());
  scan<1>(0, buckets_[0], all);
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    scan<1>(buckets_[symbol], next_[symbol],
            [&, symbol](Rank row) { return goes_on(row) & (bwt[row] >= symbol); });
    scan<1>(seeds_[symbol], buckets_[symbol + 1], all);
  }

  std::copy_n(&buckets_[1], kSymbols, next_.begin());
  for (unsigned symbol = kSymbols; symbol-- > 0;) {
    scan<-1>(buckets_[symbol + 1], next_[symbol],
             [&, symbol](Rank row) { return goes_on(row) & (bwt[row] <= symbol); });
    scan<-1>(next_[symbol], buckets_[symbol],
             [&, symbol](Rank row) { return goes_on(row) & (bwt[row] < symbol); });
  }
}

// Places the successors of the wanted rows between two boundaries, of which `limit` may move away
// meanwhile. The wanted rows of a block are gathered without branching, so that the text of each
// can be prefetched.
template <int kDirection, class Wanted>
void ByteInduction::scan(Rank from, const Rank& limit, Wanted wanted) {
  const Position* const ends = ends_.data();
  while (from != limit) {
    const Rank size = std::min<Rank>(kBlock, kDirection > 0 ? limit - from : from - limit);
    std::size_t count = 0;
    for (Rank step = 0; step < size; ++step) {
      const Rank row = kDirection > 0 ? from++ : --from;
      block_[count] = ends[row];
      count += wanted(row) ? 1U : 0U;
    }
    place_successors<kDirection>(count);
    pulse_.count(size);
  }
}

template <int kDirection>
void ByteInduction::place_successors(std::size_t count) {
  // A store of a byte may alias anything, so the loop would read members again and again.
  const Symbol* const text = text_.data();
  Position* const ends = ends_.data();
  Symbol* const bwt = rows_.bwt.data();
  const Bounds& documents = documents_;
  const auto fetch = [&, is_dense = documents.is_dense()](std::size_t at) {
    if (is_dense) documents.fetch(block_[at] + 1);
    prefetch<Cache::kOuter>(text + block_[at]);
    prefetch<Cache::kOuter>(text + block_[at] + 1);
  };
  for (std::size_t at = 0; at < std::min(count, kAhead); ++at) fetch(at);
  for (std::size_t at = 0; at < count; ++at) {
    if (at + kAhead < count) fetch(at + kAhead);
    const Position end = block_[at] + 1;
    const Rank row = kDirection > 0 ? next_[text[end - 1]]++ : --next_[text[end - 1]];
    ends[row] = end;
    if (documents.is_bound(end)) [[unlikely]] {
      bwt[row] = 0;
      rows_.terminators.push_back(row);
    } else {
      bwt[row] = text[end];
    }
  }
}

}  // namespace sufx
