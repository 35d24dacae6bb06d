// An index as a whole, its text, and counting.
#include <filesystem>

#include "module.h"
#include "options.h"
#include "results.h"
#include "values.h"

namespace sufx::python {
namespace {

IndexObject open_index(const Path& path, bool last_commit) {
  Warnings warnings;
  const Index index = interruptibly([&, notify = warnings.notify()] {
    return last_commit ? Index::last_commit(path.name) : Index(path.name, notify);
  });
  warnings.issue();
  return {{}, index, std::filesystem::absolute(path.name), last_commit};
}

py::object reduce_index(const IndexObject& self) {
  if (!self.file) throw py::type_error("cannot pickle an index in memory; save it, and open that");
  return py::make_tuple(py::type::of<IndexObject>(),
                        py::make_tuple(py::bytes(*self.file), self.is_last_commit));
}

std::string read_text(const IndexObject& self, const Path& name, Number begin,
                      std::optional<Number> end) {
  return interruptibly(
      [&] { return self.get().text(name.name, begin, end.value_or(Number{UINT64_MAX})); });
}

std::optional<DocumentInfo> find_document(const IndexObject& self, const Path& name) {
  return interruptibly([&] { return self.get().document(name.name); });
}

void bind_documents(IndexClass& index) {
  index.def(
      "documents",
      [](const IndexObject& self, const Bookmark& bookmark) {
        return Results::of_cursor([&] { return self.get().list(bookmark); }, keep_document);
      },
      py::kw_only(), "bookmark"_a = py::none(),
      "Yields each Document, in the order in which they were first indexed.");
  index.def(
      "document",
      [](const IndexObject& self, const Path& name) {
        const std::optional<DocumentInfo> found = find_document(self, name);
        return found ? value_of(*found) : py::none();
      },
      "name"_a, "Returns the Document of this name, or None. NAME@N is version N of NAME.");
  index.def(
      "text",
      [](const IndexObject& self, const Path& name, Number begin, std::optional<Number> end) {
        return value_of(read_text(self, name, begin, end));
      },
      "name"_a, "begin"_a = 0, "end"_a = py::none(),
      "Returns a document from one byte offset up to another, as str.");
  index.def(
      "read",
      [](const IndexObject& self, const Path& name, Number begin, std::optional<Number> end) {
        return py::bytes(read_text(self, name, begin, end));
      },
      "name"_a, "begin"_a = 0, "end"_a = py::none(),
      "Returns a document from one byte offset up to another, as bytes.");
  index.def(
      "line_at",
      [](const IndexObject& self, const Path& name, Number offset) {
        return interruptibly([&] {
          const std::unique_ptr<DocumentReader> document = self.get().open(name.name);
          return KeptLine::read(*document, {document->line_at(offset)});
        })();
      },
      "name"_a, "offset"_a, "Returns the Line that has the byte at an offset.");
  index.def(
      "lce",
      [](const IndexObject& self, const Path& name, Number offset, const Path& other,
         Number other_offset, bool backward) {
        return interruptibly([&] {
          return self.get().lce(name.name, offset, other.name, other_offset,
                                direction_of(backward));
        });
      },
      "name"_a, "offset"_a, "other"_a, "other_offset"_a, py::kw_only(), "backward"_a = false,
      "Returns how many bytes from two offsets on, or backward before them, are the same.");
}

/// Binds a count. `answer` gets the counts of the patterns that `Patterns` gives.
template <class Patterns, class Answer>
void bind_count(IndexClass& index, const char* name, py::arg patterns_name, Answer answer,
                const char* doc) {
  index.def(
      name,
      [answer](const IndexObject& self, Patterns patterns, bool ignore_case, bool whole_words,
               bool whole_lines, std::string_view unit, const std::optional<Texts>& globs) {
        Query query{.ignores_case = ignore_case,
                    .edges = edges_of(whole_words, whole_lines),
                    .unit = unit_of(unit),
                    .takes = takes_of(globs)};
        if constexpr (std::is_same_v<Patterns, Text>) {
          query.patterns.emplace_back(patterns.view);
        } else {
          query.patterns = std::move(patterns.all);
        }
        Warnings warnings;
        query.notify = warnings.notify();
        const auto counts = interruptibly([&] { return self.get().count_hits(query); });
        warnings.issue();
        return answer(counts);
      },
      patterns_name, py::kw_only(), "ignore_case"_a = false, "whole_words"_a = false,
      "whole_lines"_a = false, "unit"_a = "characters", "globs"_a = py::none(), doc);
}

py::object predict_next(const IndexObject& self, const Text& pattern, std::string_view symbols,
                        bool whole_words, bool back_off) {
  using enum NextOptions::Symbols;
  NextOptions options{
      choose<NextOptions::Symbols>(
          "symbols", symbols, {{"characters", kCharacters}, {"bytes", kBytes}, {"words", kWords}}),
      back_off};
  if (whole_words && options.symbols != kWords)
    throw py::value_error("whole_words needs symbols='words'");
  if (whole_words) options.symbols = kWordsAfterWholeWords;
  const Continuations found = interruptibly([&] { return self.get().next(pattern.view, options); });
  const py::dict counts;
  for (const auto& [text, count] : found.all) counts[value_of(text)] = count;
  return result("Prediction", found.context_length, counts);
}

void bind_counting(IndexClass& index) {
  using Counts = std::vector<std::uint64_t>;
  bind_count<Text>(
      index, "count", "pattern"_a, [](const Counts& counts) { return counts.front(); },
      "Counts occurrences, overlapping ones too.\n\n"
      "Without options, the time does not depend on how many there are.");
  bind_count<Texts>(
      index, "count_each", "patterns"_a, [](const Counts& counts) { return counts; },
      "Counts each pattern. For many patterns it is far quicker than a loop over count.");
  index.def("next", predict_next, "pattern"_a, py::kw_only(), "symbols"_a = "characters",
            "whole_words"_a = false, "back_off"_a = false,
            "Counts the characters, bytes or words that follow a pattern, as a Prediction.\n\n"
            "With back_off, the context is the pattern's longest suffix that anything follows.");
}

}  // namespace

IndexClass bind_index(py::module_& module) {
  IndexClass index = bind_class<IndexObject>(
      module, "Index",
      "A snapshot of an index. Later writes are not visible; open another to see them.\n\n"
      "Offsets, lengths and sizes count bytes of UTF-8, not characters. Any number of threads may "
      "use one Index at once. It is pickled as its path, which unpickling opens anew.");
  index.def(py::init(&open_index), "path"_a, "last_commit"_a = false,
            "Opens an index with all that its writer has taken in, or only its last commit.");
  index.attr("__reduce__") = py::cpp_function(reduce_index, py::is_method(index));
  index.def("__repr__", [](const IndexObject& self) {
    return py::str("<sufx.Index {!r}>").format(value_of(self.index.path()));
  });
  index.def_property_readonly(
      "path", [](const IndexObject& self) { return value_of(self.index.path()); },
      "The path that the index was opened by.");
  index.def_property_readonly(
      "id", [](const IndexObject& self) { return self.get().id(); },
      "Identifies the snapshot among those of its index, as a key for caches.");
  index.def(
      "stats", [](const IndexObject& self) { return value_of(self.get().stats()); },
      "Returns the IndexStats: what the index holds, and where the bytes of its file go.");
  index.def(
      "tree_figures",
      [](const IndexObject& self) {
        return value_of(interruptibly([&] { return self.get().tree_figures(); }));
      },
      "Returns the TreeFigures, summed over the segments. They include old and removed text.");
  index.def(
      "verify",
      [](const IndexObject& self) { return interruptibly([&] { return self.get().verify(); }); },
      "Checks every byte of the last commit, and raises DamagedError at the first fault.\n\n"
      "It returns how many bytes follow that commit in the file, unchecked.");
  bind_documents(index);
  bind_counting(index);
  return index;
}

}  // namespace sufx::python
