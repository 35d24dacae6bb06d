#include <cerrno>
#include <fstream>
#include <system_error>

#include "options/common.h"
#include "options/dna.h"
#include "options/reading.h"
#include "print/dot_plot.h"
#include "print/matches.h"
#include "print/messages.h"
#include "print/progress_display.h"

namespace sufx::cli {
namespace {

void add_match_options(po::options_description& options) {
  options.add_options()                                                                           //
      ("min-length", word_of("N"), "the fewest bytes in a match (default 20)")                    //
      ("unique", "only the matches that occur once in the index and once in their query")         //
      ("coverage", "print only the share of FILE that matches cover, from 0 to 1")                //
      ("per-query", "print a tab-separated row for every query: QUERY, BYTES and COVERED_BYTES")  //
      ("plot", word_of("FILE"), "also draw the matches as a dot plot in FILE, which ends in .svg");
  add_dna_options(options,
                  "match DNA on both strands, in any case and never at an N, and print PAF");
  add_input_options(options);
  add_json_option(options);
}

/// Passes the queries to `finder`. If the last came whole, the answers still hold after bad input,
/// and its error is returned instead of thrown.
std::optional<Error> feed_queries(const std::string& path, const Arguments& arguments,
                                  MatchFinder& finder) {
  const InputOptions options = input_options(arguments);
  bool is_whole = false;
  const auto start = [&, is_dna = arguments.has("dna")](const TextHead& head) {
    is_whole = head.comes_whole;
    if (!is_dna || !head.id || head.id->empty()) return finder.start(std::string(head.name));
    finder.start(std::string(head.member).append(head.member.empty() ? "" : "#").append(*head.id));
  };
  try {
    read_texts(path, options, arguments.setting, start,
               [&](std::string_view piece) { finder.append(piece); });
  } catch (const Error& error) {
    if (!is_whole || error.kind() != Error::Kind::kBadInput) throw;
    return error;
  }
  return std::nullopt;
}

/// The extension keeps a forgotten operand from being overwritten.
std::optional<DotPlot> plot_for(const Arguments& arguments) {
  if (!arguments.has("plot")) return std::nullopt;
  if (!arguments.value("plot").ends_with(".svg"))
    throw Error("--plot: '" + arguments.value("plot") + "' does not end in .svg");
  return DotPlot(arguments.has("dna"));
}

void write_plot(const std::string& path, const std::string& svg) {
  std::ofstream file(path);
  if (file << svg << std::flush) return;
  const std::error_code cause(errno, std::generic_category());
  throw Error(Error::Kind::kSystem, path + ": cannot write: " + cause.message(), cause);
}

Status run_match(const Index& index, const Arguments& arguments, Output& out) {
  refuse_together(arguments, "per-query", {"coverage"});
  const bool json = arguments.has("json");
  const bool prints_queries = arguments.has("per-query");
  const bool prints_matches = !prints_queries && !arguments.has("coverage");
  const MatchOptions options{number_of(arguments, "min-length").value_or(20), strands_of(arguments),
                             arguments.has("unique"), report};
  std::optional<DotPlot> plot = plot_for(arguments);
  ProgressDisplay display(out);
  const std::function<void(const Match&)> visit = [&](const Match& match) {
    if (plot) plot->add(match);
    if (!prints_matches) return;
    display.clear();
    print_match(match, options.dna.has_value(), json, out);
  };
  const std::function<void(const QueryCoverage&)> visit_query = [&](const QueryCoverage& found) {
    if (plot) plot->add(found);
    if (!prints_queries) return;
    display.clear();
    print_query_coverage(found, json, out);
  };
  MatchFinder finder(index.with(display.control()), options,
                     prints_matches || plot ? visit : nullptr,
                     prints_queries || plot ? visit_query : nullptr);
  const std::string path = arguments.operands.empty() ? "-" : arguments.operands[0];
  const std::optional<Error> failure = feed_queries(path, arguments, finder);
  const Coverage coverage = finder.finish();
  display.clear();
  if (arguments.has("coverage")) print_coverage(coverage, json, out);
  if (plot)
    write_plot(arguments.value("plot"), plot->svg(index, path == kStandardInput ? "stdin" : path));
  if (failure) throw Error(*failure);
  if (!options.dna) mention_dna(index, {}, out);
  return coverage.covered > 0 ? Status::kDone : Status::kNothingFound;
}

}  // namespace

const Verb kMatch = {
    "match",
    "[FILE]",
    0,
    1,
    "print the passages that a file shares with the index",
    "Prints a tab-separated row for each maximal exact match between FILE and the\n"
    "documents: QUERY, QUERY_OFFSET, NAME, OFFSET and LENGTH. With no FILE, or with\n"
    "'-', it reads standard input. Each record of FASTA, FASTQ or JSON Lines is a query.",
    "sufx match reference.sufx --dna strain.fa >strain.paf\n"
    "sufx match reference.sufx --dna --unique strain.fa --coverage --plot dots.svg\n"
    "sufx match --min-length 50 --coverage training.sufx benchmark.txt\n"
    "sufx match --per-query training.sufx questions.jsonl --field question",
    add_match_options,
    run_match};

}  // namespace sufx::cli
