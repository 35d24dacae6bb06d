#include "indexer/analysis/next.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

#include "indexer/query/searcher.h"
#include "indexer/read/parts.h"
#include "indexer/store/stored_segment.h"
#include "indexer/text/words.h"

namespace sufx {
namespace {

using TextCounts = std::unordered_map<std::string, std::uint64_t>;

std::vector<Continuation> commonest_first(const TextCounts& counts) {
  std::vector<Continuation> all;
  for (const auto& [text, count] : counts) {
    if (count > 0 && !text.empty()) all.push_back({text, count});
  }
  std::ranges::sort(all, [](const Continuation& one, const Continuation& other) {
    return std::tie(other.count, one.text) < std::tie(one.count, other.text);
  });
  return all;
}

class SymbolCounter {
 public:
  SymbolCounter(const IndexReader& index, std::string_view pattern, Unit unit)
      : index_(index), pattern_(pattern), unit_(unit), searcher_(index) {}

  std::vector<Continuation> run() {
    // What the lists do not answer for: other text, and occurrences across seams.
    searcher_.find(
        pattern_,
        [&](const Document& document, std::uint64_t offset) {
          ++counts_[symbol_at(document.id, offset + pattern_.size(), document.size)];
        },
        [this](const Segment& segment) { return is_listed(segment); });
    std::vector<std::uint64_t> cuts;
    for (const Segment& segment : index_.segments()) {
      if (is_listed(segment)) count_in(StoredSegment(index_.file(), segment));
      cuts.push_back(segment.end());
    }
    for (const Seam& seam : seams_of(index_, cuts, pattern_.ends_with('\n'))) correct_at(seam);
    return commonest_first(counts_);
  }

 private:
  [[nodiscard]] bool is_listed(const Segment& segment) const {
    return index_.catalogue().is_all_live({segment.start, segment.end()});
  }

  [[nodiscard]] std::string first_of(std::string_view bytes) const {
    return std::string(bytes.substr(0, bytes.empty() ? 0 : first_symbol(bytes, unit_).size));
  }

  [[nodiscard]] std::string symbol_at(DocumentId document, std::uint64_t offset,
                                      std::uint64_t end) {
    end = std::min(end, offset + Character::kLongest);
    return first_of(searcher_.text().view(document, offset, end, buffer_));
  }

  void count_in(const FmIndex& list) {
    std::array<Symbol, kSymbols> all_bytes{};
    std::iota(all_bytes.begin(), all_bytes.end(), Symbol{0});
    std::vector<std::pair<std::string, Interval>> pending = {{"", list.find(pattern_)}};
    while (!pending.empty()) {
      const auto [bytes, entries] = std::move(pending.back());
      pending.pop_back();
      if (entries.size() == 0) continue;
      if (!bytes.empty() && (unit_ == Unit::kBytes || !is_unfinished(bytes))) {
        counts_[first_of(bytes)] += entries.size();
        continue;
      }
      const std::vector<Interval> longer = list.find_each(all_bytes, entries);
      Rank ending = entries.size();
      for (unsigned byte = 0; byte < kSymbols; ++byte) {
        ending -= longer[byte].size();
        pending.emplace_back(bytes + static_cast<char>(byte), longer[byte]);
      }
      counts_[first_of(bytes)] += ending;
    }
  }

  /// A list takes the text to end at a seam, and so is wrong about the last few occurrences before.
  void correct_at(const Seam& seam) {
    const Extent extent = index_.catalogue().extent_at(seam.document, seam.offset - 1);
    const std::uint64_t position = extent.start + (seam.offset - 1 - extent.offset);
    const auto segment = std::ranges::upper_bound(index_.segments(), position, {}, &Segment::end);
    if (segment == index_.segments().end() || !is_listed(*segment)) return;
    const std::uint64_t room = position + 1 - std::max(extent.start, segment->start);
    const Document document = index_.catalogue().document(seam.document);
    for (std::uint64_t gap = 0; gap < Character::kLongest && gap + pattern_.size() <= room; ++gap) {
      const std::uint64_t end = seam.offset - gap;
      if (searcher_.text().view(document.id, end - pattern_.size(), end, buffer_) != pattern_)
        continue;
      --counts_[symbol_at(document.id, end, seam.offset)];
      ++counts_[symbol_at(document.id, end, document.size)];
    }
  }

  const IndexReader& index_;
  std::string_view pattern_;
  Unit unit_;
  Searcher searcher_;
  TextBuffer buffer_;
  TextCounts counts_;
};

}  // namespace

std::vector<Continuation> next_symbols(const IndexReader& index, std::string_view pattern,
                                       Unit unit) {
  return SymbolCounter(index, pattern, unit).run();
}

std::vector<Continuation> next_words(const IndexReader& index, std::string_view pattern) {
  Searcher searcher(index);
  TextCounts counts;
  TextBuffer buffer;
  // Occurrences in a long gap between words share the word after it.
  Seam word_start;
  std::uint64_t* count = nullptr;
  const bool may_split_word = ends_in_word(pattern);
  searcher.find(pattern, [&](const Document& document, std::uint64_t offset) {
    const std::uint64_t from = offset + pattern.size();
    if (may_split_word &&
        starts_in_word(searcher.text().view(
            document.id, from, std::min(from + Character::kLongest, document.size), buffer))) {
      return;
    }
    for (std::uint64_t size = 64; word_start < Seam{document.id, from}; size *= 2) {
      const std::uint64_t end = std::min(from + size, document.size);
      const std::string_view after = searcher.text().view(document.id, from, end, buffer);
      const std::string_view word = first_word(after);
      if (end < document.size && after.end() - word.end() < std::ptrdiff_t{Character::kLongest})
        continue;
      word_start = {document.id, from + static_cast<std::uint64_t>(word.data() - after.data())};
      count = &counts[std::string(word)];
    }
    ++*count;
  });
  return commonest_first(counts);
}

}  // namespace sufx
