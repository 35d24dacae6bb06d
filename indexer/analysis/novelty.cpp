#include "indexer/analysis/novelty.h"

#include <algorithm>
#include <utility>

#include "ds/hash/mix.h"
#include "indexer/time/time_scanner.h"

namespace sufx {
namespace {

constexpr std::ptrdiff_t kLettersOfAPhrase = 3;
constexpr std::uint8_t kWordsOfAnOpenSlot = 3;

bool has_enough_letters(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) {
           return is_ascii_letter(byte) || static_cast<unsigned char>(byte) >= 0x80;
         }) >= kLettersOfAPhrase;
}

/// Returns the largest size below `limit` of which `holds` is true. It is true of every smaller
/// one.
template <class Holds>
std::size_t largest_below(std::size_t limit, Holds holds) {
  std::size_t size = 0;
  while (limit - size > 1) {
    const std::size_t middle = (size + limit) / 2;
    (holds(middle) ? size : limit) = middle;
  }
  return size;
}

}  // namespace

Novelty::Novelty(IsKnown is_known, std::size_t capacity)
    : is_known_(std::move(is_known)), capacity_(capacity) {}

std::span<const Range> Novelty::take(std::string_view line) {
  if (newer_->phrases.size() > capacity_ || newer_->counts.size() > capacity_ / 16) {
    older_ = std::move(newer_);
    newer_ = std::make_unique<Generation>();
  }
  split_into_tokens(line_ = line, tokens_);
  hashes_.clear();
  found_.clear();
  std::uint64_t sum = 0;
  for (const LineToken& token : tokens_) {
    const std::uint64_t hash = token.is_value ? 1 : std::hash<std::string_view>()(text_of(token));
    sum += hashes_.emplace_back(mix(mix(hash) + hashes_.size()));
  }
  if (newer_->counts.contains(sum) || fills_open_slot(sum)) return {};
  newer_->counts[sum] = 0;
  for (auto begin = tokens_.begin(); begin != tokens_.end();) {
    const auto end = std::ranges::find_if(begin, tokens_.end(), &LineToken::is_value);
    if (const Phrase phrase(begin, end); has_enough_letters(spelling_of(phrase))) {
      if (!has_occurred(phrase)) found_.push_back(new_part_of(phrase));
      learn(phrase);
    }
    begin = end == tokens_.end() ? end : end + 1;
  }
  return found_;
}

// A line's hash is the sum of its tokens', so a slot's is that without one of them.
bool Novelty::fills_open_slot(std::uint64_t sum) {
  if (std::ranges::count(tokens_, false, &LineToken::is_value) < 2) return false;
  const auto slot_at = [&](std::size_t at) { return sum - hashes_[at] + mix(~at); };
  const auto is_open_in = [](const Generation& generation, std::uint64_t slot) {
    const auto found = generation.counts.find(slot);
    return found != generation.counts.end() && found->second == kWordsOfAnOpenSlot;
  };
  for (std::size_t at = 0; at < tokens_.size(); ++at) {
    const std::uint64_t slot = slot_at(at);
    if (tokens_[at].is_value || !(is_open_in(*newer_, slot) || is_open_in(*older_, slot)) ||
        is_alarming(text_of(tokens_[at])))
      continue;
    newer_->counts[slot] = kWordsOfAnOpenSlot;
    return true;
  }
  for (std::size_t at = 0; at < tokens_.size(); ++at) {
    if (tokens_[at].is_value) continue;
    std::uint8_t& words = newer_->counts[slot_at(at)];
    if (words < kWordsOfAnOpenSlot) ++words;
  }
  return false;
}

const std::string& Novelty::spelling_of(Phrase phrase) {
  spelling_.assign(1, ' ');
  for (const LineToken& token : phrase) (spelling_ += text_of(token)) += ' ';
  return spelling_;
}

bool Novelty::has_occurred(Phrase phrase) {
  const std::string& spelling = spelling_of(phrase);
  return newer_->phrases.count(spelling) > 0 || older_->phrases.count(spelling) > 0 ||
         (is_known_ && is_known_(line_, {phrase.front().range.begin, phrase.back().range.end}));
}

// What lies between the longest beginning and the longest end that have occurred is new. If they
// meet, it is their joint.
Range Novelty::new_part_of(Phrase phrase) {
  const std::size_t first = largest_below(
      phrase.size(), [&](std::size_t size) { return has_occurred(phrase.first(size)); });
  const std::size_t last = phrase.size() - 1 - largest_below(phrase.size(), [&](std::size_t size) {
                             return has_occurred(phrase.last(size));
                           });
  return {phrase[std::min(first, last)].range.begin, phrase[std::max(first, last)].range.end};
}

void Novelty::learn(Phrase phrase) {
  if (newer_->phrases.count(spelling_of(phrase)) == 0) newer_->phrases.append(spelling_);
}

}  // namespace sufx
