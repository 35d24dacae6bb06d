// Feeds arbitrary files to everything that reads an index. `Error` is the only way out allowed.
//
// Checksums and compression would turn nearly every mutation away at the door, so this program
// defines its own, which the linker takes in place of the library's: one constant, and none.
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "indexer/analysis/matches.h"
#include "indexer/format/compression.h"
#include "indexer/read/stats.h"
#include "indexer/read/verify.h"
#include "indexer/write/rewrite.h"
#include "tests/support/answers.h"

namespace sufx {

std::uint32_t checksum(std::string_view /*bytes*/, std::uint32_t /*before*/) { return 0; }

std::uint32_t join_checksums(std::uint32_t /*first*/, std::uint32_t /*second*/,
                             std::uint32_t /*second_size*/) {
  return 0;
}

std::string compress(std::string_view bytes, Content /*content*/) { return std::string(bytes); }

std::string decompress(std::string_view frame, std::size_t limit, std::string_view path) {
  if (frame.size() > limit) throw damage_error(path, "too large");
  return std::string(frame);
}

namespace test {
namespace {

void write_seeds(const std::filesystem::path& directory) {
  MemoryFileSystem system;
  const WriteSettings options = options_for(system, 1024);
  int count = 0;
  const auto save = [&] {
    std::ofstream(directory / ("seed" + std::to_string(count++))) << system.contents("x");
  };
  add_files("x", {{"a", "ab\nabab"}}, options);
  save();
  add_files("x", {{"b", Random(1).text(150, "ab\n")}, {"a", "ab\nababa\nb"}, {"empty", ""}},
            options);
  save();
  add_files("x", {{"b", "ba"}}, options);
  remove_document("x", "empty", options);
  save();
  merge("x", {{"x"}}, options);
  save();
  add_files("x", {{std::string(2100, 'n'), Random(2).text(4200, "abb")}}, options_for(system));
  save();
  // Long runs are squeezed, and many symbols make a deep code.
  add_files("x", {{"z#1", repeated("ab", 300) + fibonacci(300) + all_bytes()}},
            options_for(system));
  save();
}

std::uint64_t covered(const IndexReader& index, MatchSearch::Way way) {
  MatchSearch search(index, {.of_user = {7}, .way = way}, [](const Match&) {});
  search.start("query");
  search.append("abababbab\nabab");
  return search.finish().covered;
}

void read_everything(const IndexReader& index, MemoryFileSystem& system) {
  const bool sound = error_of([&] { verify(index); }) == "no error";
  Documents documents;
  const auto attempt = [sound](const std::function<void()>& work) {
    if (error_of(work) != "no error" && sound) std::abort();
  };
  attempt([&] { documents = live_documents(index); });
  attempt([&] { static_cast<void>(stats_of(index)); });
  attempt([&] { static_cast<void>(tree_figures(index)); });
  attempt([&] { static_cast<void>(index.find_document("b@1")); });
  for (const char* pattern : {"abab", "a\nb"}) {
    for (const Strategy strategy : {Strategy::kLocate, Strategy::kScan}) {
      attempt([&] {  // What `verify` passes must answer rightly.
        if (ask(index, pattern, strategy) != ask(documents, pattern) && sound) std::abort();
      });
    }
  }
  attempt([&] {
    const std::uint64_t expected = covered(index, MatchSearch::Way::kScan);
    if (covered(index, MatchSearch::Way::kInPlace) != expected && sound) std::abort();
  });
  error_of([&] { merge("copy", {{"x"}}, options_for(system)); });
}

}  // namespace
}  // namespace test
}  // namespace sufx

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  if (const char* directory = std::getenv("SUFX_FUZZ_SEEDS")) sufx::test::write_seeds(directory);
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  sufx::test::MemoryFileSystem system;
  system.set_contents("x", std::string(reinterpret_cast<const char*>(data), size));
  sufx::test::error_of(
      [&] { sufx::test::read_everything(sufx::IndexReader::open("x", system), system); });
  return 0;
}
