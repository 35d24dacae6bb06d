// Reading the files that a query names.
#pragma once

#include <functional>
#include <string>

#include "indexer/decode/input.h"
#include "tools/sufx/parse/verb.h"

namespace sufx::cli {

void add_encoding_option(po::options_description& options, std::string_view of_what);
/// That, `--format` and `--bare-cr`.
void add_input_options(po::options_description& options);
[[nodiscard]] InputOptions input_options(const Arguments& arguments);

/// Calls `start(name, member)` for each text of the file at `path`, or of standard input for `-`,
/// and then `append` for its pieces. `member` is empty unless the file is an archive. Throws
/// `Error` if it cannot be read to its end, or not from here.
void read_texts(const std::string& path, const InputOptions& options, Setting setting,
                const std::function<void(const std::string&, std::string_view)>& start,
                const std::function<void(std::string_view)>& append);

}  // namespace sufx::cli
