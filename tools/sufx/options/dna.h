// What `find`, `count` and `match` share under --dna.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "parse/verb.h"

namespace sufx::cli {

/// Adds --dna, with this meaning, and --forward.
void add_dna_options(po::options_description& options, const char* meaning);
/// Returns none without --dna.
[[nodiscard]] std::optional<Strands> strands_of(const Arguments& arguments);

/// Returns the query of `find --dna` or `count --dna`. Throws `Error` for an option that has no
/// meaning there.
[[nodiscard]] SiteQuery site_query(std::vector<std::string> patterns, const Arguments& arguments);

/// For a search without --dna: if the index begins with records of DNA and `patterns` could be
/// bases, tells a user at a terminal about --dna, once in a process.
void mention_dna(const Index& index, std::span<const std::string> patterns, Output& out);

}  // namespace sufx::cli
