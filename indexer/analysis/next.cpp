#include "indexer/analysis/next.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

#include "indexer/query/counted_text.h"
#include "indexer/query/search.h"
#include "indexer/read/parts.h"
#include "indexer/store/stored_segment.h"
#include "indexer/text/characters.h"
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

std::string first_of(std::string_view bytes, Unit unit) {
  return std::string(bytes.substr(0, bytes.empty() ? 0 : first_symbol(bytes, unit).size));
}

/// Counts the symbols that follow the prefixes in `found`, by a backward-search step for each byte.
void count_followers(const FmIndex& segment, Interval found, Unit unit, TextCounts& counts) {
  std::array<Symbol, kSymbols> all_bytes{};
  std::iota(all_bytes.begin(), all_bytes.end(), Symbol{0});
  std::vector<std::pair<std::string, Interval>> pending = {{"", found}};
  while (!pending.empty()) {
    const auto [bytes, entries] = std::move(pending.back());
    pending.pop_back();
    if (entries.size() == 0) continue;
    if (!bytes.empty() && (unit == Unit::kBytes || !is_unfinished(bytes))) {
      counts[first_of(bytes, unit)] += entries.size();
      continue;
    }
    const std::vector<Interval> longer = segment.find_each(all_bytes, entries);
    Rank ending = entries.size();
    for (unsigned byte = 0; byte < kSymbols; ++byte) {
      ending -= longer[byte].size();
      pending.emplace_back(bytes + static_cast<char>(byte), longer[byte]);
    }
    counts[first_of(bytes, unit)] += ending;
  }
}

std::vector<Continuation> next_symbols(const IndexReader& index, std::string_view pattern,
                                       Unit unit) {
  const Query query{{std::string(pattern)}};
  TextCounts counts;
  CountedText counted(index, Strategy::kCheapest);
  for (const Segment& segment : index.segments()) {
    const StoredSegment stored(index.file(), segment);
    const Interval found = stored.find(pattern);
    if (counted.take({segment.start, segment.end()}, found.size()))
      count_followers(stored, found, unit, counts);
  }
  TextReader text(index);
  TextBuffer buffer;
  const auto correct = [&](const Document& document, const Hit& hit, std::uint64_t end, int sign) {
    end = std::min(end, hit.end + kLongestCharacter);
    counts[first_of(text.view(document.id, hit.end, end, buffer), unit)] +=
        static_cast<std::uint64_t>(sign);
  };
  counted.correct(query, kLongestCharacter, text, correct);
  return commonest_first(counts);
}

/// With `wants_one`, this stops at the first word.
std::vector<Continuation> next_words(const IndexReader& index, std::string_view pattern,
                                     Edges edges, bool wants_one) {
  Search search(index, {.patterns = {std::string(pattern)}, .edges = edges});
  search.expect_reading();
  TextCounts counts;
  TextBuffer buffer;
  // Occurrences in one long gap between words share the word that follows the gap.
  DocumentOffset word_start;
  std::uint64_t* count = nullptr;
  const bool may_split_word = ends_in_word(pattern);
  while (const std::optional<Hit> hit = search.next()) {
    const Document& document = *search.document();
    const std::uint64_t from = hit->end;
    if (may_split_word &&
        starts_in_word(search.text().view(
            document.id, from, std::min(from + kLongestCharacter, document.size), buffer))) {
      continue;
    }
    for (std::uint64_t size = 64;
         count == nullptr || word_start < DocumentOffset{document.id, from}; size *= 2) {
      const std::uint64_t end = std::min(from + size, document.size);
      const std::string_view after = search.text().view(document.id, from, end, buffer);
      const std::string_view word = first_word(after);
      if (end < document.size && after.end() - word.end() < std::ptrdiff_t{kLongestCharacter})
        continue;
      word_start = {document.id, from + static_cast<std::uint64_t>(word.data() - after.data())};
      if (wants_one && !word.empty()) return {{std::string(word), 1}};
      count = &counts[std::string(word)];
    }
    ++*count;
  }
  return commonest_first(counts);
}

/// Returns the proper suffixes that may be a context, longest first. Whatever follows one of them
/// also follows the shorter ones.
std::vector<std::string_view> shorter_contexts(std::string_view pattern,
                                               NextOptions::Symbols symbols) {
  using enum NextOptions::Symbols;
  std::vector<std::string_view> contexts;
  for (std::size_t at = 1; at < pattern.size(); ++at) {
    if (symbols != kBytes && is_continuation(pattern[at])) continue;
    if (symbols != kWordsAfterWholeWords || !ends_in_word(pattern.substr(0, at)))
      contexts.push_back(pattern.substr(at));
  }
  return contexts;
}

}  // namespace

Continuations continuations(const IndexReader& index, std::string_view pattern,
                            const NextOptions& options) {
  using enum NextOptions::Symbols;
  check_query({{std::string(pattern)}});
  const NextOptions::Symbols symbols = options.symbols;
  const auto after = [&](std::string_view context, bool wants_one) {
    if (symbols == kCharacters || symbols == kBytes)
      return next_symbols(index, context, symbols == kBytes ? Unit::kBytes : Unit::kCharacters);
    return next_words(index, context, symbols == kWords ? Edges::kAnywhere : Edges::kWords,
                      wants_one);
  };
  std::vector<Continuation> all = after(pattern, false);
  if (all.empty() && options.backs_off) {
    const std::vector<std::string_view> contexts = shorter_contexts(pattern, symbols);
    const auto longest = std::ranges::partition_point(
        contexts, [&](std::string_view context) { return after(context, true).empty(); });
    if (longest == contexts.end()) return {};
    pattern = *longest;
    all = after(pattern, false);
  }
  const std::uint64_t length = all.empty() ? 0 : pattern.size();
  return {length, std::move(all)};
}

}  // namespace sufx
