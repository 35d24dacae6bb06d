#include "options/patterns.h"

#include <boost/algorithm/string/trim.hpp>

#include "options/common.h"
#include "options/reading.h"
#include "print/messages.h"
#include "sufx/characters.h"
#include "sufx/files.h"

namespace sufx::cli {
namespace {

/// A dot or a parenthesis alone is too common in literals to count.
bool looks_like_an_expression(std::string_view pattern) {
  const auto has = [pattern](std::string_view any, std::size_t from) {
    return pattern.find_first_of(any, from) != std::string_view::npos;
  };
  return pattern.starts_with('^') || pattern.ends_with('$') || has("|\\", 0) || has("*+?", 1) ||
         has("]}", pattern.find_first_of("[{"));
}

}  // namespace

void mention_expressions(std::span<const std::string> patterns, std::string_view remedy,
                         const Output& out) {
  if (out.is_terminal() && std::ranges::any_of(patterns, looks_like_an_expression))
    report("nothing was found; patterns are literal, and " + std::string(remedy) +
           " reads them as expressions");
}

void mention_globs(const Index& index, const Query& query, const Output& out) {
  if (!out.is_terminal() || !query.takes) return;
  for (const auto cursor = index.list(); const DocumentInfo* const each = cursor->next();) {
    if (query.takes(each->name)) return;
  }
  report("-g has left no document to search; 'FOLDER/**' takes a folder, and 'ls' lists the names");
}

void add_pattern_options(po::options_description& options) {
  options.add_options()                                                                          //
      ("regexp,e", words_of("PATTERN"), "a pattern, which may begin with '-'; may be repeated")  //
      ("file,f", words_of("FILE"), "take patterns from FILE, one a line; '-' is standard input");
  add_decoding_options(options, "the pattern files");
}

void add_case_and_word_options(po::options_description& options) {
  options.add_options()                                                                  //
      ("ignore-case,i", "ignore case, in any script")                                    //
      ("case-sensitive,s", "heed case (the default)")                                    //
      ("word-regexp,w", "only hits with no letter, digit or underscore on either side")  //
      ("line-regexp,x", "only hits that are a whole line");
}

void add_document_glob_option(po::options_description& options) {
  options.add_options()("glob,g", words_of("GLOB"),
                        "search only the documents that match; !GLOB leaves them out");
}

Query literal_query(std::vector<std::string> patterns, const Arguments& arguments) {
  Query query{.patterns = std::move(patterns),
              .ignores_case = arguments.last_of({"ignore-case", "case-sensitive"}) == "ignore-case",
              .notify = report};
  if (const std::string_view edges = arguments.last_of({"word-regexp", "line-regexp"});
      !edges.empty()) {
    query.edges = edges == "word-regexp" ? Edges::kWords : Edges::kLines;
  }
  if (query.ignores_case && !arguments.has("bytes") &&
      !std::ranges::all_of(query.patterns, is_utf8)) {
    report(
        "warning: a pattern is not UTF-8, and -i compares it with the folded text, so hits inside "
        "characters may be wrong; 'find --bytes' folds only ASCII");
  }
  if (arguments.has("glob")) query.takes = documents_matching(arguments.values("glob"));
  return query;
}

Patterns read_patterns(const std::string& path, const InputOptions& options, Setting setting) {
  std::vector<std::pair<std::optional<std::string>, std::string>> texts;  // Each with its id.
  std::uint64_t bytes = 0;
  read_texts(
      path, options, setting, [&](const TextHead& head) { texts.emplace_back(head.id, ""); },
      [&](std::string_view piece) {
        if ((bytes += piece.size()) > Query::kMostPatternBytes)
          throw Error(path + ": a file of patterns may have 256 MiB");
        texts.back().second += piece;
      });
  Patterns patterns;
  const bool has_names = options.field.empty() || !options.id_field.empty();
  for (const auto& [id, text] : texts) {
    if (id && text.empty())
      report("warning: " + path + ": the record " + *id + " is empty, and is no pattern");
    if (id) patterns.add(text, has_names ? *id : "");
    for (std::string_view rest = text; !id && !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      patterns.add(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
    }
  }
  return patterns;
}

Patterns patterns_of(const Arguments& arguments) {
  if (arguments.operands.empty() && !arguments.has("regexp") && !arguments.has("file")) {
    throw Error("too few operands; give a PATTERN, or -e PATTERN or -f FILE");
  }
  Patterns patterns;
  for (const std::string& pattern : arguments.operands) patterns.add(pattern);
  for (const std::string& pattern : arguments.values("regexp")) patterns.add(pattern);
  InputOptions options = input_options(arguments);
  options.converts_bare_cr = true;
  if (const std::string_view option = arguments.last_of({"field", "format"});
      !option.empty() && !arguments.has("file")) {
    throw Error(
        "--" + std::string(option) +
        " is for the pattern files of -f; to change how the text is read, give it to 'sufx index'");
  }
  for (const std::string& path : arguments.values("file")) {
    const std::size_t before = patterns.texts.size();
    auto [texts, names] = read_patterns(path, options, arguments.setting);
    for (std::size_t at = 0; at < texts.size(); ++at) {
      if (arguments.has("dna")) {
        boost::trim(texts[at]);
        boost::trim(names[at]);
      }
      if (texts[at].find_first_not_of(options.field.empty() ? " \t" : "") != std::string::npos)
        patterns.add(texts[at], names[at]);
    }
    if (patterns.texts.size() == before) report("warning: " + path + ": there is no pattern");
  }
  return patterns;
}

}  // namespace sufx::cli
