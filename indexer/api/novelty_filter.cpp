#include "indexer/analysis/novelty.h"
#include "indexer/text/words.h"
#include "sufx/novelty.h"

namespace sufx {
namespace {

constexpr std::size_t kPhraseBytesOfAGeneration = 8 << 20;

// Counting reads no text, and mostly settles it.
bool has_as_words(const Index& index, std::string_view line, Range range) {
  const std::string_view words = line.substr(range.begin, range.size());
  if (index.count(words) == 0) return false;
  // A phrase may touch a number or a colour code, and then has no edges to ask for.
  if (ends_in_word(line.substr(0, range.begin)) || starts_in_word(line.substr(range.end)))
    return true;
  if (range.begin > 0 && range.end < line.size() &&
      index.count(line.substr(range.begin - 1, range.size() + 2)) > 0)
    return true;
  return index.hits({.patterns = {std::string(words)}, .edges = Edges::kWords})->next() != nullptr;
}

}  // namespace

NoveltyFilter::NoveltyFilter(const std::optional<Index>& known) {
  Novelty::IsKnown is_known;
  if (known)
    is_known = [index = *known](std::string_view line, Range range) {
      return has_as_words(index, line, range);
    };
  novelty_ = std::make_unique<Novelty>(is_known, kPhraseBytesOfAGeneration);
}

NoveltyFilter::NoveltyFilter(NoveltyFilter&& other) noexcept = default;
NoveltyFilter& NoveltyFilter::operator=(NoveltyFilter&& other) noexcept = default;
NoveltyFilter::~NoveltyFilter() = default;

std::span<const Range> NoveltyFilter::take(std::string_view line) {
  if (!novelty_) throw Error("the filter has been moved from");
  return novelty_->take(line);
}

}  // namespace sufx
