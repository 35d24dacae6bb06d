#include "options/reading.h"

#include <fmt/format.h>

#include <algorithm>

#include "options/common.h"
#include "print/messages.h"

namespace sufx::cli {

void add_decoding_options(po::options_description& options, const std::string& what) {
  const std::string encoding =
      "the encoding of " + what + ", such as windows-1252; UTF-8 and UTF-16 are recognised";
  const std::string format =
      "how to take " + what +
      "; text, which is unpacked and made UTF-8; fasta; fastq; raw, which changes nothing; or auto "
      "(the default): fasta for names such as *.fa, and otherwise text; with --dna, auto goes by "
      "the content";
  const std::string field =
      "read " + what + " as JSON Lines, and take each record's string at NAME; a.b goes deeper";
  options.add_options()                                                 //
      ("encoding", word_of("NAME"), encoding.c_str())                   //
      ("format", word_of("auto|text|fasta|fastq|raw"), format.c_str())  //
      ("field", word_of("NAME"), field.c_str())                         //
      ("id-field", word_of("NAME"), "name each record by its value at NAME, and not by its line");
}

void add_input_options(po::options_description& options) {
  add_decoding_options(options, "the input");
  options.add_options()("bare-cr",
                        "take a CR with no LF after it for the end of a line, and make it an LF");
}

InputOptions input_options(const Arguments& arguments) {
  using enum InputOptions::Format;
  InputOptions options{.converts_bare_cr = arguments.has("bare-cr")};
  if (arguments.has("encoding")) options.encoding = arguments.value("encoding");
  for (const auto& [name, field] :
       {std::pair("field", &options.field), {"id-field", &options.id_field}}) {
    if (arguments.has(name) && (*field = arguments.value(name)).empty())
      throw Error("--" + std::string(name) + " cannot be empty");
    // Whoever names two fields expects both to be searched.
    if (std::ranges::count(arguments.given, name) > 1)
      throw Error(fmt::format("--{} takes one field; join several first, as with jq", name));
  }
  const std::string format = arguments.has("format") ? arguments.value("format") : "auto";
  if (const std::string_view other = arguments.last_of({"encoding", "bare-cr"});
      format == "raw" && !other.empty()) {
    throw Error("--format raw changes nothing, so it cannot go with --" + std::string(other));
  }
  for (const auto& [name, value] : {std::pair("auto", kAuto),
                                    {"text", kText},
                                    {"fasta", kFasta},
                                    {"fastq", kFastq},
                                    {"raw", kRaw}}) {
    options.format = value;
    if (format != name) continue;
    if (value == kAuto && arguments.has("dna") && options.field.empty())
      options.format = kSequences;
    options.check();
    return options;
  }
  throw Error("--format: '" + format + "' is not auto, text, fasta, fastq or raw");
}

void read_texts(const std::string& path, const InputOptions& options, Setting setting,
                const std::function<void(const TextHead&)>& start,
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
