// Options and operands that several verbs share.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "parse/verb.h"
#include "print/palette.h"
#include "sufx/writer.h"

namespace sufx::cli {

/// Parses a whole number, which may end in K, M, G or T. Throws an `Error` that names `option`.
[[nodiscard]] std::uint64_t parse_size(std::string_view text, std::string_view option);

/// Returns the numeric value of a long option, if it was given.
[[nodiscard]] std::optional<std::uint64_t> number_of(const Arguments& arguments,
                                                     const std::string& option);

/// Returns what `parse` makes of a long option's value, if it was given. An `Error` names the
/// option.
template <class Parse>
[[nodiscard]] auto parsed(const Arguments& arguments, const std::string& option, Parse parse)
    -> std::optional<decltype(parse(std::string_view()))> {
  if (!arguments.has(option)) return std::nullopt;
  try {
    return parse(arguments.value(option));
  } catch (const Error& error) {
    throw Error("--" + option + ": " + error.what());
  }
}

/// Throws `Error`, naming both, if the long `option` comes with one of the `others`.
void refuse_together(const Arguments& arguments, const std::string& option,
                     std::initializer_list<const char*> others);

/// Parses an offset from 0 to `size`, inclusive, in the text called `name`.
[[nodiscard]] std::uint64_t parse_offset(std::string_view text, std::string_view name,
                                         std::uint64_t size);

/// Parses START:END. A missing START is 0, and a missing END is `UINT64_MAX`.
[[nodiscard]] Range parse_range(std::string_view text);
/// Cuts `range` off at the end of the text called `name`. Throws `Error` if it starts after that.
[[nodiscard]] Range clip(Range range, std::string_view name, std::uint64_t size);

/// Declares an option's value. A `name` such as `a|b` lists the allowed values.
[[nodiscard]] po::value_semantic* word_of(const char* name);
/// Declares the value of an option that may be repeated.
[[nodiscard]] po::value_semantic* words_of(const char* name);

void add_range_option(po::options_description& options);
[[nodiscard]] Range range_of(const Arguments& arguments);

/// Adds `-k` and `--bytes`.
void add_edit_options(po::options_description& options, const char* meaning);
[[nodiscard]] std::uint64_t most_edits(const Arguments& arguments);
[[nodiscard]] EditKinds edit_kinds(const Arguments& arguments);
[[nodiscard]] Unit unit_of(const Arguments& arguments);

/// Returns "" for a variable that is not set.
[[nodiscard]] std::string_view environment_variable(const char* name);

/// Whether the environment allows colour where none is asked for.
[[nodiscard]] bool likes_colour();
void add_color_option(po::options_description& options);
[[nodiscard]] Palette palette_for(const Arguments& arguments, const Output& out);

void add_json_option(po::options_description& options);

void add_write_options(po::options_description& options);
[[nodiscard]] WriteOptions write_options(const Arguments& arguments, Control control = {});

}  // namespace sufx::cli
