// The four bases of DNA, and the IUPAC codes for sets of them.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace sufx {

/// A set of bases, with the bits 1, 2, 4 and 8 for A, C, G and T. U counts as T.
using Bases = std::uint8_t;

/// The IUPAC code of each set. The empty set has none.
inline constexpr std::string_view kBaseCodes = "-ACMGRSVTWYHKDBN";
/// The letters that stand for a base, and that `fold_bases` changes.
inline constexpr std::string_view kOtherBaseLetters = "acgtuU";

/// Returns the set that an IUPAC code of either case stands for, or 0 for any other byte.
[[nodiscard]] inline Bases bases_of_code(char code) {
  static constexpr std::array<Bases, 256> kSets = [] {
    std::array<Bases, 256> sets{};
    for (Bases set = 1; set < 16; ++set) {
      const auto capital = static_cast<std::uint8_t>(kBaseCodes[set]);
      sets[capital] = sets[capital | 0x20U] = set;
    }
    sets['U'] = sets['u'] = sets['T'];
    return sets;
  }();
  return kSets[static_cast<std::uint8_t>(code)];
}

/// Returns the base that a byte of text is, or 0. An ambiguous code, such as N, is no base.
[[nodiscard]] inline Bases base_of(char byte) {
  const Bases set = bases_of_code(byte);
  return (set & (set - 1)) == 0 ? set : 0;
}

[[nodiscard]] constexpr Bases complement(Bases set) {
  return static_cast<Bases>((set & 1U) << 3U | (set & 2U) << 1U | (set & 4U) >> 1U |
                            (set & 8U) >> 3U);
}

/// Spells each base of `text` as A, C, G or T, and leaves all other bytes.
inline void fold_bases(std::span<char> text) {
  for (char& byte : text) {
    const auto capital = static_cast<char>(byte & ~0x20);
    const bool is_base = capital == 'A' || capital == 'C' || capital == 'G' || capital == 'T';
    byte = capital == 'U' ? 'T' : is_base ? capital : byte;
  }
}

}  // namespace sufx
