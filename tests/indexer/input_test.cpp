#include "indexer/decode/input.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "tests/support/indexes.h"
#include "tests/support/texts.h"

namespace sufx::test {
namespace {

struct Decoded {
  Documents texts;
  /// The failure, or else all other messages.
  std::string messages;
};

/// Checks that the size of the reads makes no difference.
Decoded decode(const std::string& name, const std::string& bytes,
               const InputOptions& options = {}) {
  std::optional<Decoded> first;
  for (const std::size_t piece : {1U << 16U, 1U, 2U, 3U, 7U}) {
    StringSource source(bytes, piece);
    Decoded decoded;
    Input input(source, name, options, {},
                [&](const std::string& message) { decoded.messages += message + '\n'; });
    while (const std::optional<std::string> next = input.next_text()) {
      std::string& text = decoded.texts.emplace_back(*next, "").second;
      for (std::string_view more; !(more = input.text().next()).empty();) text += more;
    }
    const Diagnostics& diagnostics = input.finish();
    for (const std::string& warning : diagnostics.warnings) decoded.messages += warning + '\n';
    for (const Error& omission : diagnostics.omissions) decoded.messages += omission.what();
    if (!diagnostics.failures.empty()) decoded.messages = diagnostics.failures.front().what();
    if (!first) first = decoded;
    EXPECT_EQ(decoded.texts, first->texts) << piece;
    EXPECT_EQ(decoded.messages, first->messages) << piece;
  }
  return *first;
}

std::string widened(std::u16string_view text, bool is_little) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto low = static_cast<char>(unit);
    const auto high = static_cast<char>(unit >> 8U);
    bytes += is_little ? std::string{low, high} : std::string{high, low};
  }
  return bytes;
}

TEST(EncodingTest, Utf16IsRecognisedWithOrWithoutAMark) {
  for (const auto& [wide, text] : std::vector<std::pair<std::u16string, std::string>>{
           {u"up\r\ncafé 😀", "up\r\ncafé 😀"},
           {u"a bell\a in a long line", "a bell\a in a long line"},
           {u"дом у моря\n", "дом у моря\n"},
           {u"海辺の家、上の空\n", "海辺の家、上の空\n"}}) {
    for (const bool is_little : {true, false}) {
      const Decoded marked = decode("a", widened(u"\ufeff" + wide, is_little));
      EXPECT_EQ(marked.texts, (Documents{{"a", text}}));
      EXPECT_EQ(marked.messages, "");
      const Decoded bare = decode("a", widened(wide, is_little));
      EXPECT_EQ(bare.texts, marked.texts);
      EXPECT_THAT(bare.messages, testing::HasSubstr("read as UTF-16"));
    }
  }
  std::u16string pairs = u"\ufeff";
  std::string expected;
  for (; expected.size() < 9000; expected += "a😀") pairs += u"a😀";
  EXPECT_EQ(decode("a", widened(pairs, true)).texts[0].second, expected);
}

TEST(EncodingTest, OtherBytesStayAsTheyAre) {
  using namespace std::string_literals;
  for (const std::string& bytes : {""s, "\xef"s, "\x1f\x8b"s, "one\0two\0three\0"s,
                                   "line\n\0and more\n"s, "a\0"s, "\0\0\0\0\n\0 \0"s}) {
    EXPECT_EQ(decode("a", bytes).texts, (Documents{{"a", bytes}}));
  }
  EXPECT_EQ(decode("a", "\xef\xbb\xbf€").texts[0].second, "€");
  EXPECT_EQ(decode("a", "\xef\xbb\xbf€", {InputOptions::Format::kRaw}).texts[0].second.size(), 6U);
  EXPECT_EQ(decode("a", std::string(5000, 'a') + "€😀").messages, "");
}

TEST(EncodingTest, FaultsAndDoubtsAreNamed) {
  using testing::HasSubstr;
  EXPECT_THAT(decode("a", std::string(5000, 'a') + "\xe2\x82").messages,
              HasSubstr("byte 5000 is not UTF-8"));
  EXPECT_THAT(decode("a", widened(u"hi", true)).messages, HasSubstr("may be UTF-16"));
  const Decoded broken = decode("a", widened(u"\ufeff"
                                             u"a\xd800"
                                             u"b",
                                             true) +
                                         "c");
  EXPECT_EQ(broken.texts[0].second,
            "a\ufffd"
            "b\ufffd");
  EXPECT_THAT(broken.messages,
              HasSubstr("byte 4 is not UTF-16LE; U+FFFD stands for each such fault, 2 in all"));
  EXPECT_EQ(decode("a", "\x93\xfa\x96\x7b", {.encoding = "shift_jis"}).texts[0].second, "日本");
  EXPECT_THAT(decode("a", "one\rtwo\r").messages, HasSubstr("converts_bare_cr"));
  const std::string start(5000, 'a');
  EXPECT_EQ(decode("a", start + "\rb\r\n\r\r", {.converts_bare_cr = true}).texts[0].second,
            start + "\nb\r\n\n\n");
}

TEST(FastaTest, GivesEachRecordWithoutHeaderOrLineBreaks) {
  const Documents expected = {{"g.fa#one", "ACGTTTGA"}, {"g.fa#two", ""}, {"g.fa#x>y", "N*-"}};
  for (const char* const bytes :
       {">one\nACGTTTGA>two\n>x>y\nN*-", ">one first\nACGT\nTTGA\n>two\n>x>y\nN*-\n",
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

TEST(EncodingTest, MultibyteEncodingsKeepTheirAscii) {
  for (const char* name : {"shift_jis", "SJIS", "ms_kanji", "shift_jisx0213", "cp932"}) {
    // The second byte of this character is that of a backslash.
    EXPECT_EQ(decode("a", "C:\\\x95\\ ~", {.encoding = name}).texts[0].second, "C:\\表 ~") << name;
  }
  EXPECT_EQ(decode("a", "\\", {.encoding = "johab"}).texts[0].second, "\\");
  EXPECT_EQ(decode("a", "\\", {.encoding = "iso646-de"}).texts[0].second, "Ö");
}

TEST(EncodingTest, OnlyTextIsAdvisedToTryACodePage) {
  using namespace std::string_literals;
  using testing::HasSubstr;
  EXPECT_THAT(decode("a", "caf\xe9\n").messages, HasSubstr("windows-1252"));
  EXPECT_THAT(decode("a",
                     "\x7f"
                     "ELF\2\1\1\0\0\0\xe9"s)
                  .messages,
              HasSubstr("seems to be binary"));
  EXPECT_THAT(decode("a", "PAR1\x15\4\x15\xe9").messages, HasSubstr("Parquet is not decoded"));
  EXPECT_THAT(decode("a", "%PDF-1.4\n%\xe2\xe3\n").messages, testing::Not(HasSubstr("1252")));
}

TEST(JsonLinesTest, MarksBlankLinesAndLineEndsAreNoRecords) {
  const Decoded decoded = decode("a",
                                 "\xEF\xBB\xBF{\"t\":\"caf\\u00e9\\n\"}\r\n\r\n  \n"
                                 "\xEF\xBB\xBF {\"t\":\"\"} \n{\"t\":\"\\ud83e\\udd80\"}",
                                 {.field = "t"});
  EXPECT_EQ(decoded.texts, (Documents{{"a#1", "café\n"}, {"a#4", ""}, {"a#5", "🦀"}}));
  EXPECT_EQ(decoded.messages, "");
  EXPECT_EQ(decode("a", widened(u"\ufeff{\"t\":\"é\"}\n", true), {.field = "t"}).texts,
            (Documents{{"a#1", "é"}}));
}

TEST(JsonLinesTest, APathFollowsKeysAndIndices) {
  const std::string record =
      R"({"a":{"b":"deep","c":["x",{"d":"y"}]},"a.b":"flat","e":"1","e":"2"})";
  for (const auto& [field, text] :
       Documents{{"a.b", "flat"}, {"a.c.0", "x"}, {"a.c.1.d", "y"}, {"e", "2"}})
    EXPECT_EQ(decode("a", record, {.field = field}).texts, (Documents{{"a#1", text}}));
  EXPECT_EQ(decode("a", R"({"a.b":{"x":1},"a":{"b":{"c":"deep"}}})", {.field = "a.b.c"}).texts,
            (Documents{{"a#1", "deep"}}));
  for (const char* const field : {"a.", "a.c.2", "a.c.0x", "e.0", "b"}) {
    EXPECT_THAT(decode("a", record, {.field = field}).messages,
                testing::EndsWith("the fields there are: a.b, e, a.c.0"));
  }
}

TEST(JsonLinesTest, IdsAreStringsOrIntegersAndAreKeptApart) {
  std::string records;
  for (const char* const id :
       {"7", "\"7\"", "-7", "\"07\"", "123456789012345678901234", "1.5", "\"\""})
    records += std::string(R"({"t":"x","id":)") + id + "}\n";
  const Decoded decoded = decode("a", records, {.field = "t", .id_field = "id"});
  EXPECT_EQ(decoded.texts, (Documents{{"a#7", "x"},
                                      {"a#7#2", "x"},
                                      {"a#-7", "x"},
                                      {"a#07", "x"},
                                      {"a#123456789012345678901234", "x"}}));
  EXPECT_THAT(decoded.messages, testing::ContainsRegex("a:6: .*floating.*a:7: .*empty"));
}

TEST(JsonLinesTest, OtherJsonGetsOneError) {
  for (const char* const json : {"[\n{\"t\":\"x\"}\n]", "{\n\"k\":[\n{\"t\":\"x\"}\n]}",
                                 "{\n  \"t\": \"x\"\n}\n", "plain\ntext\n"}) {
    const Decoded decoded = decode("a", json, {.field = "t"});
    EXPECT_EQ(decoded.texts, Documents());
    EXPECT_THAT(decoded.messages, testing::HasSubstr("needs one JSON object a line"));
  }
}

TEST(JsonLinesTest, OnlyEscapedRecordsThatAreReadAsTextGetTheHint) {
  const std::string escaped = "{ \"t\": \"a\\nb\"}\n";
  const std::string plain = "{\"t\":\"a\"}\r\n";
  EXPECT_THAT(decode("a.jsonl", escaped).messages, testing::HasSubstr("InputOptions::field"));
  EXPECT_THAT(decode("a", plain + plain + escaped).messages,
              testing::HasSubstr("InputOptions::field"));
  EXPECT_EQ(decode("a.jsonl", plain + plain).messages, "");
  EXPECT_EQ(decode("a.json", escaped).messages, "");
  EXPECT_EQ(decode("a.jsonl", escaped, {InputOptions::Format::kText}).messages, "");
}

TEST(FastqTest, ReadsMayBeWrappedOrEmptyAndQualitiesMayBeginWithAnySign) {
  const std::string reads =
      "@a note\r\nACGT\r\n+a note\r\n@III\r\n\n@b\nGA\nGN\n+\n+I\n@I\n@none\n\n+\n\n@a\nTT\n+\nII";
  for (const auto format : {InputOptions::Format::kFastq, InputOptions::Format::kSequences}) {
    EXPECT_EQ(decode("r", reads, {format}).texts,
              (Documents{{"r#a", "ACGT"}, {"r#b", "GAGN"}, {"r#none", ""}, {"r#a#2", "TT"}}));
  }
  EXPECT_THAT(decode("r", reads).messages, testing::HasSubstr("Format::kFastq"));
  EXPECT_THAT(decode("r", "@long\n" + repeated("ACGT", 9000)).messages,
              testing::HasSubstr("Format::kFastq"));
  EXPECT_EQ(decode("r", "@echo off\nset a=1\n").messages, "");
}

TEST(FastqTest, AMalformedReadIsNamedByItsLineAndNoneOfItIsTaken) {
  for (const auto& [bad, message] :
       Documents{{"ACGT\n", "r:5: .*begin with '@'"},
                 {"@b\nACGT\n@c\nAC\n+\nII\n", "r:7: .*line 5 needs bases or a '\\+'"},
                 {"@b\nACGT\n+\nIIIII\n", "r:8: .*line 5 has 4 bases"},
                 {"@b\nACGT\n+\nIII\n@c\nAC\n+\nII\n", "r:9: .*line 5 has 4 bases"},
                 {"@b\nACGT\n+\nII", "r:5: .*ends inside"}}) {
    const Decoded decoded = decode("r", "@a\nAC\n+\nII\n" + bad, {InputOptions::Format::kFastq});
    EXPECT_EQ(decoded.texts, (Documents{{"r#a", "AC"}}));
    EXPECT_THAT(decoded.messages, testing::ContainsRegex(message));
  }
}

TEST(NameSetTest, AgreesWithASet) {
  Random random(1);
  NameSet names;
  std::set<std::string> twin;
  for (int step = 0; step < 5000; ++step) {
    const std::string name = random.text(random.below(5U), "0189#a");
    ASSERT_EQ(names.contains(name), !twin.insert(name).second) << name;
    names.insert(name);
  }
}

}  // namespace
}  // namespace sufx::test
