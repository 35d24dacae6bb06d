#include "sufx/files.h"

#include <algorithm>
#include <memory>

#include "indexer/api/add_paths.h"
#include "indexer/decode/piece.h"
#include "indexer/io/paths.h"
#include "indexer/query/selection.h"

namespace sufx {

void InputOptions::check() const {
  const Encoding asked = Encoding::of({}, encoding);
  if (format != Format::kRaw && !asked.name.empty()) static_cast<void>(Converter(asked.name));
}

bool Inputs::reads_stream() const { return std::ranges::count(paths, kStandardInput) > 0; }

void Inputs::check() const {
  options.check();
  std::ranges::for_each(paths, refuse_nul);
  static_cast<void>(GlobFilter(globs));
  if (reads_stream()) Document::check_name(stream_name);
  if (follows) DecodedPiece::check(options);
}

FileList list_files(const Inputs& inputs, const std::string& index_path) {
  inputs.check();
  IngestRecorder recorder(inputs.notify);
  FileList list;
  for (const FoundFile& file : find_files(inputs, index_path, recorder))
    list.files.push_back({document_name(file.path), file.size});
  list.failures = recorder.report().failures;
  return list;
}

void read_texts(const std::string& path, const InputOptions& options,
                const std::function<void(const std::string&, std::string_view)>& start,
                const std::function<void(std::string_view)>& append, const Notify& notify) {
  refuse_nul(path);
  const bool is_stream = path == kStandardInput;
  FileSource source = is_stream ? FileSource::stream(STDIN_FILENO) : FileSource(path);
  Input input(source, is_stream ? "stdin" : document_name(path), options);
  while (const std::optional<std::string> name = input.next_text()) {
    start(*name, input.member_path());
    for (std::string_view piece; !(piece = input.text().next()).empty();) append(piece);
  }
  const Diagnostics& diagnostics = input.finish();
  if (!diagnostics.failures.empty()) throw Error(diagnostics.failures.front());
  for (const std::string& warning : diagnostics.warnings) {
    if (notify) notify("warning: " + warning);
  }
}

std::function<bool(std::string_view)> documents_matching(std::span<const std::string> globs) {
  const auto filter = std::make_shared<const GlobFilter>(globs);
  return FolderFilter{[filter](std::string_view name) { return filter->takes_document(name); },
                      [filter](std::string_view folder) { return filter->may_take_below(folder); }};
}

}  // namespace sufx
