// An expression in ripgrep's syntax, ready to match.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "indexer/regex/pike_machine.h"

namespace sufx {

/// Each text goes to the quickest engine that is exact on it, which is compiled when first needed.
/// - ASCII goes to RE2, with every class cut down to ASCII. That program is small.
/// - Other text goes to RE2 with the whole classes.
/// - But RE2 lacks Unicode's word edges, and bytes beside characters. It then matches more than the
///   expression does, and a `PikeMachine` decides wherever it has found something.
///
/// Many threads may share an expression.
class Expression {
 public:
  /// `groups` is how many groups any caller will ask for. Throws `Error` if `regex` is too large.
  Expression(RustRegex regex, std::size_t groups);

  [[nodiscard]] const RustRegex& regex() const { return regex_; }

  /// Does what `Engine::match` does. `is_ascii` says whether the text is, from the character before
  /// `from` on. Throws `Error` if the program for other text is too large.
  [[nodiscard]] bool match(std::string_view text, std::size_t from, bool is_ascii,
                           std::span<GroupMatch> groups) const;
  /// Returns an offset within the first match in ASCII text, without looking for groups.
  [[nodiscard]] std::optional<std::size_t> locate(std::string_view text, std::size_t from) const;

 private:
  class Program {
   public:
    Program(const RustRegex& regex, std::size_t groups, bool is_ascii);
    [[nodiscard]] bool match(std::string_view text, std::size_t from,
                             std::span<GroupMatch> groups) const;

    const Engine engine;

   private:
    std::vector<std::optional<std::size_t>> numbers_;  // The engine's numbers for our groups.
  };

  void prepare_beyond_ascii() const;

  RustRegex regex_;
  std::size_t groups_;
  Program ascii_;
  mutable std::mutex mutex_;
  mutable std::atomic<bool> is_prepared_ = false;
  mutable std::optional<Program> wide_;
  mutable std::optional<PikeMachine> machine_;
};

}  // namespace sufx
