// The searches of an index.
#include <filesystem>

#include "module.h"
#include "options.h"
#include "results.h"
#include "values.h"

namespace sufx::python {
namespace {

/// A query, and the warnings that it has got.
struct Search {
  Query query;
  Warnings warnings;
};

/// Binds `run` with the keywords of a query. `Subject` is the index or its path, and `more` are the
/// names of the remaining parameters and the docstring.
template <class Scope, class Answer, class Subject, class... Others, class... More>
void bind_query(Scope& scope, const char* name, Answer (*run)(Subject, const Search&, Others...),
                const More&... more) {
  const auto call = [run](Subject subject, Texts patterns, bool regex, bool ignore_case,
                          bool whole_words, bool whole_lines, std::optional<Number> edits,
                          bool substitutions_only, std::string_view unit,
                          const std::optional<Texts>& globs, bool invert,
                          std::optional<Texts> required, std::optional<Texts> excluded,
                          std::optional<Moment> since, std::optional<Moment> until,
                          const Text& time_format, Others... others) {
    Search search;
    search.query = {std::move(patterns.all),
                    regex,
                    ignore_case,
                    edges_of(whole_words, whole_lines),
                    edits,
                    kinds_of(substitutions_only),
                    unit_of(unit),
                    takes_of(globs),
                    search.warnings.notify(),
                    invert,
                    std::move(required).value_or(Texts()).all,
                    std::move(excluded).value_or(Texts()).all,
                    since,
                    until,
                    std::string(time_format.view)};
    return run(subject, search, others...);
  };
  const auto define = [&](const auto&... subject) {
    scope.def(name, call, subject..., "patterns"_a, py::kw_only(), "regex"_a = false,
              "ignore_case"_a = false, "whole_words"_a = false, "whole_lines"_a = false,
              "edits"_a = py::none(), "substitutions_only"_a = false, "unit"_a = "characters",
              "globs"_a = py::none(), "invert"_a = false, "required"_a = py::none(),
              "excluded"_a = py::none(), "since"_a = py::none(), "until"_a = py::none(),
              "time_format"_a = "", more...);
  };
  if constexpr (std::is_same_v<Scope, IndexClass>) {
    define();
  } else {
    define("path"_a);
  }
}

std::unique_ptr<Results> find_hits(const IndexObject& self, const Search& search,
                                   const Bookmark& bookmark) {
  const auto keep = [](DocumentCursor<Hit>& cursor, const Hit& hit) {
    return [&name = cursor.document().info().name, hit] { return hit_of(value_of(name), hit); };
  };
  return Results::of_cursor([&] { return self.get().hits(search.query, bookmark); }, keep,
                            search.warnings);
}

std::unique_ptr<Results> find_lines(const IndexObject& self, const Search& search, Number before,
                                    Number after, std::optional<Number> max_per_document,
                                    bool by_time, std::optional<Number> last,
                                    const Bookmark& bookmark) {
  const LineOptions options{before, after,   max_per_document.value_or(Number{UINT64_MAX}),
                            true,   by_time, last};
  const auto keep = [](DocumentCursor<LineResult>& cursor, const LineResult& found) {
    return KeptLine::read(cursor.document(), found);
  };
  return Results::of_cursor([&] { return self.get().lines(search.query, options, bookmark); }, keep,
                            search.warnings);
}

std::unique_ptr<Results> find_documents(const IndexObject& self, const Search& search,
                                        const Bookmark& bookmark) {
  return Results::of_cursor([&] { return self.get().documents_with(search.query, bookmark); },
                            keep_document, search.warnings);
}

py::list count_by_time(const IndexObject& self, const Search& search, Number max_bins) {
  const auto bins = interruptibly([&] { return self.get().histogram(search.query, max_bins); });
  search.warnings.issue();
  return list_of(
      bins, [](const TimeBin& bin) { return result("TimeBin", bin.begin, bin.end, bin.lines); });
}

std::unique_ptr<Results> follow(const Path& path, const Search& search, Number before, Number after,
                                std::optional<Number> last, const py::object& stop) {
  const LineOptions options{.before = before, .after = after, .last = last};
  const auto work = [file = std::filesystem::absolute(path.name), query = search.query,
                     options](Channel& channel) {
    const auto visit = [&](DocumentReader& document, const LineResult& found) {
      channel.send(KeptLine::read(document, found), found.lines.end - found.lines.begin);
      return true;
    };
    follow_lines(file, query, options, visit, {}, channel.control());
  };
  return Results::of_task(work, search.warnings, stop);
}

SiteQuery site_query(Texts patterns, Number edits, bool substitutions_only, bool forward_only,
                     const std::optional<Texts>& globs, Warnings& warnings) {
  return {std::move(patterns.all),      strands_of(forward_only), edits,
          kinds_of(substitutions_only), takes_of(globs, true),    warnings.notify()};
}

void bind_sites(IndexClass& index) {
  index.def(
      "find_sites",
      [](const IndexObject& self, Texts patterns, Number edits, bool substitutions_only,
         bool forward_only, const std::optional<Texts>& globs, const Bookmark& bookmark) {
        Warnings warnings;
        const SiteQuery query = site_query(std::move(patterns), edits, substitutions_only,
                                           forward_only, globs, warnings);
        const auto keep = [](auto& /*cursor*/, const Site& site) {
          return [&site] {
            return result("Site", site.document, site.record, site.range.begin, site.range.end,
                          site.pattern, site.edits, site.is_reverse);
          };
        };
        return Results::of_cursor([&] { return self.get().sites(query, bookmark); }, keep,
                                  warnings);
      },
      "patterns"_a, py::kw_only(), "edits"_a = 0, "substitutions_only"_a = false,
      "forward_only"_a = false, "globs"_a = py::none(), "bookmark"_a = py::none(),
      "Yields each Site of patterns of IUPAC codes in DNA, on both strands and in any case.");
  index.def(
      "count_sites",
      [](const IndexObject& self, Texts patterns, Number edits, bool substitutions_only,
         bool forward_only, const std::optional<Texts>& globs) {
        Warnings warnings;
        const SiteQuery query = site_query(std::move(patterns), edits, substitutions_only,
                                           forward_only, globs, warnings);
        auto counts = interruptibly([&] { return self.get().count_sites(query); });
        warnings.issue();
        return counts;
      },
      "patterns"_a, py::kw_only(), "edits"_a = 0, "substitutions_only"_a = false,
      "forward_only"_a = false, "globs"_a = py::none(),
      "Counts the sites of each pattern, which takes as long as finding them.");
}

}  // namespace

void bind_search(py::module_& module, IndexClass& index) {
  bind_query(index, "find", find_hits, "bookmark"_a = py::none(),
             "Yields each Hit of any of the patterns, by document and then by offset.\n\n"
             "regex takes the patterns as RE2 expressions. edits allows that many edits, of "
             "characters or of bytes as unit says. globs choose among the documents. invert, "
             "required, excluded, since and until choose among the lines.");
  bind_query(index, "find_lines", find_lines, "before"_a = 0, "after"_a = 0,
             "max_per_document"_a = py::none(), "by_time"_a = false, "last"_a = py::none(),
             "bookmark"_a = py::none(),
             "Yields each Line that has a hit, and lines of context before and after it.\n\n"
             "by_time sorts the lines by their timestamps, and last keeps only the newest. The "
             "other keywords are those of find.");
  bind_query(index, "find_documents", find_documents, "bookmark"_a = py::none(),
             "Yields each Document that has a hit. The keywords are those of find.");
  bind_query(index, "histogram", count_by_time, "max_bins"_a = 60,
             "Counts the lines with hits by their timestamps, as a list of TimeBin.");
  bind_query(module, "follow_lines", follow, "before"_a = 0, "after"_a = 0, "last"_a = py::none(),
             "stop"_a = py::none(),
             "Yields what Index.find_lines does, and then each such Line as it is written.\n\n"
             "It ends once stop, a threading.Event, is set.");
  bind_sites(index);
}

}  // namespace sufx::python
