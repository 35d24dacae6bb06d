#include <fmt/format.h>

#include "options/common.h"
#include "options/reading.h"
#include "print/progress_display.h"

namespace sufx::cli {
namespace {

void add_match_options(po::options_description& options) {
  options.add_options()  //
      ("min-length", word_of("N"),
       "the fewest bytes in a match (default 20)")                                  //
      ("coverage", "print only the share of FILE that matches cover, from 0 to 1")  //
      ("per-query", "print a tab-separated row for every query: QUERY, BYTES and COVERED_BYTES");
  add_input_options(options);
  add_json_option(options);
}

void print_match(const Match& match, bool json, Output& out) {
  if (json) {
    out.object({{"query", match.query},
                {"query_offset", match.query_offset},
                {"path", match.document},
                {"offset", match.offset},
                {"length", match.length}});
    return;
  }
  out.write(out.as_cell(match.query)).write("\t").number(match.query_offset).write("\t");
  out.write(out.as_cell(match.document)).write("\t").number(match.offset).write("\t");
  out.number(match.length).write("\n");
}

void print_coverage(Coverage coverage, bool json, Output& out) {
  const double share = static_cast<double>(coverage.covered) /
                       static_cast<double>(std::max<std::uint64_t>(coverage.total, 1));
  if (json) {
    out.object({{"coverage", share},
                {"covered_bytes", coverage.covered},
                {"query_bytes", coverage.total}});
    return;
  }
  // Never round partial coverage to 0 or 1.
  const bool is_partial = coverage.covered > 0 && coverage.covered < coverage.total;
  out.write(fmt::format("{:.6f}\n", is_partial ? std::clamp(share, 1e-6, 1 - 1e-6) : share));
}

void print_query_coverage(const QueryCoverage& found, bool json, Output& out) {
  if (!json) {
    out.write(out.as_cell(found.query)).write("\t").number(found.bytes.total).write("\t");
    out.number(found.bytes.covered).write("\n");
    return;
  }
  JsonText::Array list;
  for (const auto [begin, end] : found.ranges) list.add({fmt::format("[{},{}]", begin, end)});
  const JsonText ranges = list.take();
  out.object({{"query", found.query},
              {"query_bytes", found.bytes.total},
              {"covered_bytes", found.bytes.covered},
              {"ranges", &ranges}});
}

Status run_match(const Index& index, const Arguments& arguments, Output& out) {
  refuse_together(arguments, "per-query", {"coverage"});
  const bool json = arguments.has("json");
  const std::uint64_t min_length = number_of(arguments, "min-length").value_or(20);
  ProgressDisplay display(out);
  std::function<void(const Match&)> visit;
  std::function<void(const QueryCoverage&)> visit_query;
  if (arguments.has("per-query")) {
    visit_query = [&](const QueryCoverage& found) {
      display.clear();
      print_query_coverage(found, json, out);
    };
  } else if (!arguments.has("coverage")) {
    visit = [&](const Match& match) {
      display.clear();
      print_match(match, json, out);
    };
  }
  MatchFinder finder(index.with(display.control()), min_length, visit, visit_query);
  const InputOptions options = input_options(arguments);
  bool has_query = false;
  std::optional<Error> failure;
  try {
    read_texts(
        arguments.operands.empty() ? "-" : arguments.operands[0], options, arguments.setting,
        [&](const TextHead& head) {
          has_query = true;
          finder.start(std::string(head.name));
        },
        [&](std::string_view piece) { finder.append(piece); });
  } catch (const Error& error) {
    // A record of JSON Lines comes whole or not at all, so the answers for the others still hold.
    if (options.field.empty() || !has_query || error.kind() != Error::Kind::kBadInput) throw;
    failure = error;
  }
  const Coverage coverage = finder.finish();
  display.clear();
  if (arguments.has("coverage")) print_coverage(coverage, json, out);
  if (failure) throw Error(*failure);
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
    "'-', it reads standard input. Each record of FASTA or JSON Lines is a query.",
    "sufx match reference.sufx strain.fa\n"
    "sufx match --min-length 50 --coverage training.sufx benchmark.txt\n"
    "sufx match --per-query training.sufx questions.jsonl --field question",
    add_match_options,
    run_match};

}  // namespace sufx::cli
