#include "grep/colours.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <vector>

namespace sufx::cli {
namespace {

constexpr std::string_view kReset = "\x1b[0m";

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> fields;
  for (std::size_t at = 0; at <= text.size(); at += fields.back().size() + 1)
    fields.push_back(text.substr(at, text.find(separator, at) - at));
  return fields;
}

/// One of the eight basic colours, or the parameters that follow 38 or 48 in an escape.
struct Colour {
  std::optional<unsigned> basic{};
  std::string extended{};

  static std::optional<Colour> parse(std::string_view name) {
    constexpr std::array<std::string_view, 8> kBasic = {"black", "red",     "green", "yellow",
                                                        "blue",  "magenta", "cyan",  "white"};
    if (const auto* const found = std::ranges::find(kBasic, name); found != kBasic.end())
      return Colour{static_cast<unsigned>(found - kBasic.begin())};
    const std::vector<std::string_view> numbers = split_at(name, ',');
    Colour colour{{}, numbers.size() == 1 ? "5" : "2"};
    for (const std::string_view number : numbers) {
      const bool is_hex = number.starts_with("0x");
      std::uint8_t value = 0;
      const auto [end, error] =
          std::from_chars(number.begin() + (is_hex ? 2 : 0), number.end(), value, is_hex ? 16 : 10);
      if (error != std::errc() || end != number.end()) return std::nullopt;
      colour.extended += ';' + std::to_string(value);
    }
    return numbers.size() == 1 || numbers.size() == 3 ? std::optional(colour) : std::nullopt;
  }

  /// `layer` is '3' for the foreground, and '4' for the background.
  [[nodiscard]] std::string escape(char layer, bool is_intense) const {
    const std::string rest = !basic       ? "8;" + extended
                             : is_intense ? "8;5;" + std::to_string(*basic + 8)
                                          : std::to_string(*basic);
    return std::string("\x1b[") + layer + rest + 'm';
  }
};

struct Style {
  std::optional<Colour> foreground{};
  std::optional<Colour> background{};
  bool is_bold = false;
  bool is_underlined = false;
  bool is_intense = false;

  /// Returns whether the words make sense.
  bool change(std::string_view attribute, std::string_view value) {
    if (attribute == "fg") return (foreground = Colour::parse(value)).has_value();
    if (attribute == "bg") return (background = Colour::parse(value)).has_value();
    const bool is_set = !value.starts_with("no");
    value.remove_prefix(is_set ? 0 : 2);
    if (value == "bold") is_bold = is_set;
    if (value == "underline") is_underlined = is_set;
    if (value == "intense") is_intense = is_set;
    return attribute == "style" && (value == "bold" || value == "underline" || value == "intense");
  }

  [[nodiscard]] std::string escape() const {
    return std::string(kReset) + (is_bold ? "\x1b[1m" : "") + (is_underlined ? "\x1b[4m" : "") +
           (foreground ? foreground->escape('3', is_intense) : "") +
           (background ? background->escape('4', is_intense) : "");
  }
};

}  // namespace

LineColours ripgrep_colours(std::span<const std::string> specifications) {
  std::map<std::string_view, Style> styles = {{"path", {Colour::parse("magenta")}},
                                              {"line", {Colour::parse("green")}},
                                              {"column", {}},
                                              {"match", {Colour::parse("red"), {}, true}}};
  for (const std::string& specification : specifications) {
    const std::vector<std::string_view> fields = split_at(specification, ':');
    const auto style = styles.find(fields[0]);
    if (style != styles.end() && fields.size() == 2 && fields[1] == "none") {
      style->second = {};
    } else if (style == styles.end() || fields.size() != 3 ||
               !style->second.change(fields[1], fields[2])) {
      throw Error("--colors: '" + specification +
                  "' is not like match:fg:blue, line:style:bold or path:none");
    }
  }
  const std::string hit = styles["match"].escape();
  return {styles["path"].escape(), styles["line"].escape(), styles["column"].escape(),
          hit == kReset ? "" : hit, std::string(kReset)};
}

}  // namespace sufx::cli
