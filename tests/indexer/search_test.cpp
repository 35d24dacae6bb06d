#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "ds/scan/matcher.h"
#include "indexer/query/search.h"
#include "indexer/read/verify.h"
#include "indexer/write/rewrite.h"
#include "tests/support/answers.h"

namespace sufx::test {
namespace {

void expect_answers(const IndexReader& index, const Documents& documents,
                    const std::string& pattern) {
  const Answers wanted = ask(documents, pattern);
  for (const Strategy strategy : {Strategy::kCheapest, Strategy::kLocate, Strategy::kScan}) {
    ASSERT_EQ(ask(index, pattern, strategy), wanted) << testing::PrintToString(pattern);
  }
}

TEST(MatcherTest, FindsTheSameHoweverTheTextIsCut) {
  Random random(1);
  for (const auto& [name, text] : hard_texts(2000)) {
    for (int round = 0; round < 40; ++round) {
      const std::string pattern = random.part_of(text, round % 2 == 0 ? 4 : 80);
      Matcher matcher(pattern);
      std::vector<std::size_t> found;
      for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
        size = random.below(random.one_in(2) ? 4U : 300U);
        matcher.feed(text.substr(at, size),
                     [&](std::size_t end) { found.push_back(at + end - pattern.size()); });
      }
      ASSERT_EQ(found, occurrences(text, pattern)) << name;
    }
  }
}

/// Does random things to an index, and to a list of strings.
class HistoryTest : public testing::TestWithParam<int> {
 protected:
  std::string more_text() {
    const std::size_t size = random_.below(random_.one_in(3) ? 2500U : 12U);
    constexpr std::array<std::string_view, 4> kAlphabets = {"ab\n", "ab", "a", {"a\0\r\n", 4}};
    return random_.text(size, random_.pick(kAlphabets));
  }

  Documents::iterator find(const std::string& name) {
    return std::ranges::find(documents_, name, &Documents::value_type::first);
  }

  std::string& text_named(const std::string& name) {
    return find(name) == documents_.end() ? documents_.emplace_back(name, "").second
                                          : find(name)->second;
  }

  void write_one(WriterCore& writer) {
    const std::string name = random_.text(1, "pqrs");
    const std::size_t piece = 1 + random_.below(700U);
    const unsigned kind = random_.below(8U);
    if (kind == 0 && find(name) != documents_.end()) {
      writer.remove(writer.find(name).value());
      documents_.erase(find(name));
      older_.erase(name);
    } else if (kind < 4) {
      std::string& text = text_named(name);
      const std::string now =
          text.substr(0, kind == 1 ? random_.below(text.size() + 1) : text.size()) + more_text();
      if (!now.starts_with(text)) older_[name].push_back(text);
      StringSource source(text = now, piece);
      std::shared_ptr<const FrameText> last_frame;
      ingest_file(writer, name, source, last_frame);
    } else {
      const std::string more = more_text();
      text_named(name) += more;
      StringSource source(more, piece);
      ingest_stream(writer, name, source);
    }
  }

  void step() {
    const WriteSettings options =
        options_for(system_, random_.one_in(3) ? 1 << 20 : 1024, 1 + random_.below(3U));
    const unsigned kind = documents_.empty() ? 9 : random_.below(14U);
    if (kind == 0) {
      compact("x", options, random_.one_in(2));
      older_.clear();
    } else if (kind == 1) {
      merge("x", {{"x"}}, options);
    } else {
      WriterCore writer("x", options);
      for (unsigned left = 1 + random_.below(3U); left > 0; --left) write_one(writer);
      if (kind == 2) return writer.commit();  // The text is stored, and not all of it indexed.
      writer.finish();
      writer.tidy();
    }
  }

  void compare() {
    const IndexReader index = IndexReader::open("x", system_);
    ASSERT_EQ(error_of([&] { verify(index); }), "no error");
    ASSERT_EQ(live_documents(index), documents_);
    for (const auto& [name, text] : documents_) {
      const std::vector<std::string>& versions = older_[name];
      for (std::size_t at = 0; at < versions.size(); ++at) {
        ASSERT_EQ(text_of(index, index.find_document(name + "@" + std::to_string(at + 1)).value()),
                  versions[at]);
      }
      ASSERT_FALSE(index.find_document(name + "@" + std::to_string(versions.size() + 2)));
      if (text.empty()) continue;
      expect_answers(index, documents_, random_.part_of(text, random_.one_in(2) ? 24 : 3000));
    }
    expect_answers(index, documents_, random_.text(1 + random_.below(5U), "ab\n"));
  }

  Random random_{static_cast<std::uint64_t>(GetParam())};
  MemoryFileSystem system_;
  Documents documents_;
  std::map<std::string, std::vector<std::string>> older_;
};

TEST_P(HistoryTest, NoAnswerDependsOnHowTheTextCameIn) {
  for (int round = 0; round < 25 && !HasFailure(); ++round) {
    step();
    compare();
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, HistoryTest, testing::Range(0, 8));

TEST(SearchTest, LinesAndPatternsMayBeLongerThanFramesAndSegments) {
  Random random(2);
  const std::string genome = random.text(700'000, "acgt");
  const Documents documents = {{"before", random.lines(100'000)},
                               {"genome", "first\n" + genome + "\nlast"}};
  MemoryFileSystem system;
  add_files("x", documents, options_for(system, 300'000, 2));
  const IndexReader index = IndexReader::open("x", system);
  for (const std::string& pattern :
       {genome.substr(100'000, 310'000), genome.substr(699'990) + "\nl", std::string("gattaca"),
        std::string("last")}) {
    EXPECT_EQ(ask(index, pattern), ask(documents, pattern));
  }
}

TEST(SearchTest, ARareQueryReadsLittleWhateverTheNumberOfDocuments) {
  Random random(3);
  Documents documents(20'000);
  for (std::size_t at = 0; at < documents.size(); ++at) {
    documents[at] = {"file" + std::to_string(at), at == 12'345 ? "a needle\n" : random.lines(20)};
  }
  MemoryFileSystem system;
  add_files("x", documents, options_for(system));
  const std::uint64_t before = system.bytes_read();
  const IndexReader index = IndexReader::open("x", system);
  EXPECT_LT(system.bytes_read() - before, 300U);
  std::vector<std::string> names;
  for (Search search(index, {{"needle"}}); search.next();) names.push_back(search.document()->name);
  EXPECT_THAT(names, testing::ElementsAre("file12345"));
  EXPECT_LT(system.bytes_read() - before, system.contents("x").size() / 10);
}

TEST(SearchTest, LogsThatGrewSideBySideAreNotReadOnceForEach) {
  Random random(4);
  Documents logs(40);
  MemoryFileSystem system;
  {
    WriterCore writer("x", options_for(system));
    for (int round = 0; round < 30; ++round) {
      for (std::size_t at = 0; at < logs.size(); ++at) {
        auto& [name, text] = logs[at];
        name = std::to_string(at);
        round == 0 ? writer.create(name) : writer.select(writer.find(name).value().id);
        const std::string more = random.lines(600);
        writer.append(more);
        text += more;
      }
    }
    writer.finish();
  }
  const std::uint64_t before = system.bytes_read();
  EXPECT_EQ(ask(IndexReader::open("x", system), "te"), ask(logs, "te"));
  // Those are three queries, and each may read a frame twice before it keeps it.
  EXPECT_LT(system.bytes_read() - before, 4 * system.contents("x").size());
  expect_answers(IndexReader::open("x", system), logs, logs[7].second.substr(595, 10));
  compact("x", options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  EXPECT_EQ(live_documents(index), logs);
  EXPECT_THAT(index.catalogue().joins(Catalogue::Join::kInLine), testing::IsEmpty());
}

TEST(SearchTest, RefusesAnEmptyPattern) {
  MemoryFileSystem system;
  add_files("x", {}, options_for(system));
  EXPECT_EQ(error_of([&] { ask(IndexReader::open("x", system), ""); }), "the pattern is empty");
}

std::vector<std::pair<std::string, std::uint64_t>> offsets_of(const IndexReader& index,
                                                              const Query& query,
                                                              Strategy strategy) {
  std::vector<std::pair<std::string, std::uint64_t>> offsets;
  Search search(index, query, Wanted::kAllHits, strategy);
  while (const auto hit = search.next()) offsets.emplace_back(search.document()->name, hit->begin);
  return offsets;
}

TEST(SearchTest, SmallDocumentsAreSiftedWithoutLosingAHit) {
  Random random(5);
  Documents reads(2500);
  std::string stream;
  for (std::size_t at = 0; at < reads.size(); ++at) {
    reads[at] = {std::to_string(at), random.text(1 + random.below(200U), "acgt")};
    stream += reads[at].second;
  }
  MemoryFileSystem system;
  add_files("x", reads, options_for(system, 150'000));
  const IndexReader index = IndexReader::open("x", system);
  for (const std::size_t edge : {std::size_t{9}, std::size_t{Frame::kLargest}, std::size_t{150'000},
                                 std::size_t{3} * Frame::kLargest}) {
    for (const std::size_t size : {4U, 6U, 12U}) {
      const std::string pattern = stream.substr(edge - size / 2, size);
      expect_answers(index, reads, pattern);
      std::string upper = pattern;
      for (char& letter : upper) letter = static_cast<char>(letter - 'a' + 'A');
      EXPECT_EQ(offsets_of(index, {.patterns = {upper}, .ignores_case = true}, Strategy::kScan),
                ask(reads, pattern).offsets);
    }
  }
}

TEST(SearchTest, AFilterByNameSparesTheOtherDocuments) {
  Random random(6);
  Documents documents(30);
  for (std::size_t at = 0; at < documents.size(); ++at)
    documents[at] = {std::to_string(at), random.text(30'000, "abc\n")};
  MemoryFileSystem system;
  add_files("x", documents, options_for(system, 100'000));
  add_stream("x", "13", "abc", options_for(system));
  documents[13].second += "abc";
  const IndexReader index = IndexReader::open("x", system);
  for (const bool is_regex : {false, true}) {
    const Query query{.patterns = {is_regex ? "[^b-z\\n]" : "a"},
                      .is_regex = is_regex,
                      .takes = [](std::string_view name) { return name == "3" || name == "13"; }};
    const std::uint64_t before = system.bytes_read();
    EXPECT_EQ(offsets_of(index, query, Strategy::kCheapest),
              ask({documents[3], documents[13]}, "a").offsets);
    EXPECT_LT(system.bytes_read() - before, index.totals().frame_bytes / 2);
  }
}

TEST(PlanTest, LocatesASegmentOnlyOnceTheResultsReachIt) {
  MemoryFileSystem system;
  const std::string text = Random(7).text(100'000, "aaab");
  add_files("x", {{"first", "old"}, {"second", text}}, options_for(system, 50'000));
  add_files("x", {{"first", "a new version"}}, options_for(system));
  const IndexReader index = IndexReader::open("x", system);
  Plan plan(index, {"a"}, {.strategy = Strategy::kLocate});
  const std::vector<Candidate> early = plan.next({});
  ASSERT_FALSE(early.empty());
  EXPECT_EQ(early.front().document(), index.document("first").id);  // It lies in the last segment.
  EXPECT_LT(early.back().begin, 50'000U);
  const std::uint64_t before = system.bytes_read();
  EXPECT_THAT(plan.next({index.document("second").id, kWholeDocument}), testing::IsEmpty());
  EXPECT_EQ(system.bytes_read(), before);
}

}  // namespace
}  // namespace sufx::test
