#include "options/common.h"
#include "options/dna.h"
#include "options/patterns.h"

namespace sufx::cli {
namespace {

void add_count_options(po::options_description& options) {
  add_pattern_options(options);
  add_case_and_word_options(options);
  add_document_glob_option(options);
  add_dna_options(options, "count the sites of IUPAC codes on both strands of DNA, in any case");
  add_json_option(options);
}

Status run_count(const Index& index, const Arguments& arguments, Output& out) {
  const auto [patterns, names] = patterns_of(arguments);
  const bool is_dna = strands_of(arguments).has_value();
  const Query query = is_dna ? Query() : literal_query(patterns, arguments);
  const std::vector<std::uint64_t> counts =
      is_dna ? index.count_sites(site_query(patterns, arguments)) : index.count_hits(query);
  const std::vector<std::string>& labels = is_dna ? names : patterns;
  const bool json = arguments.has("json");
  const bool is_alone = patterns.size() == 1 && !arguments.has("file");
  for (std::size_t at = 0; at < patterns.size(); ++at) {
    if (json) {
      out.object({{"count", counts[at]}, {"pattern", labels[at]}});
    } else {
      out.number(counts[at]).write(is_alone ? "" : '\t' + out.as_cell(labels[at])).write("\n");
    }
  }
  if (!is_dna) mention_dna(index, patterns, out);
  if (std::ranges::count(counts, 0) < std::ssize(counts)) return Status::kDone;
  mention_globs(index, query, out);
  mention_expressions(patterns, "'find -coE'", out);
  return Status::kNothingFound;
}

}  // namespace

const Verb kCount = {
    "count",
    "PATTERN...",
    0,
    Verb::kAny,
    "count the occurrences of patterns",
    "Counts occurrences, overlapping ones too. For one pattern it prints the number,\n"
    "and for several, or with -f, a tab-separated row each: COUNT and PATTERN.",
    "sufx count logs.sufx timeout\n"
    "sufx count logs.sufx ERROR WARN INFO | sort -rn\n"
    "sufx count books.sufx -iw 'the sea' -g 'novels/*'\n"
    "sufx count genome.sufx --dna -f primers.fa",
    add_count_options,
    run_count};

}  // namespace sufx::cli
