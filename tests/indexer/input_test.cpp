#include "indexer/input/input.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/indexes.h"

namespace sufx::test {
namespace {

struct Decoded {
  Documents texts;
  /// The failure, or else the warnings.
  std::string messages;
};

/// Checks that the size of the reads makes no difference.
Decoded decode(const std::string& name, const std::string& bytes,
               const InputOptions& options = {}) {
  std::optional<Decoded> first;
  for (const std::size_t piece : {1U << 16U, 1U, 2U, 3U, 7U}) {
    StringSource source(bytes, piece);
    Input input(source, name, options);
    Decoded decoded;
    while (const std::optional<std::string> next = input.next_text()) {
      std::string& text = decoded.texts.emplace_back(*next, "").second;
      for (std::string_view more; !(more = input.text().next()).empty();) text += more;
    }
    for (const std::string& warning : input.warnings()) decoded.messages += warning + '\n';
    if (const std::optional<Error> failure = input.failure()) decoded.messages = failure->what();
    if (!first) first = decoded;
    EXPECT_EQ(decoded.texts, first->texts) << piece;
    EXPECT_EQ(decoded.messages, first->messages) << piece;
  }
  return *first;
}

TEST(FastaTest, GivesEachRecordWithoutHeaderOrLineBreaks) {
  const Documents expected = {{"g.fa#one", "ACGTTTGA"}, {"g.fa#two", ""}, {"g.fa#x>y", "N*-"}};
  for (const char* const bytes :
       {">one first\nACGT\nTTGA\n>two\n>x>y\nN*-\n",
        ">one\r\nACGT\r\nTTGA\r\n\r\n>two\r\n>x>y\r\nN*-",
        "\n;note >no\n> one\t1\rAC GT\r;why\r\rTTGA \r >two\r>x>y z\rN*-\r"}) {
    const Decoded decoded = decode("g.fa", bytes);
    EXPECT_EQ(decoded.texts, expected);
    EXPECT_EQ(decoded.messages, "");
  }
  EXPECT_EQ(decode("g.FNA", ">last").texts, (Documents{{"g.FNA#last", ""}}));
  EXPECT_EQ(decode("g.fa", "").texts, Documents());
}

TEST(FastaTest, SaysWhatItChanges) {
  const Decoded decoded = decode("g.fa", ">a\nacGT\n>a#2\nT\n>a\nC\n>a\nG\n");
  EXPECT_EQ(
      decoded.texts,
      (Documents{{"g.fa#a", "ACGT"}, {"g.fa#a#2", "T"}, {"g.fa#a#3", "C"}, {"g.fa#a#4", "G"}}));
  EXPECT_THAT(decoded.messages, testing::AllOf(testing::HasSubstr("2 in all; the first is 'a'"),
                                               testing::HasSubstr("read as capitals")));
}

TEST(FastaTest, OtherTextIsKeptOrRefused) {
  for (const std::string bytes : {"\n; lisp\n(car x)\n>\n", "; only this"}) {
    const Decoded decoded = decode("x.fas", bytes);
    EXPECT_EQ(decoded.texts, (Documents{{"x.fas", bytes}}));
    EXPECT_THAT(decoded.messages, testing::HasSubstr("read as text"));
    EXPECT_THAT(decode("x", bytes, {InputOptions::Format::kFasta}).messages,
                testing::HasSubstr("x: this is not FASTA"));
  }
  EXPECT_EQ(decode("g.fa", ">a\nT", {InputOptions::Format::kText}).texts,
            (Documents{{"g.fa", ">a\nT"}}));
  EXPECT_THAT(decode("g.fa", '>' + std::string(2000, 'A')).messages,
              testing::HasSubstr("over 1,024"));
}

}  // namespace
}  // namespace sufx::test
