// DNA as letters, for the naive twins.
#pragma once

#include <cctype>
#include <map>
#include <string>
#include <string_view>

namespace sufx::test {

inline char plain_code(char code) {
  const auto capital = static_cast<char>(std::toupper(static_cast<unsigned char>(code)));
  return capital == 'U' ? 'T' : capital;
}

inline bool code_allows(char code, char letter) {
  static const std::map<char, std::string_view> meanings = {
      {'A', "A"},   {'C', "C"},   {'G', "G"},   {'T', "T"},   {'R', "AG"},
      {'Y', "CT"},  {'S', "CG"},  {'W', "AT"},  {'K', "GT"},  {'M', "AC"},
      {'B', "CGT"}, {'D', "AGT"}, {'H', "ACT"}, {'V', "ACG"}, {'N', "ACGT"}};
  return meanings.at(plain_code(code)).find(plain_code(letter)) != std::string_view::npos;
}

inline std::string reverse_complement(std::string_view codes) {
  constexpr std::string_view kPairs = "ATCGRYKMBVDH";
  std::string other(codes.rbegin(), codes.rend());
  for (char& code : other) {
    const std::size_t at = kPairs.find(plain_code(code));
    if (at != std::string_view::npos) code = kPairs[at ^ 1U];
  }
  return other;
}

}  // namespace sufx::test
