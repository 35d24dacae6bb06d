#include "print/dot_plot.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <span>

namespace sufx::cli {
namespace {

constexpr std::uint64_t kMostShownUnmatched = 1000;  // Documents in the index.
constexpr std::size_t kMostStrokes = 25'000;         // Both of the exact and of the coarse ones.
constexpr int kFineness = 4;                         // Steps in a pixel.
// These two can be told apart with any kind of colour blindness.
constexpr std::array kStrandColours = {"#0072b2", "#d55e00"};

/// A stroke's strand, and the x and y of both its ends.
using Stroke = std::array<int, 5>;

/// Returns a path for each strand. Its caps are square, so a stroke without length is a dot.
std::string paths_of(const std::set<Stroke>& strokes, int width, double opacity) {
  std::array<std::string, 2> data;
  for (const auto& [strand, x, y, to_x, to_y] : strokes) {
    data.at(static_cast<std::size_t>(strand)) +=
        fmt::format(fmt::runtime(x == to_x && y == to_y ? "M{} {}h0" : "M{} {}l{} {}"), x, y,
                    to_x - x, to_y - y);
  }
  std::string svg;
  for (std::size_t strand = 0; strand < data.size(); ++strand) {
    if (data.at(strand).empty()) continue;
    svg += fmt::format(R"(<path stroke="{}" stroke-width="{}" opacity="{}" d="{}"/>)"
                       "\n",
                       kStrandColours.at(strand), width, opacity, data.at(strand));
  }
  return svg;
}

/// Returns the strokes on the finest grid on which they are few enough, and that grid's step.
std::pair<std::set<Stroke>, int> coarsened(std::span<const Stroke> strokes) {
  for (int step = kFineness;; step += step / 2) {
    std::set<Stroke> coarse;
    for (Stroke stroke : strokes) {
      for (int& place : std::span(stroke).subspan(1))
        place = std::min(place / step * step + step / 2, PlotAxis::kSide * kFineness);
      coarse.insert(stroke);
      if (coarse.size() > kMostStrokes) break;
    }
    if (coarse.size() <= kMostStrokes) return {std::move(coarse), step};
  }
}

}  // namespace

void DotPlot::add(const Match& match) {
  const auto number_of = [](Numbers& numbers, std::string_view name) {
    const auto known = numbers.find(name);
    return (known != numbers.end() ? known : numbers.emplace(name, numbers.size()).first)->second;
  };
  diagonals_.push_back({number_of(documents_, match.document),
                        number_of(matched_queries_, match.query), match.offset, match.query_offset,
                        match.length, match.is_reverse});
}

void DotPlot::add(const QueryCoverage& query) {
  queries_.push_back({std::string(query.query), query.bytes.total});
}

// The longest matches are drawn exactly. The rest are drawn below those, fainter and on a grid.
std::string DotPlot::paths(const PlotAxis& across, const PlotAxis& up,
                           const std::vector<std::size_t>& places) {
  std::vector<std::size_t> rows(matched_queries_.size());
  for (std::size_t row = 0; row < queries_.size(); ++row) {
    if (const auto query = matched_queries_.find(queries_[row].name);
        query != matched_queries_.end())
      rows[query->second] = row;
  }
  std::ranges::stable_sort(diagonals_, std::greater(), &Diagonal::length);
  std::set<Stroke> exact;
  std::vector<Stroke> rest;
  for (const auto& [document, query, offset, query_offset, length, is_reverse] : diagonals_) {
    const auto fine = [](double place) { return static_cast<int>(std::lround(place * kFineness)); };
    const Stroke stroke = {is_reverse ? 1 : 0, fine(across.place(places[document], offset)),
                           fine(up.place(rows[query], query_offset + (is_reverse ? length : 0))),
                           fine(across.place(places[document], offset + length)),
                           fine(up.place(rows[query], query_offset + (is_reverse ? 0 : length)))};
    exact.size() < kMostStrokes ? static_cast<void>(exact.insert(stroke)) : rest.push_back(stroke);
  }
  const auto [coarse, step] = coarsened(rest);
  return paths_of(coarse, step, 0.1) + paths_of(exact, 3 * kFineness / 2, 1);
}

std::string DotPlot::svg(const Index& index, std::string_view queries_title) {
  const bool shows_all = index.stats().documents <= kMostShownUnmatched;
  std::vector<PlotAxis::Record> records;
  std::vector<std::string> names;
  std::vector<std::size_t> places(documents_.size());
  for (const auto list = index.list(); const DocumentInfo* const info = list->next();) {
    const auto matched = documents_.find(info->name);
    if (matched == documents_.end() && (!shows_all || info->size == 0)) continue;
    if (matched != documents_.end()) places[matched->second] = records.size();
    records.push_back({{}, info->size});
    names.push_back(info->name);
  }
  if (is_dna_) names = index.record_names(std::move(names));
  for (std::size_t at = 0; at < names.size(); ++at) records[at].name = std::move(names[at]);
  const PlotAxis across(std::move(records));
  const PlotAxis up(queries_);
  const std::string_view unit = is_dna_ ? "b" : "B";
  std::string key =
      fmt::format(R"(<text x="{}" y="44" text-anchor="end">{} {}</text>)"
                  "\n",
                  PlotAxis::kSide, diagonals_.size(), diagonals_.size() == 1 ? "match" : "matches");
  for (std::size_t strand = 0; is_dna_ && strand < kStrandColours.size(); ++strand) {
    key += fmt::format(
        R"(<path d="M{0} 40h16" stroke="{1}" stroke-width="3"/><text x="{0}" dx="21" y="44">{2}</text>)"
        "\n",
        strand * 85, kStrandColours.at(strand), strand == 0 ? "forward" : "reverse");
  }
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="980" height="{height}" font-family="sans-serif" font-size="12">
<style>.a{{stroke:#333;fill:none}}.b{{stroke:#ccc}}.t{{font-size:14px;text-anchor:middle}}</style>
<rect width="100%" height="100%" fill="#fff"/>
<g transform="translate(90 {bottom})">
{across}{up}{key}<g transform="scale({scale} -{scale})" fill="none" stroke-linecap="square">
{paths}</g>
<rect class="a" y="-{side}" width="{side}" height="{side}"/>
</g>
</svg>
)svg",
      fmt::arg("height", PlotAxis::kSide + across.room_for_names() + 60),
      fmt::arg("bottom", PlotAxis::kSide + across.room_for_names()),
      fmt::arg("across", across.svg(false, index.path(), unit)),
      fmt::arg("up", up.svg(true, queries_title, unit)), fmt::arg("key", key),
      fmt::arg("scale", 1.0 / kFineness), fmt::arg("paths", paths(across, up, places)),
      fmt::arg("side", PlotAxis::kSide));
}

}  // namespace sufx::cli
