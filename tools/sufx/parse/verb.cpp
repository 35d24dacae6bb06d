#include "tools/sufx/parse/verb.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "tools/sufx/parse/suggest.h"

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

// Boost takes words one by one off the front of a vector, which is quadratic in a long list.
std::vector<po::option> take_operands(std::vector<std::string>& words) {
  const auto is_option = [](const std::string& word) { return word.size() > 1 && word[0] == '-'; };
  const auto end = std::ranges::find_if(words, is_option);
  std::vector<po::option> operands;
  if (end - words.begin() < 2) return operands;  // One may be the value of the option before it.
  for (auto word = words.begin(); word != end; ++word) operands.emplace_back().value = {*word};
  words.erase(words.begin(), end);
  return operands;
}

// Boost would take a value such as the `-i` of `-e -i` for an option.
std::vector<po::option> take_option_and_value(const po::options_description& options,
                                              std::vector<std::string>& words) {
  if (words.size() < 2 || !words[0].starts_with('-') || !words[1].starts_with('-')) return {};
  const std::string name = words[0].starts_with("--") ? words[0].substr(2) : words[0];
  const po::option_description* const option =
      name.empty() ? nullptr : options.find_nothrow(name, false);
  if (option == nullptr || option->semantic()->min_tokens() == 0) return {};
  std::vector<po::option> taken = {po::option(option->long_name(), {words[1]})};
  words.erase(words.begin(), words.begin() + 2);
  return taken;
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

Arguments read_words(const Verb& verb, std::span<const std::string> words) {
  const po::options_description options = options_of(verb);
  // An abbreviated option would stop working when a later release adds one that begins alike.
  constexpr int kStyle =
      po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  const auto take_first = [&options](std::vector<std::string>& rest) {
    std::vector<po::option> taken = take_option_and_value(options, rest);
    return taken.empty() ? take_operands(rest) : taken;
  };
  po::parsed_options parsed = po::command_line_parser({words.begin(), words.end()})
                                  .options(options)
                                  .style(kStyle)
                                  .extra_style_parser(take_first)
                                  .run();
  Arguments arguments;
  std::vector<po::option> kept;
  for (const po::option& word : parsed.options) {
    if (word.position_key >= 0) {
      arguments.operands.push_back(word.value.front());
      continue;
    }
    const po::option_description& option = options.find(word.string_key, false);
    const std::string letter =
        option.canonical_display_name(po::command_line_style::allow_dash_for_short);
    arguments.spelled[word.string_key] =
        letter.starts_with('-') ? letter + " (--" + word.string_key + ")" : "--" + word.string_key;
    // As with an alias, an option may come again, and then the last counts.
    if (!option.semantic()->is_composing()) {
      std::erase_if(kept,
                    [&](const po::option& each) { return each.string_key == word.string_key; });
    }
    arguments.given.push_back(kept.emplace_back(word).string_key);
  }
  parsed.options = std::move(kept);
  po::store(parsed, arguments.options);
  return arguments;
}

}  // namespace

po::options_description options_of(const Verb& verb) {
  po::options_description options("Options", kHelpWidth);
  if (verb.add_options != nullptr) verb.add_options(options);
  options.add_options()("help,h", "print this help");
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
  Arguments arguments;
  try {
    arguments = read_words(verb, words);
  } catch (const po::unknown_option& error) {
    throw no_such_option(verb, error.get_option_name(), setting);
  } catch (const po::error& error) {
    throw Error(fmt::format("{}; see '{} --help'", error.what(), invocation(verb, setting)));
  }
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
