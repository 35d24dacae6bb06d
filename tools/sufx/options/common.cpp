#include "options/common.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "command.h"
#include "print/messages.h"

namespace sufx::cli {

std::uint64_t parse_size(std::string_view text, std::string_view option) {
  std::string_view digits = text;
  unsigned shift = 0;
  if (const std::size_t unit =
          text.empty() ? text.npos : std::string_view("KkMmGgTt").find(text.back());
      unit != std::string_view::npos) {
    shift = 10 * static_cast<unsigned>(unit / 2 + 1);
    digits.remove_suffix(1);
  }
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  if (error == std::errc::result_out_of_range || number > UINT64_MAX >> shift) {
    throw Error(fmt::format("{}: '{}' is too large", option, text));
  }
  if (error != std::errc() || end != digits.end()) {
    throw Error(fmt::format("{}: '{}' is not a whole number, such as 100 or 64K", option, text));
  }
  return number << shift;
}

std::optional<std::uint64_t> number_of(const Arguments& arguments, const std::string& option) {
  if (!arguments.has(option)) return std::nullopt;
  return parse_size(arguments.value(option), "--" + option);
}

void refuse_together(const Arguments& arguments, const std::string& option,
                     std::initializer_list<const char*> others) {
  for (const char* const other : others) {
    if (arguments.has(option) && arguments.has(other)) {
      throw Error(fmt::format("{} cannot go with {}", arguments.spelled.at(option),
                              arguments.spelled.at(other)));
    }
  }
}

std::uint64_t parse_offset(std::string_view text, std::string_view name, std::uint64_t size) {
  return clip({parse_size(text, "OFFSET"), UINT64_MAX}, name, size).begin;
}

Range parse_range(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) {
    throw Error(fmt::format("the range '{}' is not START:END, such as 100:200", text));
  }
  Range range{0, UINT64_MAX};
  if (colon > 0) range.begin = parse_size(text.substr(0, colon), "the range's START");
  if (colon + 1 < text.size()) range.end = parse_size(text.substr(colon + 1), "the range's END");
  if (range.begin > range.end)
    throw Error(fmt::format("the range '{}' ends before it starts", text));
  return range;
}

Range clip(Range range, std::string_view name, std::uint64_t size) {
  if (range.begin > size) {
    throw Error(fmt::format("offset {} is past the end of '{}', which has {}", range.begin, name,
                            counted(size, "byte")));
  }
  return {range.begin, std::min(range.end, size)};
}

po::value_semantic* word_of(const char* name) { return po::value<std::string>()->value_name(name); }

po::value_semantic* words_of(const char* name) {
  return po::value<std::vector<std::string>>()->value_name(name)->composing();
}

void add_range_option(po::options_description& options) {
  options.add_options()("range", word_of("START:END"),
                        "only the bytes from START up to END, counting from 0; either may be left "
                        "out");
}

Range range_of(const Arguments& arguments) {
  return parse_range(arguments.has("range") ? arguments.value("range") : ":");
}

void add_edit_options(po::options_description& options, const char* meaning) {
  options.add_options()                       //
      ("max-edits,k", word_of("N"), meaning)  //
      ("bytes", "take the text as bytes, not as UTF-8 characters");
}

std::uint64_t most_edits(const Arguments& arguments) {
  return parse_size(arguments.value("max-edits"), "-k, --max-edits");
}

EditKinds edit_kinds(const Arguments& arguments) {
  if (!arguments.has("mismatches")) return EditKinds::kAll;
  if (!arguments.has("max-edits")) throw Error("--mismatches needs -k N to say how many");
  return EditKinds::kSubstitutions;
}

Unit unit_of(const Arguments& arguments) {
  return arguments.has("bytes") ? Unit::kBytes : Unit::kCharacters;
}

void add_color_option(po::options_description& options) {
  options.add_options()("color", word_of("auto|always|never"),
                        "when to colour (default auto: at a terminal, unless NO_COLOR is set)");
}

std::string_view environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool likes_colour() {
  return environment_variable("NO_COLOR").empty() && environment_variable("TERM") != "dumb";
}

Palette palette_for(const Arguments& arguments, const Output& out) {
  const std::string when = arguments.has("color") ? arguments.value("color") : "auto";
  if (when != "always" && when != "never" && when != "auto") {
    throw Error("--color: '" + when + "' is not always, never or auto");
  }
  const bool has_colour =
      when == "always" || (when == "auto" && out.is_terminal() && likes_colour());
  return has_colour ? Palette::colours() : Palette();
}

void add_json_option(po::options_description& options) {
  options.add_options()("json", "print one JSON object a line");
}

void add_write_options(po::options_description& options) {
  options.add_options()  //
      ("segment-size", word_of("SIZE"),
       "text per segment, from 1K to 1G (default 128M, and less at the end if that lets threads "
       "share the work); smaller segments take less memory to build")  //
      ("threads", word_of("N"),
       "segments to build at once (default: one for each core, as memory allows)")  //
      ("polp", word_of("packed|general"),
       "the structure that orders the suffixes: packed (default), or general, which gives the same "
       "file with several times the time and memory");
}

WriteOptions write_options(const Arguments& arguments, Control control) {
  const std::optional<std::uint64_t> threads = number_of(arguments, "threads");
  if (threads == 0U) throw Error("the number of threads must be at least 1");
  WriteOptions options{
      .segment_size = number_of(arguments, "segment-size"),
      .threads = static_cast<unsigned>(std::min<std::uint64_t>(threads.value_or(0), 1024)),
      .notify = report,
      .control = std::move(control),
      .pins_path = false,
      .answer = answer_client};
  if (arguments.has("polp") && arguments.value("polp") != "packed") {
    if (arguments.value("polp") != "general") {
      throw Error("--polp: '" + arguments.value("polp") + "' is not packed or general");
    }
    options.polp = PolpKind::kGeneral;
  }
  options.check();
  return options;
}

}  // namespace sufx::cli
