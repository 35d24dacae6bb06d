#include "shell/words.h"

#include <algorithm>
#include <charconv>

#include "sufx/error.h"

namespace sufx::cli {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";

char take(std::string_view& rest) {
  if (rest.empty()) throw Error("the line ends inside a quote or an escape");
  const char first = rest.front();
  rest.remove_prefix(1);
  return first;
}

char take_escape(std::string_view& rest) {
  const char letter = take(rest);
  if (const std::size_t known = std::string_view("nrt").find(letter);
      known != std::string_view::npos) {
    return "\n\r\t"[known];
  }
  if (letter != 'x') return letter;
  const std::string digits = {take(rest), take(rest)};
  unsigned char byte = 0;
  if (std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr != digits.data() + 2) {
    throw Error("\\x must be followed by two hexadecimal digits");
  }
  return static_cast<char>(byte);
}

std::string take_word(std::string_view& rest) {
  std::string word;
  char quote = '\0';
  while (quote != '\0' || (!rest.empty() && kBlanks.find(rest.front()) == std::string_view::npos)) {
    const char next = take(rest);
    if (quote == '\0' ? next == '\'' || next == '"' : next == quote) {
      quote = quote == '\0' ? next : '\0';
    } else {
      word += next == '\\' && quote != '\'' ? take_escape(rest) : next;
    }
  }
  return word;
}

}  // namespace

std::vector<std::string> split_words(std::string_view line) {
  std::vector<std::string> words;
  for (;;) {
    line.remove_prefix(std::min(line.find_first_not_of(kBlanks), line.size()));
    if (line.empty() || (words.empty() && line.starts_with('#'))) return words;
    words.push_back(take_word(line));
  }
}

}  // namespace sufx::cli
