// A parser for the structure of Rust's regex syntax: groups, flags, repeats and assertions.
#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "indexer/io/machine.h"
#include "indexer/regex/named_classes.h"
#include "indexer/regex/rust_scanner.h"
#include "sufx/characters.h"

namespace sufx {
namespace {

class RustParser {
 public:
  RustParser(std::string_view expression, const RustRegex::Options& options)
      : options_(options), in_(expression, regex_) {
    in_.flags = {.folds = options.ignores_case,
                 .dot_matches_newline = options.dot_matches_newline,
                 .is_unicode = options.unit == Unit::kCharacters};
  }

  RustRegex parse() && {
    for (in_.skip_space(); !in_.rest().empty(); in_.skip_space()) parse_token();
    if (groups_.size() > 1) throw RustScanner::invalid("a ')' is missing");
    std::vector<Id> whole = {close_group()};
    regex_.spans_lines =
        options_.spans_lines && std::ranges::any_of(regex_.leaves, [](const RegexLeaf& leaf) {
          return leaf.kind == Leaf::kSymbol ? leaf.symbols.contains('\n') : !leaf.is_about_words();
        });
    if (options_.wants_words) {
      in_.flags = {.is_unicode = options_.unit == Unit::kCharacters};
      whole = {word_edge(Leaf::kLineStart), capture(whole[0], 0), word_edge(Leaf::kLineEnd)};
    }
    regex_.tree.branches = {add({.kind = Kind::kSequence, .parts = whole})};
    return std::move(regex_);
  }

 private:
  using Id = RegexNode::Id;
  using Kind = RegexNode::Kind;
  using Leaf = RegexLeaf::Kind;

  /// RE2 refuses repeats whose counts, multiplied through their nesting, exceed this.
  static constexpr std::uint32_t kMostCopies = 1000;
  static constexpr std::uint64_t kMostLeaves = 1 << 24;
  static constexpr std::size_t kDeepest = 250;

  struct Group {
    RustScanner::Flags outer{};
    std::optional<std::uint32_t> number{};
    std::vector<Id> branches{};
    std::vector<Id> sequence{};
  };

  /// The greatest product of nested counts in a node, and its leaves with all repeats written out.
  struct Weight {
    std::uint32_t copies = 1;
    std::uint64_t leaves = 1;
  };

  Id add(RegexNode node) {
    Weight weight;
    for (const Id part : node.parts) {
      weight = {std::max(weight.copies, weights_[part].copies),
                weight.leaves + weights_[part].leaves};
    }
    if (node.kind == Kind::kRepeat) {
      const std::uint32_t count =
          std::max(1U, node.most == node.kUnbounded ? node.least : node.most);
      weight = {weight.copies * count, weight.leaves * count};
    }
    if (weight.leaves > kMostLeaves) throw too_large();
    make_room(regex_.tree.nodes, "parsing the expressions", "search for fewer at once");
    regex_.tree.nodes.push_back(std::move(node));
    weights_.push_back(weight);
    return static_cast<Id>(weights_.size() - 1);
  }

  static Error too_large() { return Error{"the expressions are too large to compile"}; }

  Id add_leaf(RegexLeaf leaf) {
    RegexNode node{.kind = Kind::kAssertion, .least = static_cast<Id>(regex_.leaves.size())};
    if (leaf.kind == Leaf::kSymbol) {
      if (leaf.unit == Unit::kCharacters || leaf.symbols.is_ascii())
        node.symbols = leaf.symbols.members(RegexNode::kMostListed);
      node.kind = node.symbols.empty() ? Kind::kClass : Kind::kListed;
    }
    regex_.leaves.push_back(std::move(leaf));
    return add(std::move(node));
  }

  Id add_symbols(SymbolSet symbols) {
    if (symbols.empty()) throw RustScanner::invalid("a class is empty");
    if (!options_.spans_lines)
      symbols = symbols - SymbolSet::of_pairs(options_.takes_crlf ? "\n\n\r\r" : "\n\n");
    if (symbols.empty())
      throw Error("a match cannot have the end of a line, except with `GrepQuery::spans_lines`");
    regex_.tree.folds = regex_.tree.folds || in_.flags.folds;
    return add_leaf({Leaf::kSymbol, in_.flags.unit(), std::move(symbols)});
  }

  Id choice(const std::vector<std::vector<Id>>& sequences) {
    RegexNode node{Kind::kAlternation};
    for (const auto& parts : sequences)
      node.parts.push_back(add({.kind = Kind::kSequence, .parts = parts}));
    return add(std::move(node));
  }

  Id add_assertion(Leaf kind) {
    const Id assertion = add_leaf({kind, in_.flags.unit()});
    if (kind != Leaf::kLineEnd || !options_.takes_crlf) return assertion;
    const Id cr = add_leaf({.symbols = {'\r', '\r'}});
    return choice({{add_repeat(cr, 0, 1, true), assertion}});
  }

  Id word_edge(Leaf end_of_line) {
    const Unit unit = in_.flags.unit();
    SymbolSet others = SymbolSet::all(unit) - perl_class('w', unit);
    if (!regex_.spans_lines) others = others - SymbolSet('\n', '\n');
    const Id other = add_leaf({Leaf::kSymbol, unit, std::move(others)});
    const Id end = add_assertion(end_of_line);
    return end_of_line == Leaf::kLineStart ? choice({{end}, {other}}) : choice({{other}, {end}});
  }

  Id capture(Id part, std::uint32_t number) {
    return add({.kind = Kind::kGroup, .parts = {part}, .least = number});
  }

  Id add_repeat(Id part, std::uint32_t least, std::uint32_t most, bool is_lazy) {
    const std::string last = most == RegexNode::kUnbounded ? "" : std::to_string(most);
    return add({Kind::kRepeat,
                '{' + std::to_string(least) + ',' + last + (is_lazy ? "}?" : "}"),
                {},
                {part},
                least,
                most});
  }

  /// Writes a repeat with too many copies as several in a row.
  Id split_repeat(Id part, std::uint32_t least, std::uint32_t most, bool is_lazy) {
    const bool is_bounded = most != RegexNode::kUnbounded;
    if (std::uint64_t{is_bounded ? most : least} * weights_[part].leaves > kMostLeaves)
      throw too_large();
    const std::uint32_t step = kMostCopies / weights_[part].copies;
    std::vector<Id> parts;
    while ((is_bounded ? most : least) > step) {
      parts.push_back(add_repeat(part, std::min(least, step), step, is_lazy));
      least -= std::min(least, step);
      if (is_bounded) most -= step;
    }
    parts.push_back(add_repeat(part, least, most, is_lazy));
    return parts.size() == 1 ? parts[0] : choice({parts});
  }

  void parse_token() {
    const bool could_repeat = std::exchange(can_repeat_, true);
    if (std::string_view("*+?{").find(in_.rest()[0]) != std::string_view::npos) {
      if (!could_repeat) throw RustScanner::invalid("a repeat has nothing before it");
      parse_repeat();
    } else if (in_.skip("(")) {
      open_group();
      can_repeat_ = false;
    } else if (in_.skip("|")) {
      end_branch();
      can_repeat_ = false;
    } else if (in_.skip(")")) {
      if (groups_.size() == 1) throw RustScanner::invalid("a ')' has no '('");
      append(close_group());
    } else if (const std::optional<Leaf> assertion = take_assertion()) {
      append(add_assertion(*assertion));
    } else {
      append(add_symbols(in_.take_symbols()));
    }
  }

  void append(Id node) { groups_.back().sequence.push_back(node); }

  // Within one line, the ends of the text are those of the line.
  std::optional<Leaf> take_assertion() {
    const bool is_line = in_.flags.is_multi_line;
    if (in_.skip("\\b")) return Leaf::kWordEdge;
    if (in_.skip("\\B")) return Leaf::kNoWordEdge;
    if (is_line && in_.skip("^")) return Leaf::kLineStart;
    if (is_line && in_.skip("$")) return Leaf::kLineEnd;
    if (in_.skip("^") || in_.skip("\\A")) return Leaf::kTextStart;
    if (in_.skip("$") || in_.skip("\\z")) return Leaf::kTextEnd;
    return std::nullopt;
  }

  static std::uint32_t count_of(std::string_view digits) {
    digits.remove_prefix(std::min(digits.find_first_not_of(' '), digits.size()));
    digits = digits.substr(0, digits.find_last_not_of(' ') + 1);
    std::uint32_t count = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), count);
    if (error != std::errc() || end != digits.end() || count == RegexNode::kUnbounded)
      throw RustScanner::invalid("a repeat is written {2}, {0,2} or {2,}, and a brace \\{");
    return count;
  }

  void parse_repeat() {
    const char32_t sign = in_.take_character();
    std::uint32_t least = sign == '+' ? 1 : 0;
    std::uint32_t most = sign == '?' ? 1 : RegexNode::kUnbounded;
    if (sign == '{') {
      const std::string_view counts = in_.take_until('}');
      const std::size_t comma = counts.find(',');
      least = count_of(counts.substr(0, comma));
      if (comma + 1 != counts.size()) most = count_of(counts.substr(comma + 1));
      if (least > most) throw RustScanner::invalid("a repeat's counts are in the wrong order");
    }
    const bool is_lazy = in_.skip("?") != in_.flags.is_lazy;
    Id& last = groups_.back().sequence.back();
    last = split_repeat(last, least, most, is_lazy);
  }

  void end_branch() {
    Group& group = groups_.back();
    group.branches.push_back(
        add({.kind = Kind::kSequence, .parts = std::exchange(group.sequence, {})}));
  }

  Id close_group() {
    end_branch();
    const Group group = std::move(groups_.back());
    groups_.pop_back();
    in_.flags = group.outer;
    const Id inside = add({.kind = Kind::kAlternation, .parts = group.branches});
    return group.number ? capture(inside, *group.number) : inside;
  }

  void open_group() {
    if (groups_.size() > kDeepest) throw RustScanner::invalid("groups are nested over 250 deep");
    in_.skip_space();
    if (in_.skip("?=") || in_.skip("?!") || in_.skip("?<=") || in_.skip("?<!"))
      throw RustScanner::invalid("there is no look-ahead and no look-behind");
    Group group{in_.flags};
    if (in_.skip("?P<")) {
      name_group(in_.take_until('>'));
    } else if (in_.skip("?")) {
      if (parse_flags()) groups_.push_back(std::move(group));
      return;
    }
    group.number = regex_.groups++;
    groups_.push_back(std::move(group));
  }

  void name_group(std::string_view name) {
    const SymbolSet allowed = SymbolSet::of_pairs("09AZaz__..[[]]");
    const auto is_allowed = [&](unsigned char each) { return allowed.contains(each); };
    if (name.empty() || name[0] < 'A' || !std::ranges::all_of(name, is_allowed) ||
        !regex_.group_names.emplace(name, regex_.groups).second)
      throw RustScanner::invalid("'" + std::string(name) + "' cannot name this group");
  }

  /// Returns whether the flags open a group. Otherwise they hold to the end of the enclosing one.
  bool parse_flags() {
    using Flags = RustScanner::Flags;
    constexpr std::array kFlags = {
        &Flags::folds,   &Flags::is_multi_line, &Flags::dot_matches_newline,
        &Flags::is_lazy, &Flags::is_unicode,    &Flags::ignores_space};
    for (std::u32string seen;;) {
      const char32_t letter = in_.take_character();
      if (!seen.ends_with('-') && (letter == ':' || (letter == ')' && !seen.empty())))
        return letter == ':';
      const std::size_t flag = std::u32string_view(U"imsUux-").find(letter);
      if (flag == std::string_view::npos || seen.find(letter) != std::string::npos)
        throw RustScanner::invalid("after '(?' come flags from imsUux, or ':' or 'P<NAME>'");
      if (flag < kFlags.size()) in_.flags.*kFlags.at(flag) = seen.find('-') == std::string::npos;
      seen += letter;
    }
  }

  const RustRegex::Options& options_;
  RustRegex regex_;
  RustScanner in_;
  std::vector<Weight> weights_;  // Indexed by node.
  std::vector<Group> groups_{1};
  bool can_repeat_ = false;
};

}  // namespace

RustRegex RustRegex::parse(std::string_view expression, const Options& options) {
  if (!is_utf8(expression))
    throw RustScanner::invalid("it is not UTF-8; write a byte as (?-u:\\xFF)");
  return RustParser(expression, options).parse();
}

}  // namespace sufx
