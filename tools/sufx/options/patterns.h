// The patterns of `find` and `count`: operands, -e and -f.
#pragma once

#include <string>
#include <vector>

#include "parse/verb.h"
#include "sufx/inputs.h"
#include "sufx/query.h"

namespace sufx::cli {

struct Patterns {
  void add(std::string_view text, std::string_view name = {}) {
    texts.emplace_back(text);
    names.emplace_back(name.empty() ? text : name);
  }

  std::vector<std::string> texts;
  /// For each pattern, the id of its record, or else itself.
  std::vector<std::string> names;
};

void add_pattern_options(po::options_description& options);
/// Adds -i, -s, -w and -x.
void add_case_and_word_options(po::options_description& options);
/// Adds -g.
void add_document_glob_option(po::options_description& options);

/// Returns a query for `patterns` that obeys those five options.
[[nodiscard]] Query literal_query(std::vector<std::string> patterns, const Arguments& arguments);

/// Returns the patterns from the operands, then -e, and then each -f file. A file has one per
/// non-blank line, or per record. Throws `Error` if none of the three sources is given.
[[nodiscard]] Patterns patterns_of(const Arguments& arguments);

/// For a literal search that found nothing: if a pattern looks like an expression, tells a user at
/// a terminal that `remedy` would read it as one.
void mention_expressions(std::span<const std::string> patterns, std::string_view remedy,
                         const Output& out);

/// For a search that found nothing: tells a user at a terminal if -g has left no document.
void mention_globs(const Index& index, const Query& query, const Output& out);

/// Returns the lines of a file of patterns, without their LF or CRLF, or else its whole records.
[[nodiscard]] Patterns read_patterns(const std::string& path, const InputOptions& options,
                                     Setting setting);

}  // namespace sufx::cli
