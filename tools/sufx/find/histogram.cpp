#include "find/histogram.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sufx::cli {
namespace {

constexpr double kLongestBar = 48;

std::string bar_of(double share) {
  constexpr std::array kEighths = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const auto eighths = static_cast<std::size_t>(std::ceil(share * kLongestBar * 8));
  std::string bar;
  for (std::size_t whole = 0; whole < eighths / 8; ++whole) bar += "█";
  return bar + kEighths.at(eighths % 8);
}

void print_bars(std::span<const TimeBin> bins, const LineColours& colours, Output& out) {
  using namespace std::chrono_literals;
  const std::uint64_t most = std::ranges::max(bins, {}, &TimeBin::lines).lines;
  const Time::duration width = bins[0].end - bins[0].begin;
  const std::size_t shown = width > 12h ? 10 : width >= 1min ? 16 : 19;
  for (const TimeBin& bin : bins) {
    out.write(fmt::format("{}  {:>{}}  {}{}{}\n", format_time(bin.begin).substr(0, shown),
                          bin.lines, std::to_string(most).size(), colours.number,
                          bar_of(static_cast<double>(bin.lines) / static_cast<double>(most)),
                          colours.plain));
  }
}

}  // namespace

void print_histogram(std::span<const TimeBin> bins, const FindOptions& options, Output& out) {
  if (out.is_terminal() && !options.json && !bins.empty())
    return print_bars(bins, options.layout.colours, out);
  for (const auto& [begin, end, lines] : bins) {
    const std::string start = format_time(begin);
    if (options.json) {
      const std::string stop = format_time(end);
      out.object({{"start", start}, {"end", stop}, {"count", lines}});
    } else {
      out.write(start).write("\t").number(lines).write("\n");
    }
  }
}

}  // namespace sufx::cli
