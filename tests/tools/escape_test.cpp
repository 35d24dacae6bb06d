#include "print/escape.h"

#include <gtest/gtest.h>

namespace sufx::cli {
namespace {

TEST(EscapeTest, ATerminalGetsOnlyTextWhereverItIsCut) {
  const std::string text = "a\x1b[2J\t\r\n\rд€😀\xc2\x9b\xff\xe2\x82z\x7f\xc0\xaf\xed\xa0\x80\xe2";
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    std::string shown;
    TerminalEscaper escaper;
    escaper.append(text.substr(0, cut), shown);
    escaper.append(text.substr(cut), shown);
    escaper.finish(true, shown);
    EXPECT_EQ(shown,
              "a\\x1b[2J\t\r\n\\x0dд€😀"
              R"(\xc2\x9b\xff\xe2\x82z\x7f\xc0\xaf\xed\xa0\x80\xe2)");
  }
}

TEST(EscapeTest, NamesStayOnOneLineAndInOneCell) {
  EXPECT_EQ(escape_line("é\t\r\n"), R"(é\x09\x0d\x0a)");
  EXPECT_EQ(escape_cell("é\t\r\n\\t"), R"(é\t\r\n\\t)");
}

}  // namespace
}  // namespace sufx::cli
