#include "indexer/write/rewrite.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <vector>

#include "indexer/live/client.h"
#include "indexer/read/text_reader.h"
#include "indexer/write/copy.h"
#include "indexer/write/repacker.h"

namespace sufx {
namespace {

bool same_text(const IndexReader& left_index, const Document& left, const IndexReader& right_index,
               const Document& right) {
  if (left.kept() != right.kept() || left.dropped.sum != right.dropped.sum) return false;
  TextReader left_reader(left_index, 1);
  TextReader right_reader(right_index, 1);
  for (std::uint64_t offset = left.dropped.bytes; offset < left.size;) {
    const Passage passage = left_reader.passage_at(left.id, offset);
    const std::string_view bytes = passage.bytes.substr(0, left.size - offset);
    if (right_reader.common_prefix(right, offset, bytes) != bytes.size()) return false;
    offset = passage.end();
  }
  return true;
}

/// Returns, for each index, the numbers of its documents that an earlier index also has.
std::vector<std::set<std::uint64_t>> find_duplicates(const std::deque<IndexReader>& indexes) {
  std::vector<std::set<std::uint64_t>> duplicates(indexes.size());
  if (indexes.size() < 2) return duplicates;
  std::map<std::string, const IndexReader*> first_in;
  for (std::size_t at = 0; at < indexes.size(); ++at) {
    const IndexReader& index = indexes[at];
    index.for_each_document([&](const Document& document) {
      const auto [entry, is_new] = first_in.emplace(document.name, &index);
      if (is_new) return;
      const IndexReader& earlier = *entry->second;
      const std::optional<Document> twin = earlier.live_document(document.name);
      if (!twin || !same_text(earlier, *twin, index, document)) {
        throw input_error(earlier.file().path() + " and " + index.file().path() +
                          " have different documents named '" + document.name +
                          "'; take one out with `Writer::remove`");
      }
      duplicates[at].insert(document.id.number);
    });
  }
  return duplicates;
}

void check_nothing_is_lost(const IndexReader& replaced, const std::deque<IndexReader>& inputs) {
  replaced.for_each_document([&](const Document& document) {
    const auto has_it = [&](const IndexReader& input) {
      return input.live_document(document.name).has_value();
    };
    if (std::ranges::any_of(inputs, has_it)) return;
    throw input_error(replaced.file().path() + ": merging into it would drop '" + document.name +
                      "'; name it as an input too, or remove it first");
  });
}

Fate unless_removed(const Document& document) {
  return document.state == Document::State::kRemoved ? Fate::kDrop : Fate::kKeep;
}

/// Fills a new file at `out`, which is no more readable to others than any of the sources. A file
/// that replaces an index keeps that index's permissions.
void write(std::string_view stage, const std::string& out, const IndexFile* replaced,
           std::span<const CopySource> sources, const WriteSettings& options) {
  InputPermissions inputs(out);
  Permissions limit;
  std::uint64_t total = 0;
  for (const CopySource& source : sources) {
    total += source.index->totals().kept().size();
    const IndexFile& file = source.index->file();
    Permissions own = inputs.of(file.path());
    limit &= own &= file.permissions();
    if (replaced != nullptr && replaced->permissions() != file.permissions() &&
        replaced->permissions().exceed(own)) {
      options.notify("warning: " +
                     wider_index_warning(out, file.path() == out ? "a private file" : file.path()));
    }
  }
  WriterState target(IndexFile::create(*options.system, out, replaced, limit));
  target.monitor() = Monitor(options.control);
  target.monitor().begin(stage, total);
  copy_documents(sources, target, options);
  // A catalogue too large for memory has been written in layers, and merging those left dead space.
  if (!is_wasteful(target, kToleratedAtRest, target.file().length())) return;
  try {
    Repacker(target, target.freeze()).finish();
  } catch (const Error& error) {
    options.notify(repacking_warning(error));
  }
}

/// Locks `out`, calls `check` on it and the inputs if it exists, and replaces it.
void join(const std::string& out, std::span<const std::string> inputs, const WriteSettings& options,
          void (*check)(const IndexReader&, const std::deque<IndexReader>&)) {
  // Locking clears away a stale draft, which must not be an input.
  for (const std::string& path : inputs) IndexFile::check_path(path);
  // Lock first: if `out` is an input too, a commit after we open it would be lost.
  const std::unique_ptr<IndexFile> replaced = IndexFile::lock(*options.system, out);
  std::deque<IndexReader> indexes;
  for (const std::string& path : inputs) {
    indexes.emplace_back(replaced && replaced->is_at(path)
                             ? Snapshot::of_last_commit(IndexFile::open(*options.system, path))
                             : open_live(path, options.notify, *options.system),
                         Control{options.control.stop});
  }
  const std::vector<std::set<std::uint64_t>> duplicates = find_duplicates(indexes);
  if (replaced && check != nullptr) check(IndexReader::open(out, *options.system), indexes);
  std::vector<CopySource> sources;
  for (const IndexReader& index : indexes) {
    const auto fate = [&dropped = duplicates[sources.size()]](const Document& document) {
      return dropped.contains(document.id.number) ? Fate::kDrop : unless_removed(document);
    };
    sources.push_back({&index, fate});
  }
  write(inputs.size() > 1 ? "merging" : "copying", out, replaced.get(), sources, options);
}

/// Whether reading `document` would unpack several times its size.
bool is_scattered(const IndexReader& index, const Document& document) {
  std::uint64_t extents = 0;
  index.catalogue().for_each_piece(document.id, document.kept(), [&](const Extent&) { ++extents; });
  return extents >= 4 && document.kept().size() / extents < std::uint64_t{4} * Frame::kLargest;
}

}  // namespace

void compact(const std::string& path, const WriteSettings& options, bool recut) {
  std::unique_ptr<IndexFile> file = IndexFile::lock(*options.system, path);
  if (!file) throw IndexFile::missing(path);
  const IndexReader index(Snapshot::of_last_commit(std::move(file)), {options.control.stop});
  const auto fate = [&](const Document& document) {
    if (!document.is_live()) return Fate::kDrop;
    // Retention needs the stream to stay in the order of adding.
    return index.totals().dropped_bytes == 0 && is_scattered(index, document) ? Fate::kGather
                                                                              : Fate::kKeep;
  };
  const CopySource source{&index, fate, recut};
  write("compacting", path, &index.file(), {&source, 1}, options);
}

void snapshot(const std::string& input, const std::string& out, const WriteSettings& options) {
  join(out, {&input, 1}, options, nullptr);
}

void snapshot(const IndexReader& input, const std::string& out, const WriteSettings& options,
              const std::function<void()>& check) {
  const std::unique_ptr<IndexFile> replaced = IndexFile::lock(*options.system, out);
  if (replaced) check();
  const CopySource source{&input, unless_removed};
  write("copying", out, replaced.get(), {&source, 1}, options);
}

void merge(const std::string& out, std::span<const std::string> inputs,
           const WriteSettings& options) {
  join(out, inputs, options, check_nothing_is_lost);
}

}  // namespace sufx
