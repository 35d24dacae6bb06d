#include "tests/support/histories.h"

#include "indexer/write/writer_core.h"
#include "tests/support/memory_file_system.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

void grow_side_by_side(WriterCore& writer, const Documents& documents, bool hides_text) {
  Random random(1);
  std::vector<std::string_view> rests;
  for (const auto& [name, text] : documents) {
    writer.create(name);
    if (hides_text && !text.empty()) {
      writer.append(text.substr(0, 100));
      writer.create(name);
    }
    rests.emplace_back(text);
  }
  while (!std::ranges::all_of(rests, &std::string_view::empty)) {
    const std::size_t next = random.below(rests.size());
    const std::string_view piece =
        rests[next].substr(0, 1 + random.below(random.one_in(2) ? 4U : 300U));
    writer.select(writer.find(documents[next].first).value().id);
    writer.append(piece);
    rests[next].remove_prefix(piece.size());
  }
}

}  // namespace

void for_each_layout(const Documents& documents,
                     const std::function<void(const IndexReader&)>& check) {
  MemoryFileSystem system;
  add_files("whole", documents, options_for(system));
  check(IndexReader::open("whole", system));
  add_files("cut", documents, options_for(system, 1024));
  check(IndexReader::open("cut", system));
  for (const bool is_finished : {true, false}) {
    WriterCore writer(is_finished ? "mixed" : "live", options_for(system, 1024));
    grow_side_by_side(writer, documents, is_finished);
    is_finished ? writer.finish() : writer.update_tree();
    check(writer.view());
  }
}

}  // namespace sufx::test
