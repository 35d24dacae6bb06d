// Options and operands that several verbs share.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "indexer/format/index.h"
#include "indexer/write/options.h"
#include "tools/sufx/verb.h"

namespace sufx::cli {

/// A whole number, which may end in K, M or G. Throws `Error`, naming `option`.
[[nodiscard]] std::uint64_t parse_size(std::string_view text, std::string_view option);

void add_json_option(po::options_description& options);

void add_write_options(po::options_description& options);
[[nodiscard]] WriteOptions write_options(const Arguments& arguments);

/// Runs housekeeping whose failure takes nothing from the work that is committed.
void tidy_or_warn(const std::function<void()>& tidy);

/// The error for an operand that names no document of the index at `path`.
[[nodiscard]] Error no_such_document(const std::string& path, const std::string& name);

}  // namespace sufx::cli
