#include "parse/verb.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/parsers.hpp>
#include <sstream>
#include <utility>

#include "parse/suggest.h"

namespace sufx::cli {
namespace {

constexpr unsigned kHelpWidth = 80;

bool takes_index(const Verb& verb, Setting setting) {
  return setting == Setting::kCommandLine && std::holds_alternative<Verb::Query>(verb.run);
}

std::string invocation(const Verb& verb, Setting setting) {
  return (setting == Setting::kCommandLine ? "sufx " : "") + std::string(verb.name);
}

bool works_on_files(const Verb& verb, Setting setting) {
  return setting == Setting::kCommandLine && verb.on_files.run != nullptr;
}

po::options_description all_options_of(const Verb& verb) {
  po::options_description options;
  if (verb.add_options != nullptr) verb.add_options(options);
  options.add_options()("help,h", "print this help");
  return options;
}

std::string help_of(const Verb& verb, Setting setting) {
  std::ostringstream text;
  text << "Usage: " << usage_of(verb, setting, "\n       ") << "\n\n"
       << verb.description << "\n\n"
       << options_of(verb);
  if (setting != Setting::kCommandLine && std::holds_alternative<Verb::Query>(verb.run))
    return text.str();
  text << "\nExamples:\n";
  std::istringstream examples{std::string(verb.examples)};
  for (std::string line; std::getline(examples, line);) text << "  " << line << '\n';
  return text.str();
}

Error no_such_option(const Verb& verb, const std::string& word, Setting setting) {
  if (&verb == &kFind && (word == "-v" || word == "--invert-match")) {
    return Error{
        "there is no -v, since an index cannot help with it; use 'sufx cat INDEX | grep -v'"};
  }
  std::vector<std::string> names;
  const po::options_description options = options_of(verb);
  for (const auto& option : options.options()) names.push_back(option->long_name());
  const std::string name =
      word.substr(0, word.find('=')).substr(std::min(word.find_first_not_of('-'), word.size()));
  const std::string guess = name.size() > 1 ? suggestion(name, names, "--") : "";
  if (!guess.empty()) return Error{"unrecognised option '" + word + "'" + guess};
  return Error{
      fmt::format("unrecognised option '{}'; see '{} --help', or put '--' before an operand that "
                  "starts with '-'",
                  word, invocation(verb, setting))};
}

/// Reads words as getopt does, against the verb's definitions. Boost's own parser is not used: it
/// takes the value in `-e -i` for an option, is quadratic in the operands, and expands `%name%` in
/// the words that its errors quote, which can loop forever.
class WordReader {
 public:
  WordReader(const Verb& verb, std::span<const std::string> words, Setting setting)
      : verb_(verb), setting_(setting), words_(words) {}

  Arguments read() {
    arguments_.words = words_;
    for (bool takes_options = true; !words_.empty();) {
      const std::string& word = next_word();
      if (!takes_options || word.size() < 2 || word[0] != '-') {
        arguments_.operands.push_back(word);
      } else if (word == "--") {
        takes_options = false;
      } else {
        word[1] == '-' ? read_long_option(word) : read_letters(word);
      }
    }
    po::store(parsed_, arguments_.options);
    return std::move(arguments_);
  }

 private:
  const std::string& next_word() { return std::exchange(words_, words_.subspan(1)).front(); }

  static bool takes_value(const po::option_description& option) {
    return option.semantic()->min_tokens() > 0;
  }

  // An abbreviation is refused, since a later release may add an option that begins alike.
  void read_long_option(const std::string& word) {
    const std::size_t equals = word.find('=');
    const std::string name = word.substr(0, equals).substr(2);
    const po::option_description* const option =
        name.empty() || name[0] == '-' ? nullptr : options_.find_nothrow(name, false);
    if (option == nullptr) throw no_such_option(verb_, word, setting_);
    if (equals == std::string::npos) return add(*option, {});
    if (!takes_value(*option)) refuse(*option, "takes no value");
    if (equals + 1 == word.size() && !verb_.has_ripgrep_syntax)
      refuse(*option, "needs a value right after its '='");
    add(*option, word.substr(equals + 1));
  }

  void read_letters(const std::string& word) {
    for (std::size_t at = 1; at < word.size(); ++at) {
      const po::option_description* const option = options_.find_nothrow({'-', word[at]}, false);
      if (option == nullptr) throw no_such_option(verb_, word, setting_);
      if (takes_value(*option) && at + 1 < word.size()) {
        const bool has_sign = verb_.has_ripgrep_syntax && word[at + 1] == '=';
        return add(*option, word.substr(at + (has_sign ? 2 : 1)));
      }
      add(*option, {});
    }
  }

  /// An option that takes a value and has none `attached` takes the next word, whatever that is.
  void add(const po::option_description& option, const std::optional<std::string>& attached) {
    const std::string& name = option.long_name();
    std::vector<std::string> values;
    if (takes_value(option)) {
      if (!attached && words_.empty()) refuse(option, "needs a value");
      values.push_back(attached ? *attached : next_word());
    }
    // An option may be repeated, as after a shell alias, and then the last one counts.
    if (!option.semantic()->is_composing()) {
      std::erase_if(parsed_.options, [&](const po::option& old) { return old.string_key == name; });
    }
    parsed_.options.emplace_back(name, values);
    arguments_.given.push_back(name);
    arguments_.spelled[name] = both_names(option);
  }

  static std::string both_names(const po::option_description& option) {
    const std::string letter =
        option.canonical_display_name(po::command_line_style::allow_dash_for_short);
    const std::string name = "--" + option.long_name();
    return letter.starts_with('-') ? letter + " (" + name + ")" : name;
  }

  [[noreturn]] void refuse(const po::option_description& option, std::string_view why) const {
    throw Error(fmt::format("{} {}; see '{} --help'", both_names(option), why,
                            invocation(verb_, setting_)));
  }

  const Verb& verb_;
  Setting setting_;
  std::span<const std::string> words_;
  po::options_description options_ = all_options_of(verb_);
  po::parsed_options parsed_{&options_};
  Arguments arguments_;
};

}  // namespace

po::options_description options_of(const Verb& verb) {
  po::options_description options("Options", kHelpWidth);
  const po::options_description all = all_options_of(verb);
  for (const auto& option : all.options()) {
    if (!option->description().empty()) options.add(option);
  }
  return options;
}

std::string usage_of(const Verb& verb, Setting setting, std::string_view between_forms) {
  const std::string start = invocation(verb, setting) + " [OPTIONS]";
  std::string usage = fmt::format("{}{}{}{}", start, takes_index(verb, setting) ? " INDEX" : "",
                                  verb.operands.empty() ? "" : " ", verb.operands);
  if (!works_on_files(verb, setting)) return usage;
  return fmt::format("{}{}{} {}", usage, between_forms, start, verb.on_files.operands);
}

std::optional<Arguments> parse(const Verb& verb, std::span<const std::string> words,
                               Setting setting, Output& out) {
  Arguments arguments = WordReader(verb, words, setting).read();
  if (arguments.has("help")) {
    out.write(help_of(verb, setting));
    return std::nullopt;
  }
  arguments.setting = setting;
  arguments.is_on_files =
      works_on_files(verb, setting) && arguments.operands.size() == verb.least_operands;
  const std::size_t index = takes_index(verb, setting) && !arguments.is_on_files ? 1 : 0;
  const bool too_few = arguments.operands.size() < index + verb.least_operands;
  if (too_few || arguments.operands.size() - index > verb.most_operands) {
    throw Error(fmt::format("too {} operands; the usage is '{}'", too_few ? "few" : "many",
                            usage_of(verb, setting, "' or '")));
  }
  return arguments;
}

const Verb* find_verb(std::span<const Verb* const> verbs, std::string_view name) {
  const auto found = std::ranges::find(verbs, name, &Verb::name);
  return found == verbs.end() ? nullptr : *found;
}

Error no_such_verb(std::span<const Verb* const> verbs, const std::string& name,
                   std::string_view remedy) {
  std::vector<std::string> names;
  for (const Verb* verb : verbs) names.emplace_back(verb->name);
  const std::string guess = suggestion(name, names);
  return Error{"'" + name + "' is not a verb" + (guess.empty() ? std::string(remedy) : guess)};
}

std::string list_verbs(std::span<const Verb* const> verbs) {
  std::string text;
  for (const Verb* verb : verbs) text += fmt::format("  {:<10}{}\n", verb->name, verb->summary);
  return text;
}

}  // namespace sufx::cli
