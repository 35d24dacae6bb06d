#include "print/matches.h"

#include <fmt/format.h>

#include <algorithm>

namespace sufx::cli {
namespace {

void print_dna_match(const Match& match, bool json, Output& out) {
  const std::string_view strand = match.is_reverse ? "-" : "+";
  if (json) {
    out.object({{"query", match.query},
                {"query_offset", match.query_offset},
                {"path", match.document},
                {"offset", match.offset},
                {"length", match.length},
                {"strand", strand},
                {"id", match.record},
                {"query_bytes", match.query_size},
                {"bytes", match.document_size}});
    return;
  }
  out.write(fmt::format("{0}\t{1}\t{2}\t{3}\t{4}\t{5}\t{6}\t{7}\t{8}\t{9}\t{9}\t255\n",
                        out.as_cell(match.query), match.query_size, match.query_offset,
                        match.query_offset + match.length, strand, out.as_cell(match.record),
                        match.document_size, match.offset, match.offset + match.length,
                        match.length));
}

}  // namespace

void print_match(const Match& match, bool is_dna, bool json, Output& out) {
  if (is_dna) return print_dna_match(match, json, out);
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

}  // namespace sufx::cli
