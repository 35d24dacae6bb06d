#include "indexer/query/regex_finder.h"

#include <re2/filtered_re2.h>
#include <re2/re2.h>

#include <algorithm>
#include <numeric>

#include "indexer/error.h"
#include "indexer/format/segment.h"
#include "indexer/query/spellings.h"

namespace sufx {
namespace {

using re2::RE2;

constexpr int kShortestLiteral = 3;
constexpr std::size_t kMostCounted = 32;
constexpr std::size_t kMostWeighed = 2000;
constexpr std::size_t kLongestCounted = 24;

RE2::Options options_of(const Query& query) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_never_nl(true);
  options.set_max_mem(std::int64_t{512} << 20);
  options.set_case_sensitive(!query.ignores_case);
  if (query.unit == Unit::kBytes) options.set_encoding(RE2::Options::EncodingLatin1);
  return options;
}

std::unique_ptr<const RE2> compiled(const std::string& expression, const RE2::Options& options) {
  auto regex = std::make_unique<const RE2>(expression, options);
  if (regex->ok()) return regex;
  const bool is_perl =
      regex->error_code() == RE2::ErrorBadPerlOp || regex->error_code() == RE2::ErrorBadEscape;
  throw Error("the expression is not valid: " + regex->error().substr(0, 200) +
              (is_perl ? "; RE2 has no look-around and no back-references" : ""));
}

/// One expression for all, whose errors are those of the expression that has them.
std::string any_of(const Query& query, const RE2::Options& options) {
  // Outside a class, which may leave it out.
  const RE2 newline(R"(\n|^(?:[^\\\[]|\\[^Q]|\[\^?\]?(?:[^\]\\]|\\.)*\])*\\n)");
  std::string all;
  for (const std::string& pattern : query.patterns) {
    if (RE2::PartialMatch(pattern, newline)) {
      throw Error("an expression matches within one line, so it cannot have a newline");
    }
    static_cast<void>(compiled(pattern, options));
    const bool is_quoting =
        pattern.find("\\Q") != std::string::npos && RE2(pattern + "\\E", options).ok();
    all.append(all.empty() ? "(?:" : "|(?:").append(pattern).append(is_quoting ? "\\E)" : ")");
  }
  return all;
}

/// Roughly, in the largest segment. Those that are not counted are the commonest, shortest first.
std::vector<std::uint64_t> counts_of(const IndexState& index,
                                     std::span<const std::string> literals) {
  std::vector<std::uint64_t> counts;
  for (const std::string& literal : literals) counts.push_back(UINT64_MAX - literal.size());
  if (literals.size() < 2 || literals.size() > kMostCounted || index.segments().empty())
    return counts;
  const StoredSegment list(index.file(), std::ranges::max(index.segments(), {}, &Segment::size));
  for (std::size_t at = 0; at < literals.size(); ++at) {
    const std::string_view literal = literals[at];
    const auto found = find_spellings(
        list, literal.substr(0, boundary_near(literal, std::min(literal.size(), kLongestCounted))),
        Unit::kCharacters);
    if (found) counts[at] = occurrences_of(*found);
  }
  return counts;
}

/// RE2 gives literals, and says whether a text with just some of them could match. So this grants
/// the text the commonest, as long as it cannot. Then it must have one of the rest.
std::vector<std::string> required_literals(const IndexState& index, const std::string& expression,
                                           const RE2::Options& options) {
  re2::FilteredRE2 filter(kShortestLiteral);
  std::vector<std::string> literals;
  int id = 0;
  if (filter.Add(expression, options, &id) != RE2::NoError) return {};
  filter.Compile(&literals);
  std::vector<int> granted;
  const auto could_match = [&] {
    std::vector<int> expressions;
    filter.AllPotentials(granted, &expressions);
    return !expressions.empty();
  };
  if (literals.empty() || could_match()) return {};
  if (literals.size() > kMostWeighed) return literals;
  const std::vector<std::uint64_t> counts = counts_of(index, literals);
  std::vector<std::size_t> order(literals.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t at) { return counts[at]; });
  std::vector<std::string> required;
  for (const std::size_t at : order) {
    granted.push_back(static_cast<int>(at));
    if (!could_match()) continue;
    granted.pop_back();
    required.push_back(literals[at]);
  }
  return required;
}

}  // namespace

RegexFinder::RegexFinder(const IndexState& index, const Query& query, Wanted wanted)
    : wanted_(wanted), edges_(query.edges), unit_(query.unit) {
  const RE2::Options options = options_of(query);
  const std::string all = any_of(query, options);
  names_cr_ = RE2::PartialMatch(all, R"(\r|(^|[^\\])(\\\\)*\\(r|x0[dD]|x\{0*[dD]\}|015))");
  has_dollar_ = all.find('$') != std::string::npos;
  const std::string edge =
      unit_ == Unit::kBytes ? R"(\W)" : R"([^\pL\pM\p{Nd}\p{Nl}\p{Pc}\x{200C}\x{200D}])";
  in_line_ = compiled(edges_ == Edges::kWords
                          ? "(?:^|(?-i:" + edge + "))(" + all + ")(?:$|(?-i:" + edge + "))"
                      : edges_ == Edges::kLines ? "^(?:" + all + ")$"
                                                : all,
                      options);
  // These mean something else in a text of many lines.
  if (!RE2::PartialMatch(all, R"(\\[AzC]|\(\?[imsU]*-)"))
    in_text_ = compiled("(?m)" + all, options);

  Query literals{.patterns = required_literals(index, all, options), .ignores_case = true};
  const auto is_ascii = [](const std::string& text) { return ascii_length(text) == text.size(); };
  if (!literals.patterns.empty() &&
      (unit_ == Unit::kCharacters || std::ranges::all_of(literals.patterns, is_ascii))) {
    required_.emplace(literals);
  }
}

RegexFinder::~RegexFinder() = default;

std::optional<Hit> RegexFinder::first_match(std::string_view line, std::size_t from) const {
  std::array<re2::StringPiece, 2> groups;
  const int count = wanted_ == Wanted::kLines ? 0 : edges_ == Edges::kWords ? 2 : 1;
  const auto search = [&](std::size_t start) -> std::optional<Hit> {
    if (!in_line_->Match({line.data(), line.size()}, start, line.size(), RE2::UNANCHORED,
                         groups.data(), count)) {
      return std::nullopt;
    }
    if (count == 0) return Hit{};
    const re2::StringPiece match = groups.at(static_cast<std::size_t>(count - 1));
    const auto begin = static_cast<std::size_t>(match.data() - line.data());
    return Hit{begin, begin + match.size()};
  };
  if (edges_ != Edges::kWords || from == 0) return search(from);
  // The last character of one hit may be the edge of the next.
  const std::optional<Hit> hit =
      search(unit_ == Unit::kBytes ? from - 1 : start_of_character(line, from - 1));
  return hit && hit->begin < from ? search(from) : hit;
}

std::size_t RegexFinder::match_line(std::string_view text, std::size_t offset,
                                    std::vector<Hit>& hits) const {
  const std::size_t begin = text.substr(0, offset).rfind('\n') + 1;
  const std::size_t end = std::min(text.find('\n', offset), text.size());
  const std::string_view line = text.substr(begin, end - begin);
  const bool has_cr = end < text.size() && line.ends_with('\r');
  const std::size_t before = hits.size();
  add_matches(line.substr(0, line.size() - (has_cr ? 1 : 0)), begin, hits);
  if (has_cr && names_cr_ && hits.size() == before) add_matches(line, begin, hits);
  return end + 1;
}

void RegexFinder::add_matches(std::string_view line, std::size_t begin,
                              std::vector<Hit>& hits) const {
  const std::size_t before = hits.size();
  for (std::size_t from = 0; from <= line.size();) {
    const std::optional<Hit> hit = first_match(line, from);
    if (!hit) break;
    // An empty match only shows that the line has one.
    if (hits.size() > before && hits.back().begin == hits.back().end) hits.pop_back();
    if (hit->end > hit->begin) hits.push_back({begin + hit->begin, begin + hit->end});
    if (hits.size() == before) hits.push_back({begin, begin});
    if (wanted_ == Wanted::kLines || hit->end == line.size()) break;
    from = hit->end + (hit->end > hit->begin ? 0 : first_symbol(line.substr(hit->end), unit_).size);
  }
}

std::vector<Hit> RegexFinder::find(std::string_view text, std::size_t /*begin*/,
                                   std::size_t /*end*/) const {
  std::vector<Hit> hits;
  std::size_t at = 0;
  // In one long line, a literal is hardly ever absent.
  if (required_ && spans_lines(text) && text.size() < Frame::kLargest * 16) {
    for (const Hit& literal : required_->find(text, 0, text.size())) {
      if (literal.begin >= at) at = match_line(text, literal.begin, hits);
    }
    return hits;
  }
  const bool skips = in_text_ && !(has_dollar_ && text.find('\r') != std::string_view::npos);
  bool was_hit = true;  // While most lines match, skipping only adds to the work.
  while (at < text.size()) {
    if (re2::StringPiece match; skips && !was_hit) {
      if (!in_text_->Match({text.data(), text.size()}, at, text.size(), RE2::UNANCHORED, &match, 1))
        break;
      at = static_cast<std::size_t>(match.data() - text.data());
      if (at == text.size() && text.ends_with('\n')) break;
    }
    const std::size_t before = hits.size();
    at = match_line(text, at, hits);
    was_hit = hits.size() > before;
  }
  return hits;
}

}  // namespace sufx
