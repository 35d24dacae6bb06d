#include <filesystem>

#include "options/common.h"
#include "options/comparing.h"
#include "options/reading.h"

namespace sufx::cli {
namespace {

void add_diff_options(po::options_description& options) {
  options.add_options()("distance", "print only the number of edits");
  add_edit_options(options, "give up past N edits, and print >N");
  add_input_options(options);
  add_color_option(options);
  add_json_option(options);
}

Status diff_documents(const Index& index, const Arguments& arguments, Output& out) {
  if (const std::string_view option =
          arguments.last_of({"encoding", "format", "bare-cr", "field", "id-field"});
      !option.empty()) {
    throw Error("--" + std::string(option) +
                " is for files; documents are compared as they are stored");
  }
  const std::vector<std::string>& names = arguments.operands;
  const auto first = index.open(names[0]);
  const auto second = index.open(names[1]);
  require_room_to_compare(first->info().size + second->info().size);
  return print_diff(
      {names[0], names[1], first->view({0, UINT64_MAX}), second->view({0, UINT64_MAX})}, arguments,
      out);
}

/// Reads a file as one text. Each FASTA record is a line, and a line with its path precedes each
/// member of an archive.
std::string contents_of(const std::string& path, const Arguments& arguments) {
  std::string text;
  const auto reserve = [&text](std::uint64_t size) {
    require_room_to_compare(size);
    text.reserve(size);
  };
  std::error_code unknown;
  if (const std::uint64_t size = std::filesystem::file_size(path, unknown); !unknown) reserve(size);
  const auto append = [&](std::string_view piece) {
    if (text.size() + piece.size() > text.capacity()) reserve(2 * (text.size() + piece.size()));
    text += piece;
  };
  bool is_first = true;
  std::string last_member;
  const auto start = [&](const TextHead& head) {
    append(std::exchange(is_first, false) ? "" : "\n");
    if (head.member != last_member) append((last_member = head.member) + ":\n");
  };
  read_texts(path, input_options(arguments), arguments.setting, start, append);
  return text;
}

Status diff_files(const Arguments& arguments, Output& out) {
  const std::vector<std::string>& paths = arguments.operands;
  if (paths[0].ends_with(".sufx") && !paths[1].ends_with(".sufx")) {
    throw Error("too few operands; in an index, the usage is 'sufx diff INDEX DOC DOC'");
  }
  if (paths[0] == kStandardInput && paths[1] == kStandardInput) {
    throw Error("standard input can be only one of the two files");
  }
  const std::string first = contents_of(paths[0], arguments);
  const std::string second = contents_of(paths[1], arguments);
  return print_diff({paths[0], paths[1], first, second}, arguments, out);
}

}  // namespace

const Verb kDiff = {
    "diff",
    "DOC DOC",
    2,
    2,
    "print the edits between two documents or files",
    "Prints a shortest way to turn the first text into the second by inserting,\n"
    "deleting and substituting characters, as [-erased-]{+inserted+} in context. The\n"
    "exit status is 1 if they differ. The time grows with the square of the edits.",
    "sufx diff code.sufx src/main.c@1 src/main.c\n"
    "sufx diff --distance old.txt new.txt\n"
    "sufx diff --json --max-edits 1000 strain1.seq strain2.seq",
    add_diff_options,
    diff_documents,
    {"FILE FILE", diff_files}};

}  // namespace sufx::cli
