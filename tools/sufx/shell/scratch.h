// The shell's scratch sequences: texts that can be edited and compared, and are never saved.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>

#include "print/output.h"
#include "sufx/brackets.h"
#include "sufx/index.h"
#include "sufx/sequence.h"
#include "sufx/squares.h"

namespace sufx::cli {

class Scratch {
 public:
  struct Edit {
    Range range;
    std::string text;
  };

  /// A scratch sequence. Its squares are counted only when they are asked for, so they lag behind.
  struct Draft {
    Sequence text;
    Sequence taken;
    std::optional<Squares> squares;
    std::uint64_t seen = 0;
    std::deque<Edit> unseen;
  };
  using Named = std::map<std::string, Draft>;

  [[nodiscard]] const Named& all() const { return named_; }

  /// Throws `Error` if there is none of that name.
  [[nodiscard]] Draft& named(const std::string& name);
  /// Returns the scratch sequence `name`, or else that document. No byte is read twice.
  [[nodiscard]] Sequence get(const Index& index, const std::string& name, Output& out);

  /// Throws `Error` if a document has this name.
  void put(const Index& index, const std::string& name, const Sequence& sequence);
  void edit(const std::string& name, Edit edit);
  void drop(const std::string& name) { named_.erase(name); }
  void clear();

  [[nodiscard]] BracketChecker& checker(const std::string& pairs);

 private:
  SequenceFamily family_;
  Named named_;
  // The text read so far of each document, by name and version. A version only ever grows.
  std::map<std::pair<std::string, std::uint64_t>, Sequence> documents_;
  std::map<std::string, BracketChecker> checkers_;  // By their pairs.
};

}  // namespace sufx::cli
