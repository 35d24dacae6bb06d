// Matching an expression by simulating its automaton, as in Thompson's and Pike's matchers.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/regex/engine.h"
#include "indexer/regex/rust_syntax.h"

namespace sufx {

/// It takes O(text × expression), and is far slower than RE2. But it has Unicode's word edges, and
/// bytes beside characters. Many threads may share a machine.
class PikeMachine {
 public:
  /// `regex` must outlive the machine.
  explicit PikeMachine(const RustRegex& regex);

  /// Does what `Engine::match` does, with the groups of `RustRegex`.
  [[nodiscard]] bool match(std::string_view text, std::size_t from,
                           std::span<GroupMatch> groups) const;

 private:
  struct Instruction {
    /// A split prefers the next instruction, and a lazy one its jump. `kSave` records the offset.
    enum class Operation : std::uint8_t { kLeaf, kJump, kSplit, kLazySplit, kSave, kAccept };

    Operation operation;
    /// A leaf's index, a slot's index, or the distance of a jump.
    std::int32_t argument = 0;
  };
  using Code = std::vector<Instruction>;
  using enum Instruction::Operation;
  class Run;

  [[nodiscard]] static Code choice(const RegexNode& node, std::span<const Code> codes);
  [[nodiscard]] static Code repeat(const RegexNode& node, const Code& part);

  const RustRegex& regex_;
  Code code_;
  Unit unit_ = Unit::kCharacters;  // Whether a match may begin inside a character.
};

}  // namespace sufx
