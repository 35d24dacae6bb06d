#include "print/plot_axis.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <numeric>

#include "print/escape.h"
#include "sufx/characters.h"

namespace sufx::cli {
namespace {

constexpr double kLabelHeight = 14;
constexpr double kLetterWidth = 7.5;
constexpr std::size_t kLongestLabel = 22;

/// Returns the least of 1, 2, 5, 10, 20 and so on that cuts `size` into at most eight.
std::uint64_t tick_step(std::uint64_t size) {
  for (std::uint64_t power = 1;; power *= 10) {
    for (const std::uint64_t step : {power, 2 * power, 5 * power}) {
      if (size / step < 8) return step;
    }
  }
}

std::string with_prefix(std::uint64_t number, std::string_view unit) {
  constexpr std::array kPrefixes = {"", "k", "M", "G", "T", "P", "E"};
  auto value = static_cast<double>(number);
  std::size_t prefix = 0;
  for (; value >= 1000; value /= 1000) ++prefix;
  return number == 0 ? "0" : fmt::format("{:g} {}{}", value, kPrefixes.at(prefix), unit);
}

}  // namespace

// The end of a long name tells more than its beginning.
std::string plot_label(std::string_view text, std::size_t most) {
  std::string label = escape_line(text);
  if (label.size() > most)
    label = "…" + label.substr(start_of_character(label, label.size() - most + 1));
  for (const auto& [plain, escaped] : {std::pair("&", "&amp;"),
                                       {"<", "&lt;"},
                                       {">", "&gt;"},
                                       {"\uFFFE", "\uFFFD"},
                                       {"\uFFFF", "\uFFFD"}})
    boost::replace_all(label, plain, escaped);
  return label;
}

PlotAxis::PlotAxis(std::vector<Record> records) : records_(std::move(records)) {
  for (const Record& record : records_) starts_.push_back(starts_.back() + record.size);
  scale_ = kSide / static_cast<double>(std::max<std::uint64_t>(starts_.back(), 1));
}

std::string PlotAxis::ticks(bool is_vertical, std::string_view unit) const {
  std::string svg;
  for (std::uint64_t at = 0; at <= starts_.back(); at += tick_step(starts_.back())) {
    svg += fmt::format(
        fmt::runtime(
            is_vertical
                ? R"(<path class="a" d="M0 -{0:.1f}h-5"/><text x="-8" y="-{0:.1f}" dy="4" text-anchor="end">{1}</text>)"
                : R"(<path class="a" d="M{0:.1f} 0v5"/><text x="{0:.1f}" y="19" text-anchor="middle">{1}</text>)"),
        static_cast<double>(at) * scale_, with_prefix(at, unit));
    svg += '\n';
  }
  return svg;
}

double PlotAxis::width_of_name(std::size_t record) const {
  return kLetterWidth * static_cast<double>(std::min(records_[record].name.size(), kLongestLabel));
}

bool PlotAxis::fits_its_name(std::size_t record) const {
  return width_of_name(record) + kLabelHeight <=
         static_cast<double>(records_[record].size) * scale_;
}

int PlotAxis::room_for_names() const {
  double room = kLabelHeight;
  for (std::size_t record = 0; record < records_.size(); ++record)
    room = std::max(room, fits_its_name(record) ? 0 : width_of_name(record));
  return static_cast<int>(room) + 20;
}

// Where names would collide, the larger record has its name.
std::string PlotAxis::names(bool is_vertical) const {
  std::vector<std::size_t> order(records_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [this](std::size_t at) { return records_[at].size; });
  std::vector<std::pair<double, double>> taken;
  std::string svg;
  for (const std::size_t at : order) {
    const auto& [name, size] = records_[at];
    const double middle = place(at, size / 2);
    const bool is_turned = !is_vertical && !fits_its_name(at);
    const double reach = (is_vertical || is_turned ? kLabelHeight : width_of_name(at)) / 2;
    if (std::ranges::any_of(taken, [&](const auto& other) {
          return std::abs(other.first - middle) < reach + other.second;
        }))
      continue;
    taken.emplace_back(middle, reach);
    svg += fmt::format(
        fmt::runtime(
            is_vertical ? R"svg(<text x="{1}" y="-{0:.1f}" dy="4">{2}</text>)svg"
            : is_turned
                ? R"svg(<text transform="translate({0:.1f} -{1}) rotate(-90)" dy="4">{2}</text>)svg"
                : R"svg(<text x="{0:.1f}" y="-{1}" text-anchor="middle">{2}</text>)svg"),
        middle, kSide + 7, plot_label(name, kLongestLabel));
    svg += '\n';
  }
  return svg;
}

std::string PlotAxis::svg(bool is_vertical, std::string_view title, std::string_view unit) const {
  std::string bounds;
  double last = 0;
  for (std::size_t record = 1; record < records_.size(); ++record) {
    if (place(record, 0) < last + 2) continue;
    last = place(record, 0);
    bounds +=
        fmt::format(fmt::runtime(is_vertical ? "M0 -{:.1f}h{}" : "M{:.1f} 0v-{}"), last, kSide);
  }
  return (bounds.empty() ? "" : R"(<path class="b" d=")" + bounds + "\"/>\n") +
         ticks(is_vertical, unit) + names(is_vertical) +
         fmt::format(
             fmt::runtime(
                 is_vertical
                     ? R"svg(<text class="t" transform="translate(-66 -{}) rotate(-90)">{}</text>)svg"
                     : R"svg(<text class="t" x="{}" y="44">{}</text>)svg"),
             kSide / 2, plot_label(title, 50)) +
         '\n';
}

}  // namespace sufx::cli
