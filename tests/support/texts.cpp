#include "tests/support/texts.h"

#include <chrono>
#include <cstdlib>
#include <iostream>

#include <utility>

namespace sufx::test {

std::string Random::text(std::size_t size, std::string_view alphabet) {
  std::string text;
  while (text.size() < size) text += pick(alphabet);
  return text;
}

std::string Random::lines(std::size_t size) {
  static const std::vector<std::string> words = [] {
    Random fixed(0);
    std::vector<std::string> made(300);
    for (std::string& word : made) word = fixed.text(2 + fixed.below(7U), "etaoinshrdlu");
    return made;
  }();
  std::string text;
  while (text.size() < size)
    text += words[below(1 + below(words.size()))] + (one_in(8) ? '\n' : ' ');
  text.resize(size);
  return text;
}

std::string Random::repetitive(std::size_t size, std::string_view alphabet) {
  std::string all = text(1 + below(8U), alphabet);
  while (all.size() < size) {
    const std::size_t length = 1 + below(std::min(all.size(), std::size_t{2} << below(13U)));
    std::string part = all.substr(one_in(2) ? all.size() - length : below(all.size()), length);
    if (one_in(4)) part = text(1 + length / 4, alphabet);
    all += repeated(part, one_in(2) ? part.size() : below(std::size_t{4} << below(11U)));
    if (one_in(3)) all += pick(alphabet);
  }
  return all.substr(0, size);
}

std::string Random::part_of(std::string_view text, std::size_t longest) {
  const std::size_t begin = below(text.size());
  return std::string(text.substr(begin, 1 + below(longest)));
}

void for_each_seed(std::uint64_t count, const std::function<bool(std::uint64_t)>& test) {
  const auto variable = [](const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? 0 : std::stoull(value);
  };
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(variable("SUFX_SOAK"));
  const std::uint64_t first = variable("SUFX_SEED");
  std::uint64_t seed = first;
  for (; seed < first + count || std::chrono::steady_clock::now() < end; ++seed) {
    if (test(seed)) continue;
    std::cout << "Failed with SUFX_SEED=" << seed << '\n';
    return;
  }
  std::cout << "Passed " << seed - first << " seeds\n";
}

std::string all_bytes() {
  std::string bytes;
  for (int value = 0; value < 256; ++value) bytes += static_cast<char>(value);
  return bytes;
}

std::string repeated(std::string_view period, std::size_t size) {
  std::string text;
  while (text.size() < size) text += period;
  text.resize(size);
  return text;
}

std::string fibonacci(std::size_t size) {
  std::string shorter = "a";
  std::string text = "ab";
  while (text.size() < size) std::swap(shorter.insert(0, text), text);
  text.resize(size);
  return text;
}

std::vector<NamedText> hard_texts(std::size_t size) {
  Random random(size);
  std::string mutated = repeated(random.text(size / 3 + 1, "acgt"), size);
  for (int edit = 0; edit < 3; ++edit) mutated[random.below(size)] = 'n';
  return {{"two_letters", random.text(size, "ab")},
          {"all_bytes", (all_bytes() + random.text(size, all_bytes())).substr(0, size)},
          {"zeros_and_ones", random.text(size, {"\0\0\1\xff", 4})},
          {"one_letter", repeated("a", size - 1) + "b"},
          {"periodic", repeated("abaabc", size)},
          {"fibonacci", fibonacci(size)},
          {"long_repeats", mutated},
          {"lines", random.lines(size)}};
}

std::vector<std::size_t> occurrences(std::string_view text, std::string_view pattern) {
  std::vector<std::size_t> found;
  for (std::size_t at = text.find(pattern); at != std::string_view::npos;
       at = text.find(pattern, at + 1)) {
    found.push_back(at);
  }
  return found;
}

}  // namespace sufx::test
