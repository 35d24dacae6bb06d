#include "tools/sufx/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "tools/sufx/print/messages.h"

namespace sufx::cli {

std::uint64_t parse_size(std::string_view text, std::string_view option) {
  std::string_view digits = text;
  unsigned shift = 0;
  if (const std::size_t unit =
          text.empty() ? text.npos : std::string_view("KkMmGg").find(text.back());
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

void add_json_option(po::options_description& options) {
  options.add_options()("json", "print one JSON object a line");
}

void add_write_options(po::options_description& options) {
  options.add_options()  //
      ("segment-size", po::value<std::string>()->value_name("SIZE"),
       "text per segment, from 1K to 1G (default 128M); building one takes about 7 times as much "
       "memory")  //
      ("threads", po::value<std::string>()->value_name("N"),
       "segments to build at once (default: one for each core, as memory allows)");
}

WriteOptions write_options(const Arguments& arguments) {
  WriteOptions options{.notify = report};
  if (arguments.has("segment-size")) {
    options.segment_size = parse_size(arguments.value("segment-size"), "--segment-size");
  }
  if (arguments.has("threads")) {
    const std::uint64_t threads = parse_size(arguments.value("threads"), "--threads");
    options.threads = static_cast<unsigned>(std::min<std::uint64_t>(threads, 1024));
  }
  options.check();
  return options;
}

void tidy_or_warn(const std::function<void()>& tidy) {
  try {
    tidy();
  } catch (const std::exception& error) {
    report("warning: the change is stored, but the index could not be tidied: " + describe(error));
  }
}

Error no_such_document(const std::string& path, const std::string& name) {
  return Error{fmt::format(
      "{}: no document is named '{}'; 'sufx ls' lists them, and with --json their newest versions",
      path, name)};
}

}  // namespace sufx::cli
