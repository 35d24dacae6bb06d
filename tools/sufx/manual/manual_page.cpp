#include "manual/manual_page.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>

#include "sufx/system.h"

namespace sufx::cli {
namespace {

constexpr std::string_view kOpening = R"(.nh
.ad l
.SH NAME
sufx \- index text as it streams, and search it in place
.SH SYNOPSIS
.B sufx
.I VERB INDEX
\&...
.br
.B sufx
.BR \-\-help " | " \-\-version " | " "\-\-generate man|bash|zsh|fish"
.SH DESCRIPTION
sufx indexes files or pipes into one file, INDEX, which holds the text, is smaller than the text,
and is searched without being loaded.
Text is searchable as soon as it is read.
.PP
Results go to standard output, in the order in which documents were first indexed, and all else to
standard error.
Offsets count bytes from 0, and lines count from 1.
Sizes may end in K, M or G, which are powers of 1024.
\fB\-\-\fR ends the options.
.SH VERBS
)";

constexpr std::string_view kClosing = R"(.SH EXIT STATUS
0 if something was found or the work is done, 1 if nothing was found or two texts differ, and 2 on
an error.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If it is not empty, turns colour off.
.TP
.B SUFX_ISA
Chooses the SIMD kernels: portable, sse4, avx2, avx512 or neon.
.SH FILES
.TP
.IB INDEX .sufx\-socket
Where a running writer answers readers.
.TP
.IB INDEX .sufx\-draft
A new file, until it takes the place of INDEX.
.SH SEE ALSO
.BR "sufx\-cluster \-\-help" ,
.BR rg (1),
.BR zstd (1)
.PP
The guide, the full reference and the file format are in the folder share/doc/sufx.
)";

/// Escapes `text` so that roff prints it literally.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char byte : text) {
    switch (byte) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '\n':
        escaped += "\n\\&";
        break;
      default:
        escaped += byte;
    }
  }
  return escaped;
}

std::string section_of(const Verb& verb) {
  std::string text =
      fmt::format(".SS {}\n.nf\n\\fB{}\\fR\n.fi\n.PP\n{}\n", verb.name,
                  roff(usage_of(verb, Setting::kCommandLine, "\n")),
                  boost::replace_all_copy(roff(verb.description), "\n\\&\n", "\n.PP\n"));
  for (const Option& option : list_options(verb)) {
    if (option.name == "help") continue;
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n",
                        roff(fmt::format("{}", fmt::join(option.spellings(), ", "))),
                        roff(option.value), roff(option.meaning));
  }
  return text + fmt::format(".PP\n.EX\n{}\n.EE\n", roff(verb.examples));
}

}  // namespace

std::string manual_page(Verbs verbs) {
  std::string page = fmt::format(".TH SUFX 1 \"\" \"sufx {}\" \"User Commands\"\n{}",
                                 build_info().version, kOpening);
  for (const Verb* const verb : verbs) page += section_of(*verb);
  return page.append(kClosing);
}

}  // namespace sufx::cli
