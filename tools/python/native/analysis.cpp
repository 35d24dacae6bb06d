// The work on all of an index's text, and new wording.
#include "module.h"
#include "options.h"
#include "results.h"
#include "sufx/novelty.h"
#include "values.h"

namespace sufx::python {
namespace {

/// A text, a mapping of names to texts, or an iterable of texts or of such pairs.
struct NamedTexts {
  static constexpr auto kTypeName = py::detail::const_name("Queries");

  static NamedTexts from(py::handle value) {
    NamedTexts texts;
    if (Text::is_one(value)) {
      texts.add(value);
    } else {
      for_each_item(py::hasattr(value, "items") ? value.attr("items")() : value,
                    [&](py::handle each) { texts.add(each); });
    }
    return texts;
  }

  void add(py::handle each) {
    if (!py::isinstance<py::tuple>(each) || py::len(each) != 2) {
      all.emplace_back(std::to_string(all.size()), Text::from(each).view);
      return;
    }
    const py::object name = each[py::int_(0)];
    all.emplace_back(Text::from(Text::is_one(name) ? name : py::str(name)).view,
                     Text::from(each[py::int_(1)]).view);
  }

  std::vector<std::pair<std::string, std::string>> all;
};

void send_match(Channel& channel, const Match& match) {
  channel.send([query = std::string(match.query), document = std::string(match.document),
                record = std::string(match.record), match] {
    return result("Match", query, match.query_offset, document, record, match.offset, match.length,
                  match.is_reverse);
  });
}

void send_coverage(Channel& channel, const QueryCoverage& found) {
  channel.send([query = std::string(found.query), bytes = found.bytes,
                ranges = std::vector(found.ranges.begin(), found.ranges.end())] {
    return result("Coverage", query, bytes.covered, bytes.total, py::tuple(list_of(ranges)));
  });
}

template <bool kListsMatches>
std::unique_ptr<Results> match(const IndexObject& self, NamedTexts queries, Number min_length,
                               bool dna, bool forward_only, bool unique) {
  if (forward_only && !dna) throw py::value_error("forward_only needs dna=True");
  Warnings warnings;
  MatchOptions options{min_length, std::nullopt, unique, warnings.notify()};
  if (dna) options.dna = strands_of(forward_only);
  auto work = [index = self.get(), options, all = std::move(queries.all)](Channel& channel) {
    const Index stoppable = index.with(channel.control());
    MatchFinder finder =
        kListsMatches
            ? MatchFinder(stoppable, options, std::bind_front(send_match, std::ref(channel)), {})
            : MatchFinder(stoppable, options, {},
                          std::bind_front(send_coverage, std::ref(channel)));
    for (const auto& [name, text] : all) {
      finder.start(name);
      finder.append(text);
    }
    finder.finish();
  };
  return Results::of_task(std::move(work), warnings);
}

std::unique_ptr<Results> find_repeats(const IndexObject& self, Number min_length, Number min_count,
                                      std::optional<Number> top, std::string_view symbols,
                                      bool tandem, std::optional<Number> max_occurrences,
                                      Number min_documents, std::optional<Number> within,
                                      const Bookmark& bookmark) {
  using enum RepeatOptions::Symbols;
  if (top && *top == 0) throw py::value_error("top must be at least 1, or None for all");
  const RepeatOptions options{
      choose<RepeatOptions::Symbols>(
          "symbols", symbols, {{"characters", kCharacters}, {"bytes", kBytes}, {"words", kWords}}),
      tandem,
      min_length,
      min_count,
      top.value_or(Number{0}),
      max_occurrences.value_or(Number{UINT64_MAX}),
      min_documents,
      within};
  const auto keep = [](auto& /*cursor*/, const Repeat& repeat) {
    return [&repeat] {
      const py::tuple occurrences = list_of(repeat.occurrences, [](const Repeat::Occurrence& each) {
        return result("Passage", each.document, each.offset, each.offset + each.size);
      });
      return result("Repeat", repeat.text, repeat.length, repeat.count, repeat.period, occurrences);
    };
  };
  return Results::of_cursor([&] { return self.get().repeats(options, bookmark); }, keep);
}

std::unique_ptr<Results> find_duplicates(const IndexObject& self, Number min_length,
                                         std::string_view unit, const Bookmark& bookmark) {
  const DuplicateOptions options{min_length, unit_of(unit)};
  const auto keep = [](auto& /*cursor*/, const Duplicate& found) {
    return
        [&found] { return result("Passage", found.document, found.range.begin, found.range.end); };
  };
  return Results::of_cursor([&] { return self.get().duplicates(options, bookmark); }, keep);
}

py::object outline_tree(const IndexObject& self, const Text& pattern,
                        std::optional<Number> levels) {
  const std::optional<Outline> outline =
      interruptibly([&] { return self.get().outline(pattern.view, levels); });
  if (!outline) return py::none();
  return list_of(outline->nodes, [&](const Outline::Node& node) {
    return result(
        "OutlineNode", node.label, node.length, node.ends, node.suffixes,
        node.document < outline->documents.size() ? outline->documents[node.document] : "",
        node.offset, Range{node.first_child, node.first_child + node.children});
  });
}

struct FilterObject : Bound {
  explicit FilterObject(const std::optional<Index>& known)
      : filter(interruptibly([&] { return std::make_unique<NoveltyFilter>(known); })) {}

  py::list take(const Text& line) {
    const Turn turn(turns);
    NoveltyFilter& own = *filter.get();
    std::span<const Range> ranges;
    interruptibly([&] {
      const StopPoll none;  // A line that is half learnt would spoil later answers.
      ranges = own.take(line.view);
    });
    return list_of(ranges);
  }

  ProcessLocal<NoveltyFilter> filter;
  Turns turns;
};

}  // namespace

void bind_analysis(py::module_& module, IndexClass& index) {
  index.def("matches", match<true>, "queries"_a, py::kw_only(), "min_length"_a = 20,
            "dna"_a = false, "forward_only"_a = false, "unique"_a = false,
            "Yields each maximal Match between the queries and the index.\n\n"
            "queries is a text, a mapping of names to texts, or an iterable of texts or of such "
            "pairs. A text without a name is named by its place, from '0'. dna searches both "
            "strands, and unique keeps the matches that occur once on each side.");
  index.def("coverage", match<false>, "queries"_a, py::kw_only(), "min_length"_a = 20,
            "dna"_a = false, "forward_only"_a = false, "unique"_a = false,
            "Yields a Coverage for each query: the bytes of it that lie in some match.");
  index.def("repeats", find_repeats, py::kw_only(), "min_length"_a = 20, "min_count"_a = 2,
            "top"_a = 20, "symbols"_a = "characters", "tandem"_a = false,
            "max_occurrences"_a = py::none(), "min_documents"_a = 1, "within"_a = py::none(),
            "bookmark"_a = py::none(),
            "Yields the top longest maximal repeats, or tandem repeats, each as a Repeat.\n\n"
            "It takes one tree over all documents, which must have under 4 GiB.");
  index.def("duplicates", find_duplicates, py::kw_only(), "min_length"_a = 100,
            "unit"_a = "characters", "bookmark"_a = py::none(),
            "Yields each Passage that consists of later copies of at least min_length bytes.");
  index.def("outline", outline_tree, "pattern"_a = "", py::kw_only(), "levels"_a = py::none(),
            "Lists each OutlineNode of the suffix tree at and below a pattern, level by level.\n\n"
            "It returns None if the pattern does not occur.");

  bind_class<FilterObject>(module, "NoveltyFilter",
                           "Picks out the lines of a log whose wording has not occurred before.")
      .def(py::init([](const py::object& known) {
             if (known.is_none()) return std::make_unique<FilterObject>(std::nullopt);
             if (!py::isinstance<IndexObject>(known)) throw py::type_error("expected an Index");
             return std::make_unique<FilterObject>(known.cast<const IndexObject&>().get());
           }),
           "known"_a = py::none(), "Wording that the Index known has is not new.")
      .def("take", &FilterObject::take, "line"_a,
           "Learns a line, and lists the byte ranges of its new wording, if it is novel.");
}

}  // namespace sufx::python
