// Options and operands that several verbs share.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "indexer/format/index.h"
#include "indexer/text/characters.h"
#include "indexer/write/options.h"
#include "tools/sufx/print/palette.h"
#include "tools/sufx/verb.h"

namespace sufx::cli {

/// A whole number, which may end in K, M or G. Throws `Error`, naming `option`.
[[nodiscard]] std::uint64_t parse_size(std::string_view text, std::string_view option);

/// The number that a long option gives, if it is there.
[[nodiscard]] std::optional<std::uint64_t> number_of(const Arguments& arguments,
                                                     const std::string& option);

/// Throws `Error`, naming both, if the long `option` comes with one of the `others`.
void refuse_together(const Arguments& arguments, const std::string& option,
                     std::initializer_list<const char*> others);

/// An offset of the text called `name`, which has `size` bytes, or its end.
[[nodiscard]] std::uint64_t parse_offset(std::string_view text, std::string_view name,
                                         std::uint64_t size);

/// Bytes of a text, from `begin` up to `end`.
struct Range {
  std::uint64_t begin = 0;
  std::uint64_t end = UINT64_MAX;

  /// START:END, either of which may be left out.
  [[nodiscard]] static Range parse(std::string_view text);
  /// Cut off at the end of a text. Throws `Error` if it starts after that.
  [[nodiscard]] Range within(std::string_view name, std::uint64_t size) const;
};

/// The value of an option that may be repeated.
[[nodiscard]] po::value_semantic* words_of(const char* name);

void add_range_option(po::options_description& options);
[[nodiscard]] Range range_of(const Arguments& arguments);

/// `-k` and `--bytes`.
void add_edit_options(po::options_description& options, const char* meaning);
[[nodiscard]] std::uint64_t most_edits(const Arguments& arguments);
[[nodiscard]] Unit unit_of(const Arguments& arguments);

void add_color_option(po::options_description& options);
[[nodiscard]] Palette palette_for(const Arguments& arguments, const Output& out);

void add_json_option(po::options_description& options);

void add_write_options(po::options_description& options);
[[nodiscard]] WriteOptions write_options(const Arguments& arguments);

/// Runs housekeeping whose failure takes nothing from the work that is committed.
void tidy_or_warn(const std::function<void()>& tidy);

/// The error for an operand that names no document.
[[nodiscard]] Error no_such_document(const Index& index, const std::string& name);
/// Throws that if there is none.
[[nodiscard]] Document document_named(const Index& index, const std::string& name);

}  // namespace sufx::cli
