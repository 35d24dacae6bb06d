// Measuring sequences, and the peer for edit scripts.
#include <algorithm>
#include <bindings/cpp/WFAligner.hpp>
#include <random>

#include "ds/sequence/compare.h"
#include "sufx/sequence.h"
#include "tools/bench/probe.h"

namespace sufx::bench {

Json align_with_wfa2(const std::string& memory, std::string_view first, std::string_view second) {
  using wfa::WFAligner;
  wfa::WFAlignerEdit aligner(
      WFAligner::Alignment, memory == "linear" ? WFAligner::MemoryUltralow : WFAligner::MemoryHigh);
  aligner.setHeuristicNone();
  if (aligner.alignEnd2End(first.data(), static_cast<int>(first.size()), second.data(),
                           static_cast<int>(second.size())) != WFAligner::StatusSuccessful) {
    throw Error("WFA2 failed");
  }
  char* steps = nullptr;
  int size = 0;
  aligner.getAlignmentCigar(&steps, &size);
  return {{"distance", size - std::count(steps, steps + size, 'M')}};
}

// Each round makes one random edit, and extends from just after it in the old version and the new,
// which goes on to the end of the text. The first rounds do the same on plain strings.
Json measure_sequences(const std::string& rule, std::string_view text) {
  constexpr int kRounds = 20'000;
  constexpr int kDirectRounds = 100;
  SequenceFamily family(
      {rule == "deterministic" ? BlockRule::kDeterministic : BlockRule::kRandomized});
  auto start = Clock::now();
  Sequence sequence = family.make(text);
  Json result = {{"build", seconds_since(start)}, {"memory", family.memory()}};
  std::mt19937_64 random(1);
  std::string plain(text);
  double editing = 0;
  double extending = 0;
  double comparing = 0;
  for (int round = 0; round < kRounds; ++round) {
    const std::size_t at = random() % sequence.size();
    const std::size_t erased = round % 3 == 0 ? 0 : 1;
    const std::string inserted(round % 3 == 1 ? 0 : 1, text[random() % text.size()]);
    start = Clock::now();
    Sequence edited = sequence.replace(at, at + erased, inserted);
    const auto middle = Clock::now();
    const std::uint64_t same = edited.lce(at + inserted.size(), sequence, at + erased);
    const double extension = seconds_since(middle);
    sequence = std::move(edited);  // Freeing the old version is part of an edit.
    editing += seconds_since(start) - extension;
    extending += extension;
    if (same != sequence.size() - at - inserted.size()) throw Error("an extension is wrong");
    if (round >= kDirectRounds) continue;
    const std::string old = plain;
    plain.replace(at, erased, inserted);
    start = Clock::now();
    const std::size_t direct = common_length(std::string_view(plain).substr(at + inserted.size()),
                                             std::string_view(old).substr(at + erased));
    comparing += seconds_since(start);
    if (direct != same) throw Error("the two extensions differ");
  }
  result.update({{"edit", editing / kRounds},
                 {"lce", extending / kRounds},
                 {"direct", comparing / kDirectRounds}});
  return result;
}

}  // namespace sufx::bench
