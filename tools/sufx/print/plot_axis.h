// One axis of a dot plot: records laid end to end, with their names and a scale.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sufx::cli {

/// Returns `text` as XML's character data, cut to `most` characters.
[[nodiscard]] std::string plot_label(std::string_view text, std::size_t most);

/// The plot is a square, with its origin at the lower left corner, and y grows downward as in SVG.
class PlotAxis {
 public:
  static constexpr int kSide = 720;

  struct Record {
    std::string name;
    std::uint64_t size = 0;
  };

  explicit PlotAxis(std::vector<Record> records);

  /// Returns the distance from the origin, from 0 to `kSide`.
  [[nodiscard]] double place(std::size_t record, std::uint64_t offset) const {
    return static_cast<double>(starts_[record] + offset) * scale_;
  }

  /// Draws the scale and title on one side, and the names on the other. `unit` is such as "b".
  [[nodiscard]] std::string svg(bool is_vertical, std::string_view title,
                                std::string_view unit) const;

  /// Returns the height that the names take above a horizontal axis.
  [[nodiscard]] int room_for_names() const;

 private:
  [[nodiscard]] double width_of_name(std::size_t record) const;
  [[nodiscard]] bool fits_its_name(std::size_t record) const;
  [[nodiscard]] std::string ticks(bool is_vertical, std::string_view unit) const;
  [[nodiscard]] std::string names(bool is_vertical) const;

  std::vector<Record> records_;
  std::vector<std::uint64_t> starts_{0};
  double scale_ = 0;
};

}  // namespace sufx::cli
