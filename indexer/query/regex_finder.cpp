#include "indexer/query/regex_finder.h"

#include <algorithm>

#include "indexer/query/sampled_frequency.h"
#include "indexer/regex/required_literals.h"

namespace sufx {
namespace {

RegexProgram::Use use_for(Wanted wanted) {
  return wanted == Wanted::kLines ? RegexProgram::Use::kTestLine : RegexProgram::Use::kFindInLine;
}

}  // namespace

RegexFinder::RegexFinder(const IndexReader& index, const Query& query, Wanted wanted)
    : RegexFinder(index, query, wanted,
                  RegexTree::parse(query.patterns, query.ignores_case, query.unit)) {}

RegexFinder::RegexFinder(const IndexReader& index, const Query& query, Wanted wanted,
                         const RegexTree& tree)
    : wanted_(wanted),
      unit_(query.unit),
      has_line_end_(tree.has_line_end),
      in_line_(tree, tree.branches, query.edges, use_for(wanted)) {
  for (const std::string& warning : tree.warnings) {
    if (query.notify) query.notify("warning: " + warning);
  }
  if (!tree.branches_with_cr.empty())
    with_cr_.emplace(tree, tree.branches_with_cr, query.edges, use_for(wanted));
  if (!tree.has_any_byte)
    in_text_.emplace(tree, tree.branches, Edges::kAnywhere, RegexProgram::Use::kFindInText);
  SampledFrequency frequency(index, tree.folds ? std::optional(unit_) : std::nullopt);
  const Query literals{.patterns = required_literals(tree, std::ref(frequency)),
                       .ignores_case = tree.folds,
                       .unit = unit_};
  if (!literals.patterns.empty()) required_.emplace(literals);
}

std::size_t RegexFinder::match_line(std::string_view text, std::size_t offset,
                                    std::vector<Hit>& hits) const {
  const std::size_t begin = text.substr(0, offset).rfind('\n') + 1;
  const std::size_t end = std::min(text.find('\n', offset), text.size());
  const std::string_view line = text.substr(begin, end - begin);
  const bool has_cr = end < text.size() && line.ends_with('\r');
  const std::size_t before = hits.size();
  add_matches(in_line_, line.substr(0, line.size() - (has_cr ? 1 : 0)), begin, 0, hits);
  const bool has_hit = hits.size() > before;
  if (has_cr && with_cr_ && !(has_hit && wanted_ == Wanted::kLines))
    add_matches(*with_cr_, line, begin, has_hit ? hits.back().end - begin : 0, hits);
  return end + 1;
}

void RegexFinder::add_matches(const RegexProgram& program, std::string_view line, std::size_t begin,
                              std::size_t from, std::vector<Hit>& hits) const {
  const auto line_has_hit = [&] { return !hits.empty() && hits.back().begin >= begin; };
  while (const std::optional<Hit> hit = program.find(line, from)) {
    // An empty match is kept only to show that the line matches.
    if (line_has_hit() && hits.back().begin == hits.back().end) hits.pop_back();
    if (hit->end > hit->begin) hits.push_back({begin + hit->begin, begin + hit->end});
    if (!line_has_hit()) hits.push_back({begin, begin});
    if (wanted_ == Wanted::kLines || hit->end == line.size()) break;
    from = hit->end + (hit->end > hit->begin ? 0 : first_symbol(line.substr(hit->end), unit_).size);
  }
}

std::vector<Hit> RegexFinder::find(std::string_view text, std::size_t /*begin*/,
                                   std::size_t /*end*/) const {
  std::vector<Hit> hits;
  std::size_t at = 0;
  // Skip the prefilter for one long line, which almost always contains a required literal.
  if (required_ && spans_lines(text) && text.size() < Frame::kLargest * 16) {
    for (const Hit& literal : required_->find(text, 0, text.size())) {
      if (literal.begin >= at) at = match_line(text, literal.begin, hits);
    }
    return hits;
  }
  const bool skips = in_text_ && !(has_line_end_ && text.find('\r') != std::string_view::npos);
  bool was_hit = true;  // While most lines match, skipping only adds to the work.
  while (at < text.size()) {
    if (skips && !was_hit) {
      const std::optional<Hit> match = in_text_->find(text, at);
      if (!match) break;
      at = match->begin;
      if (at == text.size() && text.ends_with('\n')) break;
    }
    const std::size_t before = hits.size();
    at = match_line(text, at, hits);
    was_hit = hits.size() > before;
  }
  return hits;
}

}  // namespace sufx
