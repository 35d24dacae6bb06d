#include "parse/suggest.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/case_conv.hpp>

#include "sufx/diff.h"

namespace sufx::cli {
namespace {

// What other programs call our verbs and options.
constexpr std::array<std::pair<std::string_view, std::string_view>, 14> kSynonyms = {
    {{"add", "index"},
     {"build", "index"},
     {"create", "index"},
     {"delete", "remove"},
     {"info", "stats"},
     {"list", "ls"},
     {"query", "find"},
     {"rg", "grep"},
     {"rm", "remove"},
     {"search", "find"},
     {"exclude", "glob"},
     {"include", "glob"},
     {"extended-regexp", "regex"},
     {"fuzzy", "max-edits"}}};

constexpr std::uint64_t kFar = 100;

/// Returns twice the edit distance, or less for a synonym, an anagram or a part of `choice`.
std::uint64_t remoteness(std::string_view word, std::string_view choice) {
  if (std::ranges::count(kSynonyms, std::pair(word, choice)) > 0) return 0;
  const auto script = diff(word, choice, Unit::kBytes,
                           {.most_edits = word.size() > 4 ? 2U : 1U, .distance_only = true});
  if (word.size() <= choice.size() && std::ranges::is_permutation(word, choice))
    return word == choice ? 0 : 1;
  const bool is_part = word.size() >= 3 && choice.find(word) != std::string_view::npos;
  return std::min(script && word.size() > 1 ? 2 * script->distance : kFar,
                  is_part ? (choice.starts_with(word) ? 3 : 5) : kFar);
}

}  // namespace

std::string suggestion(std::string_view word, std::span<const std::string> choices,
                       std::string_view prefix) {
  const std::string folded =
      boost::to_lower_copy(std::string(word.substr(0, 64)), std::locale::classic());
  const auto of = [&](const std::string& choice) { return remoteness(folded, choice); };
  const auto best = std::ranges::min_element(choices, {}, of);
  if (best == choices.end() || of(*best) >= kFar) return "";
  return "; did you mean '" + std::string(prefix) + *best + "'?";
}

}  // namespace sufx::cli
