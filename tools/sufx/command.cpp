#include "tools/sufx/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "ds/simd/isa.h"
#include "indexer/error.h"
#include "indexer/format/header.h"

namespace sufx::cli {
namespace {

constexpr std::array kVerbs = {&kIndex,    &kFind,  &kCount,  &kCat,     &kLs,    &kStats,
                               &kSnapshot, &kMerge, &kRemove, &kCompact, &kVerify};
constexpr unsigned kHelpWidth = 80;

std::string overview() {
  std::string text =
      "sufx indexes text as it streams, into one file that is smaller than the text.\n\n"
      "Usage: sufx VERB INDEX ...\n\nVerbs:\n";
  for (const Verb* verb : kVerbs) text += fmt::format("  {:<10}{}\n", verb->name, verb->summary);
  return text +
         "\nExamples:\n"
         "  zcat big.log.gz | sufx index logs.sufx\n"
         "  sufx find logs.sufx 'connection reset'\n"
         "  sufx count logs.sufx timeout\n\n"
         "Exit status: 0 if found or done, 1 if nothing was found, 2 on an error.\n"
         "'sufx VERB --help' describes a verb, and 'sufx --version' this build.\n";
}

po::options_description options_of(const Verb& verb) {
  po::options_description options("Options", kHelpWidth);
  if (verb.add_options != nullptr) verb.add_options(options);
  options.add_options()("help,h", "print this help");
  return options;
}

std::string usage_of(const Verb& verb) {
  return fmt::format("sufx {} [OPTIONS] {}", verb.name, verb.operands);
}

std::string help_of(const Verb& verb) {
  std::ostringstream text;
  text << "Usage: " << usage_of(verb) << "\n\n"
       << verb.description << "\n\n"
       << options_of(verb) << "\nExamples:\n";
  std::istringstream examples{std::string(verb.examples)};
  for (std::string line; std::getline(examples, line);) text << "  " << line << '\n';
  return text.str();
}

const Verb& verb_named(const std::string& name) {
  const auto* const found = std::ranges::find(kVerbs, name, &Verb::name);
  if (found == kVerbs.end()) throw Error("'" + name + "' is not a verb; 'sufx --help' lists them");
  return **found;
}

Arguments parse(const Verb& verb, std::span<const std::string> words) {
  const po::options_description options = options_of(verb);
  // An abbreviated option would stop working when a later release adds one that begins alike.
  constexpr int kStyle =
      po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  Arguments arguments;
  try {
    const po::parsed_options parsed =
        po::command_line_parser({words.begin(), words.end()}).options(options).style(kStyle).run();
    po::store(parsed, arguments.options);
    for (const po::option& word : parsed.options) {
      if (word.position_key >= 0) arguments.operands.push_back(word.value.front());
    }
  } catch (const po::unknown_option& error) {
    throw Error(
        fmt::format("{}; see 'sufx {} --help', or put '--' before an operand that starts with '-'",
                    error.what(), verb.name));
  } catch (const po::error& error) {
    throw Error(fmt::format("{}; see 'sufx {} --help'", error.what(), verb.name));
  }
  return arguments;
}

Status show(Output& out, const std::string& text) {
  out.write(text);
  return Status::kDone;
}

}  // namespace

Status run_command(std::span<const std::string> words, Output& out) {
  if (words.empty()) throw Error("no verb was given; 'sufx --help' lists them");
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    return show(out, words.size() > 1 ? help_of(verb_named(words[1])) : overview());
  }
  if (words[0] == "--version" || words[0] == "-V") {
    return show(out, fmt::format("sufx {} (index format {}, {} kernels)\n", SUFX_VERSION,
                                 kFormatVersion, name_of(default_isa())));
  }
  const Verb& verb = verb_named(words[0]);
  const Arguments arguments = parse(verb, words.subspan(1));
  if (arguments.has("help")) return show(out, help_of(verb));
  const std::size_t given = arguments.operands.size();
  if (given < verb.least_operands || given > verb.most_operands) {
    throw Error(fmt::format("too {} operands; the usage is '{}'",
                            given < verb.least_operands ? "few" : "many", usage_of(verb)));
  }
  return verb.run(arguments, out);
}

}  // namespace sufx::cli
