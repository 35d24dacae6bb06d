// Draws matches as a dot plot in SVG: the index runs to the right, and the queries upward.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "print/plot_axis.h"
#include "sufx/index.h"

namespace sufx::cli {

/// It keeps 40 bytes for each match, but the picture has about a megabyte at most, however many
/// there are.
class DotPlot {
 public:
  explicit DotPlot(bool is_dna) : is_dna_(is_dna) {}

  /// Calls come as a `MatchFinder` makes them.
  void add(const Match& match);
  void add(const QueryCoverage& query);

  /// The horizontal axis has the documents of `index`, or if those are many, the ones with matches.
  [[nodiscard]] std::string svg(const Index& index, std::string_view queries_title);

 private:
  struct Diagonal {
    std::uint32_t document;
    std::uint32_t query;
    std::uint64_t offset;
    std::uint64_t query_offset;
    std::uint64_t length;
    bool is_reverse;
  };

  using Numbers = std::map<std::string, std::uint32_t, std::less<>>;

  [[nodiscard]] std::string paths(const PlotAxis& across, const PlotAxis& up,
                                  const std::vector<std::size_t>& places);

  // Both are numbered in the order of their first matches.
  Numbers documents_;
  Numbers matched_queries_;
  std::vector<PlotAxis::Record> queries_;
  std::vector<Diagonal> diagonals_;
  bool is_dna_;
};

}  // namespace sufx::cli
