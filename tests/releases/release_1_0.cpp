// A program written against the headers of release 1.0. It must never be edited to suit a later
// release. release_1_0.txt is what it prints with that release's library.
#include <sufx/diff.h>
#include <sufx/edits.h>
#include <sufx/error.h>
#include <sufx/index.h>
#include <sufx/query.h>
#include <sufx/sequence.h>
#include <sufx/suffix_tree.h>
#include <sufx/writer.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <future>
#include <iostream>
#include <stdexcept>

namespace {

template <class... Values>
void show(const Values&... values) {
  ((std::cout << values << ' '), ...) << '|' << '\n';
}

template <class Exception, class Work>
bool throws(Work work) {
  try {
    work();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

sufx::Index write() {
  std::ofstream("genes.fa") << ">one\ngattaca\n";
  std::ofstream("latin.txt") << "caf\xe9\rtide\r";
  int warnings = 0;
  const sufx::WriteOptions options{4096, 1, [&](const std::string&) { ++warnings; }};
  sufx::Writer first("notes.sufx", options);
  sufx::Writer writer = std::move(first);
  writer.replace("monday", "an old draft\n");
  writer.replace("monday", "high tide at noon\n");
  writer.append("monday", "low TIDE at six\n");
  writer.append("tuesday", "high tyde at one, ebb ebb ebb ebb\n");
  writer.append("scrap", "tide");
  show(writer.remove("scrap"));
  show(writer.add_files(".", {}, {"*.fa"}));
  show(writer.add_files("latin.txt", {sufx::InputOptions::Format::kText, "latin1", true}));
  show(throws<sufx::Error>([&] { writer.add_files("absent"); }), warnings);
  show(throws<sufx::Error>([] { const sufx::Writer second("notes.sufx"); }));
  writer.commit();
  sufx::Index view = writer.view();
  std::async(&sufx::Writer::close, &writer).get();
  show(throws<sufx::Error>([&] { writer.commit(); }));
  return view;
}

void read(const sufx::Index& index) {
  for (const auto& [name, version, size, lines] : index.documents())
    show(name, version, size, lines);
  show(index.document("monday@1") == sufx::DocumentInfo{"monday", 1, 13, 1},
       index.text("monday", 5, 9));
  show(index.lce("monday", 0, "tuesday", 0),
       index.lce("monday", 13, "tuesday", 13, sufx::Direction::kBackward));
  show(throws<std::out_of_range>([&] { show(index.text("monday", 99)); }));
  show(throws<std::runtime_error>([&] { show(index.count("")); }));
  const auto count = &sufx::Index::count;
  show((index.*count)("tide"), index.count_each(std::vector<std::string>{"ebb", "GATT"}).at(0));
  for (const auto& [text, times] : index.next_symbols("high t", sufx::Unit::kBytes))
    show(text, times);
  for (const auto& [text, times] : index.next_words("at")) show(text, times);
}

void search(const sufx::Index& index) {
  const sufx::Query near{{"tide"},
                         false,
                         true,
                         sufx::Edges::kWords,
                         1,
                         sufx::EditKinds::kSubstitutions,
                         sufx::Unit::kCharacters,
                         [](std::string_view name) { return name.ends_with("day"); }};
  index.find(near, [](std::string_view document, const sufx::Hit& hit) {
    const auto [begin, end, edits, pattern] = hit;
    show(document, begin, end, edits, pattern);
    return sufx::Next::kResult;
  });
  index.find_lines({.patterns = {"at [a-z]+"}, .is_regex = true}, [](const sufx::FoundLine& line) {
    const auto& [document, number, offset, text, hits] = line;
    show(document, number, offset, text, hits.size());
    return sufx::Next::kDocument;
  });
  for (const bool tandem : {false, true}) {
    index.find_repeats({.tandem = tandem, .min_length = 6, .top = 2},
                       [](const sufx::Repeat& repeat) {
                         show(repeat.text, repeat.length, repeat.count, repeat.period,
                              repeat.occurrences[0].document);
                       });
  }
  const std::vector<sufx::NamedText> queries = {{"q", "a low TIDE"}};
  const auto [covered, total] = index.find_matches(queries, 6, [](const sufx::Match& match) {
    show(match.query, match.query_offset, match.document, match.offset, match.length);
  });
  show(covered, total, index.tree("tuesday").count("ebb"));
}

void rewrite() {
  sufx::snapshot("notes.sufx", "copy.sufx");
  sufx::Writer("more.sufx").append("friday", "tide");
  sufx::merge("all.sufx", std::vector<std::string>{"copy.sufx", "more.sufx"}, {.threads = 1});
  std::async(sufx::compact, "all.sufx", sufx::WriteOptions()).get();
  std::async(sufx::verify, "all.sufx").get();
  sufx::Index all("notes.sufx", sufx::Notify());
  all = sufx::Index("all.sufx");
  show(all.count("tide"), all.document("monday@2").has_value());
}

void use_trees() {
  sufx::SuffixTree tree;
  tree.append("banana");
  const sufx::Node ana = tree.locus("ana").value_or(tree.root());
  const sufx::Interval leaves = ana.leaves();
  const sufx::TreeFigures figures = tree.figures();
  show(leaves.begin, leaves.size(), tree.depth(ana), tree.children(ana).size(), figures.nodes());
  for (const sufx::Place place : tree.locate("an")) show(place.document, place.offset);
  sufx::GeneralSuffixTree tokens;
  tokens.append(U"\U0001F30Aa\U0001F30A");
  show(tokens.count(U"\U0001F30A"), tokens.longest_repeated_suffix());
}

void use_sequences() {
  sufx::SequenceFamily family({sufx::BlockRule::kDeterministic});
  const sufx::Sequence before = family.make("the kitten sat");
  const sufx::Sequence after = before.replace(4, 10, "sitting");
  show(after.text(), after == family.make("the sitting sat"), before.lce(5, after, 5));
  const sufx::EditOptions options{10, false, [](const sufx::EditProgress&) {}};
  const sufx::EditScript script =
      sufx::diff("kitten", "sitting", sufx::Unit::kBytes, options).value_or(sufx::EditScript());
  show(script.distance, script.changes.size(), sufx::Error("our own").what());
}

}  // namespace

int main() {
  std::string folder = std::filesystem::temp_directory_path() / "sufx-release-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) return 1;
  std::filesystem::current_path(folder);
  const sufx::Index index = write();
  read(index);
  search(index);
  rewrite();
  use_trees();
  use_sequences();
  std::filesystem::remove_all(folder);
}
