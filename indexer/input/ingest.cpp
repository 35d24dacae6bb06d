#include "indexer/input/ingest.h"

#include "indexer/read/text_reader.h"

namespace sufx {
namespace {

using Change = Ingested::Change;

constexpr std::uint64_t kStreamCommitInterval = 4 << 20;

/// Compares the source with `stored`, selects the document that its rest belongs to, and returns
/// the first of that rest.
std::string_view reconcile(Writer& writer, const Document& stored, Source& source,
                           Ingested& result) {
  writer.make_readable(stored);
  TextReader reader(writer.index());
  std::uint64_t same = 0;
  std::string_view rest;
  while (rest.empty() && !(rest = source.next()).empty()) {
    const std::size_t common = reader.common_prefix(stored, same, rest);
    same += common;
    rest.remove_prefix(common);
  }
  if (same == stored.size || source.failure()) {
    writer.select(stored);
    result = {rest.empty() ? Change::kNone : Change::kExtended, 0, same};
  } else {
    writer.create(stored.name);
    reader.read(stored.id, 0, same, [&](std::string_view text) { writer.append(text); });
    result = {Change::kReplaced, same, 0};
  }
  return rest;
}

}  // namespace

Ingested ingest_file(Writer& writer, std::string_view name, Source& source) {
  Ingested result;
  std::string_view text;
  if (const std::optional<Document> stored = writer.find(name)) {
    if (!stored->stamp.empty() && stored->stamp == source.stamp()) return {.known = stored->size};
    text = reconcile(writer, *stored, source, result);
  } else {
    text = source.next();
    if (source.failure()) return result;
    writer.create(name);
    result.change = Change::kNew;
  }
  for (; !text.empty(); text = source.next()) {
    writer.append(text);
    result.added += text.size();
  }
  if (!source.failure()) {
    writer.set_stamp(source.stamp(), source.stamp().empty() ? 0 : result.known);
  }
  writer.checkpoint();
  return result;
}

Ingested ingest_stream(Writer& writer, std::string_view name, Source& source) {
  Ingested result;
  std::string_view text = source.next();
  if (source.failure()) return result;
  if (const std::optional<Document> stored = writer.find(name)) {
    writer.select(*stored);
    if (!text.empty()) result.change = Change::kExtended;
  } else {
    writer.create(name);
    result.change = Change::kNew;
  }
  try {
    for (std::uint64_t committed = 0; !text.empty(); text = source.next()) {
      writer.append(text);
      result.added += text.size();
      if (result.added - committed >= kStreamCommitInterval) {
        writer.commit();
        committed = result.added;
      }
    }
  } catch (...) {
    writer.salvage();
    throw;
  }
  writer.commit();
  return result;
}

}  // namespace sufx
