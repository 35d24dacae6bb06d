// A parser for RE2's syntax. Each expression is validated first, so the input is never malformed.
#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <utility>

#include "indexer/io/machine.h"
#include "indexer/regex/program.h"
#include "indexer/regex/symbol_class.h"
#include "indexer/regex/syntax.h"
#include "indexer/text/characters.h"
#include "sufx/error.h"

namespace sufx {
namespace {

class RegexParser {
 public:
  RegexParser(RegexTree& tree, std::string_view expression, bool ignores_case)
      : tree_(tree), rest_(expression), groups_{{.folds = ignores_case}} {}

  void parse() {
    while (!rest_.empty()) parse_token();
    end_branch();
    for (const Id branch : groups_.back().branches) {
      tree_.branches.push_back(branch);
      if (names_cr_) tree_.branches_with_cr.push_back(branch);
    }
  }

 private:
  using Id = RegexNode::Id;
  using Kind = RegexNode::Kind;

  /// A group that is still open, with its flags.
  struct Group {
    bool folds = false;
    bool is_lazy = false;
    std::vector<Id> branches{};
    std::vector<Id> sequence{};
  };

  bool skip(std::string_view token) {
    const bool is_there = rest_.starts_with(token);
    if (is_there) rest_.remove_prefix(token.size());
    return is_there;
  }

  std::string_view take(std::size_t size) {
    return std::exchange(rest_, rest_.substr(std::min(size, rest_.size()))).substr(0, size);
  }

  std::string_view take_through(std::string_view end) { return take(rest_.find(end) + end.size()); }

  void warn(std::string_view syntax, std::string_view reading) {
    const std::string warning =
        "in an expression, '" + std::string(syntax) + "' " + std::string(reading);
    if (tree_.warnings.size() < 8 && std::ranges::count(tree_.warnings, warning) == 0)
      tree_.warnings.push_back(warning);
  }

  Id add_node(RegexNode node) {
    make_room(tree_.nodes, "parsing the expressions", "search for fewer at once");
    tree_.nodes.push_back(std::move(node));
    return static_cast<Id>(tree_.nodes.size() - 1);
  }

  void append(RegexNode node) { groups_.back().sequence.push_back(add_node(std::move(node))); }

  void append(const SymbolClass& members) {
    if (members.is_only_newline()) warn("\\n", "never matches, since a match lies within one line");
    tree_.folds = tree_.folds || groups_.back().folds;
    append(members.node(groups_.back().folds, tree_.unit));
  }

  void append_symbol(char32_t symbol) { append(SymbolClass{.ranges = {{symbol, symbol}}}); }

  void end_branch() {
    Group& group = groups_.back();
    group.branches.push_back(
        add_node({.kind = Kind::kSequence, .parts = std::exchange(group.sequence, {})}));
  }

  void parse_token() {
    warn_of_foreign_syntax();
    if (parse_repeat() || parse_assertion()) return;
    if (skip("(")) {
      open_group();
    } else if (skip("|")) {
      end_branch();
    } else if (skip(")")) {
      end_branch();
      std::vector<Id> branches = std::move(groups_.back().branches);
      groups_.pop_back();
      append(RegexNode{.kind = Kind::kAlternation, .parts = std::move(branches)});
    } else if (skip("[")) {
      append(take_brackets());
    } else if (skip(".")) {
      append(RegexNode{Kind::kClass, "."});
    } else if (skip("\\C")) {
      tree_.has_any_byte = true;
      append(RegexNode{Kind::kClass, "\\C"});
    } else if (skip("\\Q")) {
      while (!rest_.empty() && !skip("\\E")) append_symbol(take_plain_symbol());
    } else if (const std::string_view name = take_class_escape(); !name.empty()) {
      append(SymbolClass{.names = std::string(name)});
    } else {
      if (rest_.starts_with("\\n")) throw newline_error();
      append_symbol(take_symbol());
    }
  }

  static Error newline_error() {
    return Error{"an expression matches within one line, so it cannot have a newline"};
  }

  /// Warns of syntax that is literal text to RE2, but an operator to grep or ripgrep.
  void warn_of_foreign_syntax() {
    const std::string_view through_brace = rest_.substr(0, rest_.substr(0, 16).find('}') + 1);
    if (rest_.starts_with("\\<") || rest_.starts_with("\\>")) {
      warn(rest_.substr(0, 2),
           "is plain text, not the edge of a word; use \\b or `Edges::kWords` for that");
    } else if (rest_.starts_with("\\`")) {
      warn(rest_.substr(0, 2), "is plain text, not the start of a line; use ^ for that");
    } else if (through_brace.starts_with("\\b{start") || through_brace.starts_with("\\b{end")) {
      warn(through_brace, "is \\b and then plain text; use \\b alone, or `Edges::kWords`");
    } else if (through_brace.starts_with('{') && through_brace.size() > 2 &&
               through_brace.find_first_not_of("0123456789, ", 1) == through_brace.size() - 1 &&
               !bounds_of(through_brace)) {
      warn(through_brace, "is plain text, not a repeat; write a repeat as {2}, {0,2} or {2,}");
    } else if (const std::string_view name = rest_.substr(0, rest_.substr(0, 11).find(']') + 1);
               name.size() > 7 && name.starts_with("[:") && name.ends_with(":]")) {
      warn(name, "is a list of those characters; a named class needs two pairs of brackets");
    }
  }

  /// Returns the bounds if `braces` is `{N}`, `{N,}` or `{N,M}`.
  static std::optional<std::pair<std::uint32_t, std::uint32_t>> bounds_of(std::string_view braces) {
    const auto number = [](std::string_view digits) -> std::optional<std::uint32_t> {
      std::uint32_t value = 0;
      std::from_chars(digits.begin(), digits.end(), value);
      return digits.size() <= 9 && std::to_string(value) == digits ? std::optional(value)
                                                                   : std::nullopt;
    };
    if (!braces.starts_with('{')) return std::nullopt;
    const std::string_view inside = braces.substr(1, braces.size() - 2);
    const std::size_t comma = inside.find(',');
    const auto least = number(inside.substr(0, comma));
    const auto most = comma == std::string_view::npos ? least
                      : comma + 1 == inside.size()    ? RegexNode::kUnbounded
                                                      : number(inside.substr(comma + 1));
    return least && most ? std::optional(std::pair(*least, *most)) : std::nullopt;
  }

  bool parse_repeat() {
    std::string_view token = rest_.substr(0, 1);
    if (token == "{") token = rest_.substr(0, rest_.substr(0, 24).find('}') + 1);
    const auto bounds = bounds_of(token == "*"   ? "{0,}"
                                  : token == "+" ? "{1,}"
                                  : token == "?" ? "{0,1}"
                                                 : token);
    if (!bounds) return false;
    Group& group = groups_.back();
    std::string text(take(token.size()));
    if (skip("?") != group.is_lazy) text += '?';
    group.sequence.back() = add_node({Kind::kRepeat,
                                      std::move(text),
                                      {},
                                      {group.sequence.back()},
                                      bounds->first,
                                      bounds->second});
    return true;
  }

  // The text of a match is one line, so the flags `m` and `s` change nothing.
  bool parse_assertion() {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kAssertions = {
        {{"^", "^"}, {"\\A", "^"}, {"$", "$"}, {"\\z", "$"}, {"\\b", "\\b"}, {"\\B", "\\B"}}};
    return std::ranges::any_of(kAssertions, [this](const auto& each) {
      if (!skip(each.first)) return false;
      tree_.has_line_end = tree_.has_line_end || each.second == "$";
      append(RegexNode{Kind::kAssertion, std::string(each.second)});
      return true;
    });
  }

  void open_group() {
    Group flags{groups_.back().folds, groups_.back().is_lazy};
    if (skip("?P<") || skip("?<")) {
      take_through(">");
    } else if (skip("?")) {
      bool is_set = true;
      for (const char flag : take(rest_.find_first_of(":)"))) {
        if (flag == '-') is_set = false;
        if (flag == 'i') flags.folds = is_set;
        if (flag == 'U') flags.is_lazy = is_set;
      }
      if (take(1) == ")") {  // Bare flags apply to the rest of the enclosing group.
        groups_.back().folds = flags.folds;
        groups_.back().is_lazy = flags.is_lazy;
        return;
      }
    }
    groups_.push_back(std::move(flags));
  }

  SymbolClass take_brackets() {
    SymbolClass members{.is_negated = skip("^")};
    bool has_bracket = false;
    do {  // A `]` that comes first is a member.
      const std::string_view pair = rest_.substr(0, 2);
      const bool is_posix =
          (pair == "[=" || pair == "[.") && rest_.substr(0, 5).ends_with(std::string{pair[1], ']'});
      if (pair == "&&" || pair == "--" || pair == "~~" || is_posix)
        warn(pair, "inside brackets stands for those characters, and is no operator");
      if (rest_.starts_with("[:") && rest_.find(":]", 2) != std::string_view::npos) {
        members.names += take_through(":]");
      } else if (const std::string_view name = take_class_escape(); !name.empty()) {
        members.names += name;
      } else {
        has_bracket = has_bracket || rest_.starts_with('[');
        const char32_t first = take_symbol();
        const bool is_range = !rest_.starts_with("-]") && skip("-");
        members.ranges.emplace_back(first, is_range ? take_symbol() : first);
      }
    } while (!skip("]"));
    if (has_bracket &&
        rest_.substr(0, rest_.find_first_of("[\\")).find(']') != std::string_view::npos)
      warn("[", "inside brackets stands for itself, since classes do not nest");
    return members;
  }

  /// Consumes and returns a class such as `\d`, `\pL` or `\p{Greek}`. Returns "" if none is next.
  std::string_view take_class_escape() {
    if (rest_.size() < 2 || rest_[0] != '\\') return {};
    if (std::string_view("dDsSwW").find(rest_[1]) != std::string_view::npos) return take(2);
    if (rest_[1] != 'p' && rest_[1] != 'P') return {};
    return rest_[2] == '{' ? take_through("}") : take(3);
  }

  char32_t take_plain_symbol() {
    // RE2 also decodes surrogates, which are not valid UTF-8.
    const bool is_surrogate = tree_.unit == Unit::kCharacters && rest_.starts_with('\xed');
    const Character symbol =
        is_surrogate
            ? Character{static_cast<char32_t>(0xD000 | (rest_[1] & 0x3F) << 6 | (rest_[2] & 0x3F)),
                        3}
            : first_symbol(rest_, tree_.unit);
    take(symbol.size);
    if (symbol.code == '\n') throw newline_error();
    names_cr_ = names_cr_ || symbol.code == '\r';
    return symbol.code;
  }

  char32_t take_symbol() {
    if (!skip("\\")) return take_plain_symbol();
    const auto number = [](std::string_view digits, int base) {
      std::uint32_t value = 0;
      std::from_chars(digits.begin(), digits.end(), value, base);
      return static_cast<char32_t>(value);
    };
    char32_t symbol = 0;
    if (skip("x")) {
      symbol = number(skip("{") ? take_through("}") : take(2), 16);
    } else if (rest_[0] >= '0' && rest_[0] <= '7') {
      symbol = number(take(std::min<std::size_t>(rest_.find_first_not_of("01234567"), 3)), 8);
    } else if (const std::size_t at = std::string_view("atnvfr").find(rest_[0]);
               at != std::string_view::npos) {
      take(1);
      symbol = U"\a\t\n\v\f\r"[at];
    } else {
      return take_plain_symbol();
    }
    names_cr_ = names_cr_ || symbol == '\r';
    return symbol;
  }

  RegexTree& tree_;
  std::string_view rest_;
  std::vector<Group> groups_;
  bool names_cr_ = false;
};

}  // namespace

RegexTree RegexTree::parse(std::span<const std::string> expressions, bool ignores_case, Unit unit) {
  RegexTree tree{unit};
  for (const std::string& expression : expressions) {
    RegexProgram::check(expression, unit);
    RegexParser(tree, expression, ignores_case).parse();
  }
  return tree;
}

}  // namespace sufx
