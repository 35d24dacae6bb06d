// Reading the files that a query names.
#pragma once

#include <functional>
#include <string>

#include "parse/verb.h"
#include "sufx/files.h"

namespace sufx::cli {

/// Adds `--encoding`, `--format`, `--field` and `--id-field`. `what` is the input that they apply
/// to.
void add_decoding_options(po::options_description& options, const std::string& what);
/// Adds those and `--bare-cr`.
void add_input_options(po::options_description& options);
[[nodiscard]] InputOptions input_options(const Arguments& arguments);

/// Calls the library's `read_texts`, unless `setting` does not allow reading `path`.
void read_texts(const std::string& path, const InputOptions& options, Setting setting,
                const std::function<void(const TextHead&)>& start,
                const std::function<void(std::string_view)>& append);

}  // namespace sufx::cli
