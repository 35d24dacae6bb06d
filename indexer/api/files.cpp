#include "sufx/files.h"

#include <algorithm>
#include <iterator>
#include <memory>

#include "indexer/api/add_paths.h"
#include "indexer/decode/piece.h"
#include "indexer/io/paths.h"
#include "indexer/query/selection.h"

namespace sufx {

void InputOptions::check() const {
  if (field.empty() && !id_field.empty())
    throw Error("`InputOptions::id_field` needs `InputOptions::field`, which names the text");
  if (!field.empty() && format != Format::kAuto && format != Format::kText)
    throw Error("`InputOptions::field` reads JSON Lines, so it cannot go with another format");
  const Encoding asked = Encoding::of({}, encoding);
  if (format != Format::kRaw && !asked.name.empty()) static_cast<void>(Converter(asked.name));
}

bool Inputs::reads_stream() const { return std::ranges::count(paths, kStandardInput) > 0; }

void Inputs::check() const {
  options.check();
  std::ranges::for_each(paths, refuse_nul);
  static_cast<void>(GlobFilter(globs));
  if (reads_stream()) Document::check_name(stream_name);
  if (follows && options.field.empty()) DecodedPiece::check(options);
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
                const std::function<void(const TextHead&)>& start,
                const std::function<void(std::string_view)>& append, const Notify& notify) {
  refuse_nul(path);
  options.check();
  const bool is_stream = path == kStandardInput;
  FileSource source = is_stream ? FileSource::stream(STDIN_FILENO) : FileSource(path);
  Input input(source, is_stream ? "stdin" : document_name(path), options, {}, notify);
  while (const std::optional<std::string> name = input.next_text()) {
    start({*name, input.member_path(), input.id_in(*name), input.comes_whole()});
    for (std::string_view piece; !(piece = input.text().next()).empty();) append(piece);
  }
  const Diagnostics& diagnostics = input.finish();
  std::vector<Error> errors = diagnostics.failures;
  std::ranges::copy(diagnostics.omissions, std::back_inserter(errors));
  if (notify) {
    for (const std::string& warning : diagnostics.warnings) notify("warning: " + warning);
    for (std::size_t other = 1; other < errors.size(); ++other) notify(errors[other].what());
  }
  if (!errors.empty()) throw Error(errors.front());
}

std::function<bool(std::string_view)> documents_matching(std::span<const std::string> globs,
                                                         bool matches_ids) {
  const auto filter = std::make_shared<const GlobFilter>(globs);
  return FolderFilter{[filter, matches_ids](std::string_view name) {
                        return filter->takes_document(name, matches_ids);
                      },
                      [filter](std::string_view folder) { return filter->may_take_below(folder); }};
}

}  // namespace sufx
