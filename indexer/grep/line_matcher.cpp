#include "indexer/grep/line_matcher.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "indexer/query/sampled_frequency.h"
#include "indexer/regex/required_literals.h"
#include "indexer/text/folding.h"

namespace sufx {
namespace {

constexpr std::string_view kOperators = "\\.+*?()|[]{}^$";
/// ripgrep lists the hits of some lines with only this much of the text after them in view.
constexpr std::size_t kLookAhead = 128;

bool is_ascii(std::string_view text) { return ascii_length(text) == text.size(); }

bool has_only_literals(const GrepQuery& query) {
  return query.edges == Edges::kAnywhere &&
         std::ranges::all_of(query.patterns, [&](const std::string& pattern) {
           return !pattern.empty() && pattern.find_first_of("\r\n") == pattern.npos &&
                  (query.is_literal || pattern.find_first_of(kOperators) == pattern.npos) &&
                  (query.unit == Unit::kBytes ? is_ascii(pattern) : is_utf8(pattern));
         });
}

bool has_capital(const std::string& literal) {
  return std::ranges::any_of(symbols_of(literal), is_capital);
}

// Like ripgrep, this joins the patterns as text, so the flags of one hold in the next.
std::string joined_patterns(const GrepQuery& query) {
  const bool wants_lines = query.edges == Edges::kLines;
  std::string joined;
  for (const std::string& pattern : query.patterns) {
    joined += wants_lines ? "^(?:" : "";
    for (const char byte : pattern) {
      if (query.is_literal && kOperators.find(byte) != std::string_view::npos) joined += '\\';
      joined += byte;
    }
    joined += wants_lines ? ")$|" : "|";
  }
  joined.pop_back();
  return joined;
}

std::size_t start_of_line(std::string_view text, std::size_t offset) {
  const void* const newline = memrchr(text.data(), '\n', offset);
  return newline == nullptr
             ? 0
             : static_cast<std::size_t>(static_cast<const char*>(newline) - text.data()) + 1;
}

std::size_t end_of_line(std::string_view text, std::size_t offset) {
  return std::min(text.find('\n', offset), text.size() - 1) + 1;
}

}  // namespace

LineMatcher::LineMatcher(const GrepQuery& query) : query_(query) {
  using enum GrepQuery::Case;
  if (has_only_literals(query)) {
    literals_ = {.patterns = query.patterns,
                 .ignores_case = query.letter_case == kIgnored ||
                                 (query.letter_case == kSmart &&
                                  std::ranges::none_of(query.patterns, has_capital)),
                 .unit = query.unit};
    check_query(literals_);
    if (query.replacement) replacement_.emplace(*query.replacement, RustRegex());
  } else {
    compile();
    literals_ = required_literals(nullptr);
  }
  if (!literals_.patterns.empty()) finder_.emplace(literals_);
}

void LineMatcher::compile() {
  const std::string pattern = joined_patterns(query_);
  RustRegex::Options options{query_.letter_case == GrepQuery::Case::kIgnored,
                             query_.dot_matches_newline && query_.spans_lines,
                             query_.unit,
                             query_.spans_lines,
                             query_.takes_crlf,
                             query_.edges == Edges::kWords};
  RustRegex regex = RustRegex::parse(pattern, options);
  if (query_.letter_case == GrepQuery::Case::kSmart && regex.has_literal && !regex.has_capital) {
    options.ignores_case = true;
    regex = RustRegex::parse(pattern, options);
  }
  spans_lines_ = regex.spans_lines;
  has_text_anchor_ = std::ranges::any_of(regex.leaves, [](const RegexLeaf& leaf) {
    return leaf.kind == RegexLeaf::Kind::kTextStart || leaf.kind == RegexLeaf::Kind::kTextEnd;
  });
  if (query_.replacement) replacement_.emplace(*query_.replacement, regex);
  expression_.emplace(std::move(regex), replacement_ ? replacement_->groups() : 1);
}

Query LineMatcher::required_literals(const IndexReader* index) const {
  if (!expression_) {
    const auto is_short = [](const std::string& literal) { return literal.size() < 3; };
    return std::ranges::any_of(literals_.patterns, is_short) ? Query() : literals_;
  }
  const RegexTree& tree = expression_->regex().tree;
  std::optional<SampledFrequency> sampled;
  if (index != nullptr)
    sampled.emplace(*index, tree.folds ? std::optional(tree.unit) : std::nullopt);
  return {.patterns = sufx::required_literals(
              tree, sampled ? Frequency(std::ref(*sampled)) : Frequency(guessed_frequency)),
          .ignores_case = tree.folds};
}

bool LineMatcher::match(std::string_view text, std::size_t from, bool is_ascii,
                        std::span<GroupMatch> groups) const {
  if (!expression_->match(text, from, is_ascii, groups)) return false;
  Range& hit = groups[0].value();
  if (query_.takes_crlf && hit.size() > 0 && text[hit.end - 1] == '\r') --hit.end;
  return true;
}

// An empty hit is left out where another hit ends. `found` returns whether to go on.
template <class Found>
void LineMatcher::for_each_hit(std::string_view text, std::size_t from, Found found) const {
  if (!expression_) {
    const std::size_t first = from;
    for (const Hit& hit : finder_->find(text.substr(first), 0, text.size())) {
      if (first + hit.begin < from) continue;
      const GroupMatch range = Range{first + hit.begin, from = first + hit.end};
      found(std::span(&range, 1));
    }
    return;
  }
  const bool is_plain = is_ascii(text.substr(from));
  std::vector<GroupMatch> groups(replacement_ ? replacement_->groups() : 1);
  for (std::size_t last_end = SIZE_MAX;
       from <= text.size() && match(text, from, is_plain, groups);) {
    const Range hit = groups[0].value();
    from = std::max(from + 1, hit.end + (hit.size() == 0 ? 1 : 0));
    if ((std::exchange(last_end, hit.end) != hit.end || hit.size() > 0) && !found(groups)) return;
  }
}

void LineMatcher::find_hits(std::string_view text, Range lines, std::vector<Hit>& hits,
                            std::string& replaced) const {
  hits.clear();
  replaced.clear();
  if (spans_lines_) {
    text = text.substr(0, lines.end + kLookAhead);
  } else {
    text = text.substr(lines.begin, lines.size());
    lines = {0, lines.size()};
    if (text.ends_with('\n'))
      text.remove_suffix(query_.takes_crlf && text.ends_with("\r\n") ? 2 : 1);
  }
  std::size_t copied = lines.begin;
  for_each_hit(text, lines.begin, [&](std::span<const GroupMatch> groups) {
    const Range hit = groups[0].value();
    if (hit.begin >= lines.end && (spans_lines_ || !replacement_)) return false;
    if (!replacement_) {
      hits.push_back({hit.begin - lines.begin, std::min(hit.end, lines.end) - lines.begin});
      return true;
    }
    const std::size_t begin = (replaced += text.substr(copied, hit.begin - copied)).size();
    replacement_->append(text, groups, replaced);
    hits.push_back({begin, replaced.size()});
    copied = hit.end;
    return true;
  });
  if (replacement_ && copied < lines.end) replaced += text.substr(copied, lines.end - copied);
}

LineMatcher::Scan::Scan(const LineMatcher& matcher, std::string_view text, std::size_t from)
    : matcher_(matcher), text_(text), at_(from), first_(from) {
  if (matcher.finder_) candidates_.emplace(*matcher.finder_, text.substr(from));
  if (matcher.spans_lines_ && candidates_ && !candidates_->next()) at_ = text.size();
  if (matcher.spans_lines_ && at_ < text.size()) ascii_end_ = ascii_length(text);
}

std::optional<Range> LineMatcher::Scan::next() {
  if (matcher_.spans_lines_) return next_across_lines();
  return matcher_.finder_ ? next_candidate() : next_by_expression();
}

Range LineMatcher::Scan::take_line_at(std::size_t offset) {
  return {start_of_line(text_, offset), at_ = end_of_line(text_, offset)};
}

bool LineMatcher::Scan::matches(Range line) const {
  std::string_view text = text_.substr(line.begin, line.size());
  if (text.ends_with('\n')) text.remove_suffix(1);
  return matcher_.expression_->match(text, 0, is_ascii(text), {});
}

std::optional<Range> LineMatcher::Scan::next_candidate() {
  while (const std::optional<std::size_t> offset = candidates_->next()) {
    const Range line = take_line_at(first_ + *offset);
    if (!matcher_.expression_ || matches(line)) return line;
  }
  return std::nullopt;
}

// A run of ASCII lines is searched at once, and any other line by itself.
std::optional<Range> LineMatcher::Scan::next_by_expression() {
  while (at_ < text_.size()) {
    if (at_ >= ascii_end_ && !matcher_.has_text_anchor_) {
      ascii_end_ = at_ + ascii_length(text_.substr(at_));
      if (ascii_end_ < text_.size()) ascii_end_ = start_of_line(text_, ascii_end_);
    }
    if (at_ >= ascii_end_) {
      if (const Range line = take_line_at(at_); matches(line)) return line;
      continue;
    }
    std::string_view run = text_.substr(0, ascii_end_);
    if (run.ends_with('\n')) run.remove_suffix(1);
    if (const auto offset = matcher_.expression_->locate(run, at_)) return take_line_at(*offset);
    at_ = ascii_end_;
  }
  return std::nullopt;
}

// Like ripgrep, this takes the end of the last hit for the start of the text.
std::optional<Range> LineMatcher::Scan::next_across_lines() {
  GroupMatch found;
  if (at_ >= text_.size() ||
      !matcher_.match(text_.substr(at_), 0, ascii_end_ == text_.size(), {&found, 1}))
    return std::nullopt;
  const Range hit{at_ + found->begin, at_ + found->end};
  const std::size_t begin = start_of_line(text_, hit.begin);
  const bool ends_line = hit.end > begin && text_[hit.end - 1] == '\n';
  const Range lines{begin, ends_line ? hit.end : end_of_line(text_, hit.end)};
  at_ = matcher_.query_.inverts ? lines.end : hit.end + (hit.size() == 0 ? 1 : 0);
  return lines.size() > 0 ? std::optional(lines) : std::nullopt;
}

}  // namespace sufx
