// What every verb of the command has in common: one definition gives its parser, its help, its part
// of the manual page and its completions.
#pragma once

#include <array>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <boost/program_options/variables_map.hpp>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "print/output.h"
#include "sufx/index.h"

namespace sufx::cli {

namespace po = boost::program_options;

class Session;

enum class Status : std::uint8_t { kDone = 0, kNothingFound = 1, kDifferent = 1, kFailed = 2 };

/// Where a verb is given, which decides how its usage reads and what it may open.
enum class Setting : std::uint8_t { kCommandLine, kShell, kSocket };

struct Arguments {
  /// All that was parsed.
  std::span<const std::string> words;
  std::vector<std::string> operands;
  po::variables_map options;
  /// The long names of the given options, in command-line order.
  std::vector<std::string> given;
  /// Maps each given option to both of its names, such as "-k (--max-edits)".
  std::map<std::string, std::string> spelled;
  /// Whether the arguments are for the verb's form without INDEX.
  bool is_on_files = false;
  Setting setting = Setting::kCommandLine;

  [[nodiscard]] bool has(const std::string& option) const { return options.count(option) > 0; }
  [[nodiscard]] const std::string& value(const std::string& option) const {
    return options[option].as<std::string>();
  }
  /// Returns all values of an option that may be repeated.
  [[nodiscard]] std::vector<std::string> values(const std::string& option) const {
    return has(option) ? options[option].as<std::vector<std::string>>()
                       : std::vector<std::string>();
  }
  /// Returns the last given of `rivals`, which override each other, or "" if none was given.
  [[nodiscard]] std::string_view last_of(std::initializer_list<std::string_view> rivals) const {
    const auto last =
        std::find_first_of(given.rbegin(), given.rend(), rivals.begin(), rivals.end());
    return last == given.rend() ? std::string_view() : *last;
  }
};

struct Verb {
  static constexpr std::size_t kAny = SIZE_MAX;

  /// Runs from the command line.
  using Command = Status (*)(const Arguments&, Output&);
  /// Reads an index, whether from the command line, in the shell or at a writer's socket. Its
  /// operands lack INDEX.
  using Query = Status (*)(const Index&, const Arguments&, Output&);
  /// Runs in the shell.
  using Action = Status (*)(Session&, const Arguments&, Output&);

  std::string_view name;
  /// The operands as the usage line shows them.
  std::string_view operands;
  std::size_t least_operands;
  std::size_t most_operands;
  std::string_view summary;
  std::string_view description;
  /// The examples have one command per line.
  std::string_view examples;
  /// Null if the verb has no options.
  void (*add_options)(po::options_description&);
  std::variant<Command, Query, Action> run;
  /// A query's command-line form without INDEX, if any. It takes exactly `least_operands`.
  struct {
    std::string_view operands;
    Command run = nullptr;
  } on_files{};
  /// Whether words are read as ripgrep reads them: `--name=` has an empty value, and `-x=1` has 1.
  bool has_ripgrep_syntax = false;
  /// What a query runs instead on the command line under --follow, since one snapshot will not do.
  Command following = nullptr;
};

/// Parses `words`. If they ask for help, prints it and returns none. On the command line a query's
/// first operand is INDEX. Throws `Error` if the words are invalid.
[[nodiscard]] std::optional<Arguments> parse(const Verb& verb, std::span<const std::string> words,
                                             Setting setting, Output& out);

/// Returns the options to show. One without a description is only parsed.
[[nodiscard]] po::options_description options_of(const Verb& verb);
[[nodiscard]] std::string usage_of(const Verb& verb, Setting setting,
                                   std::string_view between_forms);

/// Returns null if there is no such verb.
[[nodiscard]] const Verb* find_verb(std::span<const Verb* const> verbs, std::string_view name);
/// Makes the error "'NAME' is not a verb", followed by a suggestion or else by `remedy`.
[[nodiscard]] Error no_such_verb(std::span<const Verb* const> verbs, const std::string& name,
                                 std::string_view remedy);
/// Returns a line for each verb, with its summary.
[[nodiscard]] std::string list_verbs(std::span<const Verb* const> verbs);

extern const Verb kIndex;
extern const Verb kSync;
extern const Verb kGrep;
extern const Verb kFind;
extern const Verb kCount;
extern const Verb kCat;
extern const Verb kLs;
extern const Verb kStats;
extern const Verb kLce;
extern const Verb kDiff;
extern const Verb kNext;
extern const Verb kNovel;
extern const Verb kRepeats;
extern const Verb kDedup;
extern const Verb kMatch;
extern const Verb kTree;
extern const Verb kServe;
extern const Verb kShell;
extern const Verb kSnapshot;
extern const Verb kMerge;
extern const Verb kRemove;
extern const Verb kCompact;
extern const Verb kVerify;

inline constexpr std::array kQueries = {&kFind, &kCount, &kCat,     &kLs,    &kStats, &kLce,
                                        &kDiff, &kNext,  &kRepeats, &kDedup, &kMatch, &kTree};

}  // namespace sufx::cli
