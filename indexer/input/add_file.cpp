#include "indexer/input/add_file.h"

#include <filesystem>

#include "indexer/input/ingest.h"
#include "indexer/input/intake.h"

namespace sufx {
namespace {

/// Waits for the next text, with the writer's upkeep. After a stop, only what is in the pipe
/// counts.
std::optional<std::string> await_text(WriterCore& writer, Input& input) {
  const bool is_live = !input.text().is_repeatable();
  while (!writer.options().is_stopped()) {
    if (!is_live || input.wait(writer.tick(), writer.options().stop)) return input.next_text();
  }
  return is_live && input.wait(std::chrono::milliseconds(0), nullptr) ? input.next_text()
                                                                      : std::nullopt;
}

bool is_file(const std::string& path) {
  std::error_code unknown;
  return std::filesystem::exists(path, unknown);
}

void empty_lost_records(WriterCore& writer, const std::string& name, const Input& input,
                        Tally& tally) {
  std::vector<std::string> earlier;
  writer.index().catalogue().for_each_name(name + '#', [&](std::string_view part) {
    earlier.emplace_back(part);
    return true;
  });
  if (input.is_fasta()) earlier.push_back(name);
  std::uint64_t lost = 0;
  for (const std::string& record : earlier) {
    if (input.had_text(record)) continue;
    const std::optional<Document> document = writer.find(record);
    if (!document || document->size == 0) continue;
    if (record != name && !FastaRecords::is_record(document->stamp)) continue;
    writer.create(record);
    tally.count(Ingested::Change::kReplaced);
    ++lost;
  }
  if (lost == 0) return;
  tally.warn(name + ": the documents that it no longer has, " + std::to_string(lost) +
             " in all, are empty now; their text is an old version");
}

}  // namespace

void add_file(WriterCore& writer, const std::string& path, const std::string& stream,
              const InputOptions& options, Tally& tally) {
  writer.end_live();
  const bool is_stream = path == kStandardInput;
  FileSource source = is_stream ? FileSource::standard_input() : FileSource(path);
  const std::string name = is_stream ? stream : document_name(path);
  Input input(source, name, options, [&](const std::string& record) {
    return is_stream ? writer.find(record).has_value() : is_file(record);
  });
  std::uint64_t added = 0;
  std::uint64_t after_stop = 0;
  bool has_changed = false;
  while (after_stop <= kLargestPipe) {
    const std::optional<std::string> text = await_text(writer, input);
    if (!text) break;
    const Ingested result = (is_stream ? ingest_stream : ingest_file)(writer, *text, input.text());
    added += result.added;
    has_changed = result.change != Ingested::Change::kNone;
    after_stop += writer.options().is_stopped() ? text->size() + result.added + result.known : 0;
    add_progress(writer.options().progress, result.known);
    if (!input.failure()) tally.count(result.change);
    if (result.change == Ingested::Change::kReplaced && !source.is_repeatable()) {
      tally.warn(path +
                 ": this pipe's earlier text is now an old version; to append, use standard input "
                 "and --name");
    }
  }
  tally.added += added;
  if (const std::optional<Error> failure = input.failure()) {
    tally.fail(failure->what() +
               std::string(added > 0 ? "; what came before that is indexed" : ""));
  } else if ((input.is_fasta() || has_changed) && !is_stream && !writer.options().is_stopped()) {
    empty_lost_records(writer, name, input, tally);
  }
  for (const std::string& warning : input.warnings()) tally.caution(warning);
  if (is_stream || !source.is_repeatable()) writer.commit();
}

}  // namespace sufx
