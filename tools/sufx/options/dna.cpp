#include "options/dna.h"

#include <algorithm>
#include <atomic>

#include "options/common.h"
#include "print/messages.h"
#include "sufx/files.h"

namespace sufx::cli {
namespace {

bool looks_like_bases(std::string_view text) {
  return text.find_first_not_of("ACGTURYSWKMBDHVNacgturyswkmbdhvn") == std::string_view::npos;
}

bool begins_with_dna(const Index& index) {
  constexpr int kDocumentsTried = 16;
  constexpr std::uint64_t kBytesTried = 200;
  const auto documents = index.list();
  for (int tried = 0; tried < kDocumentsTried; ++tried) {
    const DocumentInfo* const info = documents->next();
    if (info == nullptr) break;
    const std::uint64_t begin = documents->document().dropped();
    if (info->lines == 1 && begin < info->size && info->name.find('#') != std::string::npos &&
        looks_like_bases(documents->document().view({begin, begin + kBytesTried})))
      return true;
  }
  return false;
}

}  // namespace

void add_dna_options(po::options_description& options, const char* meaning) {
  options.add_options()("dna", meaning)("forward", "with --dna, search only the forward strand");
}

std::optional<Strands> strands_of(const Arguments& arguments) {
  if (arguments.has("dna")) return arguments.has("forward") ? Strands::kForward : Strands::kBoth;
  if (arguments.has("forward")) throw Error("--forward needs --dna");
  return std::nullopt;
}

SiteQuery site_query(std::vector<std::string> patterns, const Arguments& arguments) {
  refuse_together(arguments, "dna",
                  {"regex",
                   "case-sensitive",
                   "word-regexp",
                   "line-regexp",
                   "invert-match",
                   "and",
                   "not",
                   "since",
                   "until",
                   "time-format",
                   "last",
                   "sort",
                   "histogram",
                   "max-count",
                   "count",
                   "files-with-matches",
                   "only-matching",
                   "after-context",
                   "before-context",
                   "context",
                   "offsets",
                   "heading"});
  SiteQuery query{.patterns = std::move(patterns),
                  .strands = strands_of(arguments).value(),
                  .most_edits = arguments.has("max-edits") ? most_edits(arguments) : 0,
                  .kinds = edit_kinds(arguments),
                  .notify = report};
  if (arguments.has("glob")) query.takes = documents_matching(arguments.values("glob"), true);
  return query;
}

void mention_dna(const Index& index, std::span<const std::string> patterns, Output& out) {
  static std::atomic<bool> has_told = false;
  if (out.is_terminal() && !has_told && std::ranges::all_of(patterns, looks_like_bases) &&
      begins_with_dna(index)) {
    has_told = true;
    out.flush();
    report("this searches one strand, letter for letter; --dna searches both, in any case");
  }
}

}  // namespace sufx::cli
