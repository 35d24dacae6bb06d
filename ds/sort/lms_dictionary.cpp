#include "ds/sort/lms_dictionary.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>
#include <vector>

#include "ds/hash/mix.h"
#include "ds/memory/mapping.h"
#include "ds/sequence/compare.h"

namespace sufx {
namespace {

/// Substrings are compared from their last bytes backwards. If one runs out first, it is the lesser
/// if it begins its document, and otherwise the greater, since its first prefix is of type S.
struct LmsSubstring {
  /// The last eight bytes as a number that sorts likewise, filled up with 0 or 255.
  std::uint64_t key;
  Position end;
  Position length;
  Rank number;  // In order of first occurrence.
  bool begins_document;
};

class LmsDictionary {
 public:
  LmsDictionary(std::span<const Symbol> text, std::size_t most_words)
      : text_(reinterpret_cast<const char*>(text.data()), text.size()),
        words_left_(static_cast<std::int64_t>(most_words)),
        probes_left_(static_cast<std::int64_t>(2 * text.size())) {}

  [[nodiscard]] bool is_exhausted() const { return words_left_ < 0 || probes_left_ < 0; }

  /// Returns what the table has for a substring. Up to eight bytes are their own tag: only one
  /// substring has that key, since the byte before an LMS substring's first cannot be 255.
  [[nodiscard]] std::uint64_t tag_of(Position end, Position length) const {
    if (length <= kWordSize) [[likely]] {
      return key_of(end, length, ~std::uint64_t{0});
    }
    std::uint64_t hash = word_before(end - length + kWordSize) + length;
    for (Position back = 0; back + kWordSize < length; back += kWordSize)
      hash = mix(hash) ^ word_before(end - back);
    return hash;
  }
  void fetch(std::uint64_t tag) const { prefetch<Cache::kOuter>(&slots_[home_of(tag)]); }

  /// Returns the number of a substring that does not begin its document.
  Rank number_of(std::uint64_t tag, Position end, Position length) {
    for (std::size_t at = home_of(tag);; at = (at + 1) & (slots_.size() - 1), --probes_left_) {
      const Slot slot = slots_[at];
      if (slot.tag == tag && slot.length == length) [[likely]] {
        if (length <= kWordSize || bytes_of(substrings_[slot.number]) == bytes_of(end, length))
          return slot.number;
        probes_left_ -= length;
      }
      if (slot.length != 0) continue;
      const Rank number = add(end, length, false);
      slots_[at] = {tag, length, number};
      if (++used_ * 2 > slots_.size()) grow();
      return number;
    }
  }

  Rank add(Position end, Position length, bool begins_document) {
    words_left_ -= (length + 7) / 8;
    const auto number = static_cast<Rank>(substrings_.size());
    substrings_.push_back({key_of(end, length, begins_document ? 0 : ~std::uint64_t{0}), end,
                           length, number, begins_document});
    return number;
  }

  /// Sorts the substrings, and returns the name of each number.
  std::vector<Rank> names() && {
    std::ranges::sort(substrings_, [this](const LmsSubstring& first, const LmsSubstring& second) {
      return first.key != second.key ? first.key < second.key : is_less(first, second);
    });
    std::vector<Rank> names(substrings_.size());
    for (Rank name = 0; name < names.size(); ++name) names[substrings_[name].number] = name;
    return names;
  }

 private:
  struct Slot {
    std::uint64_t tag;
    Position length;  // Is 0 in an empty slot.
    Rank number;
  };

  [[nodiscard]] std::string_view bytes_of(Position end, Position length) const {
    return {text_.data() + (end - length), length};
  }
  [[nodiscard]] std::string_view bytes_of(const LmsSubstring& substring) const {
    return bytes_of(substring.end, substring.length);
  }
  [[nodiscard]] std::uint64_t word_before(std::size_t end) const {
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t word = 0;
    if (end >= sizeof word) [[likely]] {
      std::memcpy(&word, text_.data() + (end - sizeof word), sizeof word);
      return word;
    }
    std::memcpy(&word, text_.data(), end);
    return word << 8 * (sizeof word - end);
  }
  [[nodiscard]] std::uint64_t key_of(Position end, Position length, std::uint64_t filling) const {
    const std::uint64_t outside = ~std::uint64_t{0} >> 8U >> 8 * (std::min(length, 8U) - 1);
    return (word_before(end) & ~outside) | (filling & outside);
  }
  [[nodiscard]] std::size_t home_of(std::uint64_t tag) const {
    return (tag ^ tag >> 32U) * 0x9E3779B97F4A7C15U >> shift_;
  }

  [[nodiscard]] bool is_less(const LmsSubstring& first, const LmsSubstring& second) const {
    const std::size_t same = common_length(bytes_of(first), bytes_of(second), Direction::kBackward);
    const auto next = [&](const LmsSubstring& substring) {
      if (same == substring.length) return substring.begins_document ? -1 : int{kSymbols};
      return int{static_cast<Symbol>(text_[substring.end - same - 1])};
    };
    return std::pair(next(first), first.end) < std::pair(next(second), second.end);
  }

  void grow() {
    const MappedArray<Slot> old = std::exchange(slots_, MappedArray<Slot>(2 * slots_.size()));
    --shift_;
    for (const Slot& slot : old.span()) {
      if (slot.length == 0) continue;
      std::size_t at = home_of(slot.tag);
      for (; slots_[at].length != 0; --probes_left_) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = slot;
    }
  }

  std::string_view text_;
  std::int64_t words_left_;
  std::int64_t probes_left_;
  std::vector<LmsSubstring> substrings_;
  unsigned shift_ = 64 - 10;
  MappedArray<Slot> slots_{std::size_t{1} << (64 - shift_)};
  std::size_t used_ = 0;
};

}  // namespace

std::optional<Rank> name_by_hashing(std::span<const Symbol> text, const Bounds& documents,
                                    const LmsEnds& lms, std::size_t most_words,
                                    std::span<Position> reduced, Pulse& pulse) {
  LmsDictionary dictionary(text, most_words);
  auto next = reduced.begin();
  Position before = 0;
  Position document_end = 0;
  lms.for_each_batch([&](std::span<const Position> ends) {
    if (dictionary.is_exhausted()) return;
    std::array<std::uint64_t, 2 * LmsEnds::kBatch> tags;
    for (Position at = 0, last = before; at < ends.size(); last = ends[at++])
      dictionary.fetch(tags[at] = dictionary.tag_of(ends[at], ends[at] - std::max(last, 1U) + 1));
    for (std::size_t at = 0; at < ends.size(); before = ends[at++]) {
      const Position end = ends[at];
      if (end > document_end) [[unlikely]] {
        document_end = documents.end_of(documents.text_at(end - 1));
        *next++ = dictionary.add(end, documents.prefix_length(end), true);
      } else {
        *next++ = dictionary.number_of(tags[at], end, end - before + 1);
      }
    }
    pulse.count(ends.size());
  });
  if (dictionary.is_exhausted()) return std::nullopt;
  const std::vector<Rank> names = std::move(dictionary).names();
  for (Position& letter : reduced) letter = names[letter];
  return static_cast<Rank>(names.size());
}

}  // namespace sufx
