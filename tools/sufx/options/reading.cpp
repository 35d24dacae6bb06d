#include "options/reading.h"

#include "options/common.h"
#include "print/messages.h"

namespace sufx::cli {

void add_encoding_option(po::options_description& options, std::string_view of_what) {
  const std::string meaning = "the encoding " + std::string(of_what) +
                              ", such as windows-1252; UTF-8 and UTF-16 are recognised";
  options.add_options()("encoding", word_of("NAME"), meaning.c_str());
}

void add_input_options(po::options_description& options) {
  add_encoding_option(options, "of the input");
  options.add_options()  //
      ("format", word_of("auto|text|fasta|raw"),
       "how to take the input; text, which is unpacked and made UTF-8; fasta; raw, which changes "
       "nothing; or auto (the "
       "default): fasta for names such as *.fa, and otherwise text")  //
      ("bare-cr", "take a CR with no LF after it for the end of a line, and make it an LF");
}

InputOptions input_options(const Arguments& arguments) {
  using enum InputOptions::Format;
  InputOptions options{.converts_bare_cr = arguments.has("bare-cr")};
  if (arguments.has("encoding")) options.encoding = arguments.value("encoding");
  options.check();
  const std::string format = arguments.has("format") ? arguments.value("format") : "auto";
  if (const std::string_view other = arguments.last_of({"encoding", "bare-cr"});
      format == "raw" && !other.empty()) {
    throw Error("--format raw changes nothing, so it cannot go with --" + std::string(other));
  }
  for (const auto& [name, value] :
       {std::pair("auto", kAuto), {"text", kText}, {"fasta", kFasta}, {"raw", kRaw}}) {
    options.format = value;
    if (format == name) return options;
  }
  throw Error("--format: '" + format + "' is not auto, text, fasta or raw");
}

void read_texts(const std::string& path, const InputOptions& options, Setting setting,
                const std::function<void(const std::string&, std::string_view)>& start,
                const std::function<void(std::string_view)>& append) {
  const bool is_stream = path == kStandardInput;
  // A client may have fewer rights than the writer, and another working directory.
  if (setting == Setting::kSocket) throw Error("a writer reads no files for its clients");
  if (is_stream && setting == Setting::kShell) {
    throw Error("the shell's standard input is its commands; name a file");
  }
  sufx::read_texts(path, options, start, append, report);
}

}  // namespace sufx::cli
