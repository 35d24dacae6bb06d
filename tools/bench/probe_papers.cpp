// Measuring the smaller structures of the papers: their counted work, and an edit beside a fresh
// scan.
#include <random>

#include "ds/edit/runs.h"
#include "ds/sequence/probe.h"
#include "sufx/brackets.h"
#include "sufx/mergeable_dictionary.h"
#include "sufx/persistent_array.h"
#include "sufx/squares.h"
#include "sufx/synchronizing_set.h"
#include "tools/bench/probe.h"

namespace sufx::bench {
namespace {

constexpr int kCountedEdits = 200;
constexpr std::string_view kBrackets = "()[]{}";

std::string random_letters(std::size_t size, std::string_view alphabet, std::mt19937_64& random) {
  std::string text(size, 0);
  for (char& each : text) each = alphabet[random() % alphabet.size()];
  return text;
}

/// Opens brackets up to the middle, which is the worst case.
std::string deep_nest(std::size_t size, std::mt19937_64& random) {
  std::string text = random_letters(size / 2, "([{", random);
  for (std::size_t at = size / 2; at-- > 0;) text += kBrackets[kBrackets.find(text[at]) + 1];
  return text;
}

/// Returns the mean of `steps` over calls of `edit(offset, letter)`.
template <class Steps, class Edit>
double steps_per_edit(std::size_t size, std::string_view alphabet, Steps steps, Edit edit) {
  std::mt19937_64 random(2);
  const std::uint64_t before = steps();
  for (int round = 0; round < kCountedEdits; ++round)
    edit(random() % size, random_letters(1, alphabet, random));
  return static_cast<double>(steps() - before) / kCountedEdits;
}

// Each key goes between two earlier ones, and every merge interleaves completely.
double dictionary_steps(std::size_t size) {
  KeyUniverse<std::uint64_t> universe;
  std::vector<MergeableDictionary<std::uint64_t>> sets;
  std::mt19937_64 random(1);
  while (sets.size() < size) sets.emplace_back(universe).insert(random());
  for (std::size_t half = size / 2; half > 0; half /= 2) {
    for (std::size_t at = 0; at < half; ++at) {
      auto above = sets[at].split(random());
      sets[at + half].merge(above);
      sets[at].merge(sets[at + half]);
    }
  }
  if (sets[0].size() != size) throw Error("the dictionary has lost keys");
  return static_cast<double>(universe.forest().steps()) / static_cast<double>(4 * size);
}

double array_steps(std::size_t size, bool is_worst) {
  PersistentArray array(std::vector<std::size_t>(16));
  std::mt19937_64 random(1);
  std::uint64_t most = 0;
  for (std::uint32_t last = 0; last < size;) {
    const std::uint64_t before = array.versions().steps();
    const auto parent =
        static_cast<std::uint32_t>(random() % 2 == 0 ? last : random() % (last + 1));
    last = array.set(parent, random() % array.size(), last);
    most = std::max(most, array.versions().steps() - before);
  }
  if (is_worst) return static_cast<double>(most);
  return static_cast<double>(array.versions().steps()) / static_cast<double>(size);
}

/// Finds the first fault with a stack, and returns its offset, or the size if there is none. With
/// `blanks`, it instead overwrites every bracket that does not match.
std::size_t parse_afresh(std::string& text, bool blanks = false) {
  std::array<char, 256> partners{};  // 1 for an opening bracket.
  for (std::size_t at = 0; at < kBrackets.size(); ++at)
    partners[static_cast<unsigned char>(kBrackets[at])] = at % 2 == 0 ? '\1' : kBrackets[at - 1];
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char partner = partners[static_cast<unsigned char>(text[at])];
    if (partner == 0) continue;
    if (partner == 1) {
      open.push_back(at);
    } else if (!open.empty() && text[open.back()] == partner) {
      open.pop_back();
    } else if (blanks) {
      text[at] = ' ';
    } else {
      return at;
    }
  }
  if (!blanks) return open.empty() ? text.size() : open.front();
  for (const std::size_t at : open) text[at] = ' ';
  return text.size();
}

}  // namespace

Json count_work(const std::string& structure, std::size_t size) {
  if (structure == "dictionary") return dictionary_steps(size);
  if (structure.starts_with("array")) return array_steps(size, structure == "array-worst");
  std::mt19937_64 random(1);
  SequenceFamily family({.seed = 1});
  const auto steps = [&] { return SequenceProbe::steps(family); };
  if (structure == "brackets") {
    const Sequence text = family.make(deep_nest(size, random));
    BracketChecker checker(family);
    std::ignore = checker.first_fault(text);
    return steps_per_edit(
        size, kBrackets, [&] { return steps() + checker.steps(); },
        [&](std::size_t at, const std::string& letter) {
          std::ignore = checker.first_fault(text.replace(at, at + 1, letter));
        });
  }
  const Sequence text = family.make(random_letters(size, "ACGT", random));
  if (structure == "members")
    return static_cast<double>(SynchronizingSet(text, size / 4).members().size()) / 3;
  if (structure == "synchronizing") {
    return steps_per_edit(size, "ACGT", steps, [&](std::size_t at, const std::string& letter) {
      const std::size_t start = at * 3 / 4;
      std::ignore = SynchronizingSet(text.replace(at, at + 1, letter), size / 4)
                        .members({start, start + size / 8});
    });
  }
  Squares squares(text);
  return steps_per_edit(size, "ACGT", steps, [&](std::size_t at, const std::string& letter) {
    squares.replace(at, at + 1, letter);
  });
}

// Each edit puts a bracket at a random place, and the next takes it back.
Json edit_brackets(std::string_view given, bool is_deep) {
  constexpr int kRounds = 2000;
  constexpr int kFreshRounds = 40;
  std::mt19937_64 random(1);
  std::string plain = is_deep ? deep_nest(given.size(), random) : std::string(given);
  parse_afresh(plain, true);
  SequenceFamily family;
  Sequence text = family.make(plain);
  BracketChecker checker(family);
  auto start = Clock::now();
  std::ignore = checker.first_fault(text);
  const double first = seconds_since(start);
  double editing = 0;
  double afresh = 0;
  std::size_t at = 0;
  char next = 0;
  for (int round = 0; round < kRounds; ++round) {
    if (round % 2 == 0) {
      at = random() % plain.size();
      next = kBrackets[random() % kBrackets.size()];
    }
    std::swap(plain[at], next);
    start = Clock::now();
    text = text.replace(at, at + 1, {&plain[at], 1});
    const std::optional<BracketFault> fault = checker.first_fault(text);
    editing += seconds_since(start);
    if (round >= kFreshRounds) continue;
    start = Clock::now();
    if (parse_afresh(plain) != (fault ? fault->offset : plain.size()))
      throw Error("the faults differ");
    afresh += seconds_since(start);
  }
  return {{"first", first}, {"edit", editing / kRounds}, {"afresh", afresh / kFreshRounds}};
}

Json edit_squares(std::string_view given) {
  constexpr int kRounds = 2000;
  std::mt19937_64 random(1);
  std::string plain(given);
  SequenceFamily family;
  const Sequence text = family.make(plain);
  auto start = Clock::now();
  Squares squares(text);
  const double first = seconds_since(start);
  start = Clock::now();
  for (int round = 0; round < kRounds; ++round) {
    const std::size_t at = random() % plain.size();
    plain[at] = given[random() % given.size()];
    squares.replace(at, at + 1, {&plain[at], 1});
  }
  const double editing = seconds_since(start);
  start = Clock::now();
  std::uint64_t runs = 0;
  for_each_run<char>(plain, [&](const Run& /*run*/) { ++runs; });
  if (runs != squares.runs()) throw Error("the numbers of runs differ");
  return {{"first", first}, {"edit", editing / kRounds}, {"afresh", seconds_since(start)}};
}

}  // namespace sufx::bench
