#include "indexer/analysis/word_text.h"

#include <unordered_map>

#include "indexer/text/words.h"

namespace sufx {
namespace {

template <class Visit>
void for_each_word(std::string_view text, Visit visit) {
  for (std::string_view word; !(word = first_word(text)).empty(); text = {word.end(), text.end()}) {
    visit(word);
  }
}

}  // namespace

std::uint64_t WordText::count_words(const JoinedText& text) {
  std::uint64_t words = 0;
  for (std::uint32_t part = 0; part < text.count(); ++part) {
    for_each_word(text.bytes_of(part), [&](std::string_view) { ++words; });
  }
  return words;
}

WordText::WordText(const JoinedText& text, const std::stop_token& stop) : text_(text) {
  std::unordered_map<std::string_view, char32_t> numbers;
  for (std::uint32_t part = 0; part < text.count(); ++part) {
    const std::size_t before = symbols_.size();
    for_each_word(text.bytes_of(part), [&](std::string_view word) {
      throw_if_stopped(stop);
      symbols_ += numbers.try_emplace(word, numbers.size()).first->second;
      starts_.push_back(static_cast<Position>(word.data() - text.bytes().data()));
    });
    add(static_cast<Position>(symbols_.size() - before));
  }
}

std::string_view WordText::bytes_of(Position begin, Position end) const {
  const std::string_view document = text_.bytes().substr(0, text_.end_of(text_at(begin)));
  return {document.begin() + starts_[begin], first_word(document.substr(starts_[end - 1])).end()};
}

}  // namespace sufx
