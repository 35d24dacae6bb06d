#include "indexer/regex/expression.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "indexer/regex/pattern_writer.h"

namespace sufx {
namespace {

/// Whether RE2 cannot match `leaf` exactly in UTF-8.
bool is_beyond_re2(const RegexLeaf& leaf) {
  return leaf.unit == Unit::kBytes ? !leaf.symbols.is_ascii() : leaf.is_about_words();
}

std::string leaf_text(const RegexLeaf& leaf, bool is_ascii) {
  constexpr std::array kAssertions = {"", "(?m:^)", "(?m:$)", "\\A", "\\z", "\\b", "\\B"};
  const bool has_symbols = leaf.kind == RegexLeaf::Kind::kSymbol;
  if (!is_ascii && is_beyond_re2(leaf)) return has_symbols ? "\\C" : "(?:)";
  if (!has_symbols) return kAssertions.at(static_cast<std::size_t>(leaf.kind));
  return (is_ascii ? leaf.symbols & SymbolSet(0, 0x7F) : leaf.symbols).written();
}

// A long repeat has copies of a group, which must differ in name. The last copy gets the plain one.
std::string re2_text(const RustRegex& regex, std::size_t groups, bool is_ascii) {
  RegexTree tree = regex.tree;
  for (RegexNode& node : tree.nodes) {
    if (node.is_leaf()) node.text = leaf_text(regex.leaves[node.least], is_ascii);
    if (node.kind == RegexNode::Kind::kGroup)
      node.text = node.least < groups ? "(?P<g" + std::to_string(node.least) + '>' : "(?:";
  }
  std::string text = write_pattern(tree, tree.branches);
  std::vector<bool> is_named(groups);
  for (std::size_t at = text.size(); at > 0 && (at = text.rfind("(?P<g", at - 1)) != text.npos;) {
    const std::size_t number = std::stoul(text.substr(at + 5, 10));
    if (is_named[number]) text.insert(at + 5, std::to_string(at) + '_');
    is_named[number] = true;
  }
  return text;
}

}  // namespace

Expression::Program::Program(const RustRegex& regex, std::size_t groups, bool is_ascii)
    : engine(re2_text(regex, groups, is_ascii), is_ascii ? Unit::kBytes : Unit::kCharacters, true) {
  for (std::size_t group = 0; group < groups; ++group)
    numbers_.push_back(engine.group_named('g' + std::to_string(group)));
  if (groups > 0 && !numbers_[0]) numbers_[0] = 0;
}

bool Expression::Program::match(std::string_view text, std::size_t from,
                                std::span<GroupMatch> groups) const {
  if (groups.empty() || (groups.size() == 1 && numbers_[0] == 0U))
    return engine.match(text, from, groups);
  std::vector<GroupMatch> all(1 + std::ranges::max(numbers_).value());
  if (!engine.match(text, from, all)) return false;
  for (std::size_t group = 0; group < groups.size(); ++group)
    groups[group] = numbers_[group] ? all[*numbers_[group]] : std::nullopt;
  return true;
}

Expression::Expression(RustRegex regex, std::size_t groups)
    : regex_(std::move(regex)), groups_(groups), ascii_(regex_, groups, true) {}

void Expression::prepare_beyond_ascii() const {
  const std::scoped_lock lock(mutex_);
  if (is_prepared_) return;
  if (std::ranges::any_of(regex_.leaves, is_beyond_re2)) machine_.emplace(regex_);
  wide_.emplace(regex_, machine_ ? 0 : groups_, false);
  is_prepared_ = true;
}

bool Expression::match(std::string_view text, std::size_t from, bool is_ascii,
                       std::span<GroupMatch> groups) const {
  if (is_ascii) return ascii_.match(text, from, groups);
  if (!is_prepared_) prepare_beyond_ascii();
  if (!machine_) return wide_->match(text, from, groups);
  GroupMatch earliest;
  return wide_->engine.match(text, from, {&earliest, 1}) &&
         machine_->match(text, earliest->begin, groups);
}

std::optional<std::size_t> Expression::locate(std::string_view text, std::size_t from) const {
  GroupMatch whole;
  if (!ascii_.engine.match(text, from, {&whole, 1})) return std::nullopt;
  return whole->begin;
}

}  // namespace sufx
