#include "manual/completions.h"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

namespace sufx::cli {
namespace {

/// Returns `text` with a backslash before each character that is in `special`.
std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char byte : text) {
    if (special.find(byte) != std::string_view::npos) escaped += '\\';
    escaped += byte;
  }
  return escaped;
}

std::string zsh_word(const std::string& text) {
  return fmt::format("'{}'", boost::replace_all_copy(text, "'", "'\\''"));
}

std::string fish_word(std::string_view text) {
  return fmt::format("'{}'", with_backslashes(text, "\\'"));
}

/// Returns the first clause of the option's help, which is all that fits in a menu.
std::string_view gist_of(const Option& option) {
  return std::string_view(option.meaning).substr(0, option.meaning.find("; "));
}

std::string zsh_specification(const Option& option, const std::string& spelling) {
  const bool is_long = spelling.starts_with("--");
  std::string text = fmt::format("*{}{}[{}]", spelling,
                                 option.value.empty() ? ""
                                 : is_long            ? "="
                                                      : "+",
                                 with_backslashes(gist_of(option), "\\[]"));
  if (option.value.empty()) return text;
  const std::string action = option.takes_file()      ? "_files"
                             : option.choices.empty() ? " "
                                                      : "(" + option.choices + ")";
  return fmt::format("{}:{}:{}", text, with_backslashes(option.value, ":"), action);
}

}  // namespace

std::string bash_completions(Verbs verbs) {
  std::string names;
  std::string options;
  std::string values;
  for (const Verb* const verb : verbs) {
    names += fmt::format("{} ", verb->name);
    std::string all;
    for (const Option& option : list_options(*verb)) {
      for (const std::string& spelling : option.spellings()) {
        all += " " + spelling;
        if (option.value.empty() || option.takes_file()) continue;
        values += fmt::format("    {}:{}) words='{}' ;;\n", verb->name, spelling, option.choices);
      }
    }
    options += fmt::format("    {}:-*) words='{}' ;;\n", verb->name, all.substr(1));
  }
  return fmt::format(R"(# Completions of sufx for bash.
_sufx() {{
  local word=$2 before=$3 words=:files
  [[ $before == = ]] && before=${{COMP_WORDS[COMP_CWORD - 2]}}
  [[ $word == = ]] && word=
  case ${{COMP_WORDS[1]}}:$word in
{}  esac
  case ${{COMP_WORDS[1]}}:$before in
{}    --generate:*) words='man bash zsh fish' ;;
  esac
  ((COMP_CWORD == 1)) && words='{}--help --version --generate'
  COMPREPLY=()
  if [[ $words == :files ]]; then
    compopt -o default 2>/dev/null
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  fi
}}
complete -F _sufx sufx
)",
                     options, values, names);
}

std::string zsh_completions(Verbs verbs) {
  std::string names;
  std::string cases;
  for (const Verb* const verb : verbs) {
    names += fmt::format("    {}\n", zsh_word(fmt::format("{}:{}", verb->name, verb->summary)));
    cases += fmt::format("  {})\n    _arguments -s -S \\\n", verb->name);
    for (const Option& option : list_options(*verb)) {
      for (const std::string& spelling : option.spellings()) {
        cases += fmt::format("      {} \\\n", zsh_word(zsh_specification(option, spelling)));
      }
    }
    cases += "      '*:file:_files' ;;\n";
  }
  return fmt::format(R"(#compdef sufx
if ((CURRENT == 2)); then
  local -a verbs=(
{}  )
  _describe verb verbs || compadd -- --help --version --generate
  return
fi
shift words
((CURRENT--))
case $words[1] in
  --generate) compadd man bash zsh fish ;;
{}esac
)",
                     names, cases);
}

std::string fish_completions(Verbs verbs) {
  std::string text = R"(# Completions of sufx for fish.
function __sufx_verb_is
    set -l words (commandline -opc)
    test "$words[2]" = "$argv"
end
complete -c sufx -n __sufx_verb_is -l help -l version
complete -c sufx -n '__sufx_verb_is; or __sufx_verb_is --generate' -l generate -xa 'man bash zsh fish'
)";
  for (const Verb* const verb : verbs) {
    text += fmt::format("complete -c sufx -n __sufx_verb_is -fa {} -d {}\n", verb->name,
                        fish_word(verb->summary));
    for (const Option& option : list_options(*verb)) {
      const std::string value = option.value.empty()  ? ""
                                : option.takes_file() ? " -r"
                                                      : " -xa " + fish_word(option.choices);
      text += fmt::format("complete -c sufx -n '__sufx_verb_is {}'{} -l {}{} -d {}\n", verb->name,
                          option.letter.empty() ? "" : " -s " + option.letter, option.name, value,
                          fish_word(gist_of(option)));
    }
  }
  return text;
}

}  // namespace sufx::cli
