#include "indexer/analysis/wording.h"

#include <algorithm>
#include <array>

#include "indexer/time/line_time.h"
#include "indexer/time/time_scanner.h"

namespace sufx {
namespace {

enum ByteKind : std::uint8_t { kOfAWord = 0, kSeparator = 1, kDigit = 2, kBeyondAscii = 4 };

constexpr std::array<std::uint8_t, 256> kByteKinds = [] {
  std::array<std::uint8_t, 256> kinds{};
  for (std::size_t byte = 0; byte < kinds.size(); ++byte) {
    const char own = static_cast<char>(byte);
    if (byte <= ' ' || std::string_view("()[]{}<>\"',;|=").find(own) != std::string_view::npos)
      kinds[byte] = kSeparator;
    if (is_ascii_digit(own)) kinds[byte] = kDigit;
    if (byte >= 0x80) kinds[byte] = kBeyondAscii;
  }
  return kinds;
}();

std::uint8_t kind_of_byte(char byte) { return kByteKinds[static_cast<unsigned char>(byte)]; }

bool is_part_of_a_date(std::string_view word) {
  if (word.size() != 3 || word[0] > 'Z') return false;
  TimeScanner in{word};
  return in.month_name() || in.weekday_name();
}

void add_token(LineToken token, std::vector<LineToken>& tokens) {
  if (token.is_value && !tokens.empty() && tokens.back().is_value) {
    tokens.back().range.end = token.range.end;
  } else {
    tokens.push_back(token);
  }
}

/// Cuts a word wherever its bytes begin or cease to be of `kind`.
void add_runs(std::string_view line, Range word, ByteKind kind, std::vector<LineToken>& tokens) {
  while (word.begin < word.end) {
    const bool is_of_kind = kind_of_byte(line[word.begin]) == kind;
    Range run{word.begin, word.begin};
    bool has_digit = false;
    for (; run.end < word.end && (kind_of_byte(line[run.end]) == kind) == is_of_kind; ++run.end)
      has_digit = has_digit || is_ascii_digit(line[run.end]);
    add_token({run, has_digit}, tokens);
    word.begin = run.end;
  }
}

void add_words(std::string_view line, std::size_t at, std::vector<LineToken>& tokens) {
  while (at < line.size()) {
    if (kind_of_byte(line[at]) == kSeparator) {
      if (line.substr(at).starts_with("\x1b["))
        at = std::min(line.find_first_not_of("0123456789;?", at + 2), line.size());
      ++at;
      continue;
    }
    Range word{at, at};
    unsigned kinds = kOfAWord;
    for (; word.end < line.size() && kind_of_byte(line[word.end]) != kSeparator; ++word.end)
      kinds |= kind_of_byte(line[word.end]);
    at = word.end;
    if (kinds == (kDigit | kBeyondAscii)) {
      add_runs(line, word, kBeyondAscii, tokens);  // Some scripts put no spaces round a number.
    } else if (kinds == kDigit && is_alarming(line.substr(word.begin, word.size()))) {
      add_runs(line, word, kDigit, tokens);
    } else {
      add_token({word, kinds == kDigit || is_part_of_a_date(line.substr(word.begin, word.size()))},
                tokens);
    }
  }
}

}  // namespace

void split_into_tokens(std::string_view line, std::vector<LineToken>& tokens) {
  tokens.clear();
  const std::optional<Timestamp> stamp = find_timestamp(line);
  if (stamp) {
    add_words(line.substr(0, stamp->place.begin), 0, tokens);
    add_token({stamp->place, true}, tokens);
  }
  add_words(line, stamp ? stamp->place.end : 0, tokens);
}

bool is_alarming(std::string_view word) {
  constexpr std::array<std::string_view, 14> kStems = {
      "abort", "corrupt", "crash", "critical", "denied", "error",   "exception",
      "fail",  "fatal",   "fault", "killed",   "panic",  "refused", "timeout"};
  constexpr std::string_view kFirstLetters = "acdefkprt";
  const auto has_at = [word](std::size_t at, std::string_view stem) {
    return std::ranges::equal(word.substr(at, stem.size()), stem, {},
                              [](char byte) { return static_cast<char>(byte | 0x20); });
  };
  for (std::size_t at = 0; at + 4 <= word.size(); ++at) {
    if (word[at] < 'A' || word[at + 2] < 'A' || word[at + 3] < 'A' ||
        std::ranges::count(kFirstLetters, word[at] | 0x20) == 0)
      continue;
    if (has_at(at, "default")) at += 3;
    if (std::ranges::any_of(kStems, [&](std::string_view stem) { return has_at(at, stem); }))
      return true;
  }
  return false;
}

}  // namespace sufx
