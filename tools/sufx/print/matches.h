// The rows of `match`.
#pragma once

#include "print/output.h"
#include "sufx/query.h"

namespace sufx::cli {

/// A match of DNA is a line of PAF, unless `json` is set.
void print_match(const Match& match, bool is_dna, bool json, Output& out);
void print_coverage(Coverage coverage, bool json, Output& out);
void print_query_coverage(const QueryCoverage& found, bool json, Output& out);

}  // namespace sufx::cli
