#include "indexer/write/rewrite.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <vector>

#include "indexer/read/text_reader.h"
#include "indexer/write/copy.h"

namespace sufx {
namespace {

bool same_text(const Index& left_index, const Document& left, const Index& right_index,
               const Document& right) {
  if (left.size != right.size) return false;
  TextReader left_reader(left_index, 1);
  TextReader right_reader(right_index, 1);
  for (std::uint64_t offset = 0; offset < left.size;) {
    const Passage passage = left_reader.passage_at(left.id, offset);
    const std::string_view bytes = passage.bytes.substr(0, left.size - offset);
    if (right_reader.common_prefix(right, offset, bytes) != bytes.size()) return false;
    offset = passage.end();
  }
  return true;
}

/// For each index, the numbers of the documents that an earlier one has too.
std::vector<std::set<std::uint64_t>> find_duplicates(const std::deque<Index>& indexes) {
  std::vector<std::set<std::uint64_t>> duplicates(indexes.size());
  if (indexes.size() < 2) return duplicates;
  std::map<std::string, const Index*> first_in;
  for (std::size_t at = 0; at < indexes.size(); ++at) {
    const Index& index = indexes[at];
    index.for_each_document([&](const Document& document) {
      const auto [entry, is_new] = first_in.emplace(document.name, &index);
      if (is_new) return;
      const Index& earlier = *entry->second;
      const std::optional<Document> twin = earlier.find_document(document.name);
      if (!twin || !same_text(earlier, *twin, index, document)) {
        throw Error(earlier.file().path() + " and " + index.file().path() +
                    " have different documents named '" + document.name +
                    "'; take one out with 'sufx remove'");
      }
      duplicates[at].insert(document.id.number);
    });
  }
  return duplicates;
}

bool keeps(Keep keep, const Document& document) {
  return keep == Keep::kEverything || document.is_live() ||
         (keep == Keep::kReadable && document.state == Document::State::kSuperseded);
}

}  // namespace

void rewrite(const Index& index, Keep keep, const WriteOptions& options) {
  const CopySource source{&index, [keep](const Document& each) { return keeps(keep, each); }};
  Index target(IndexFile::create(index.file().system(), index.file().path(), &index.file()));
  copy_documents({&source, 1}, target, options);
}

void compact(const std::string& path, const WriteOptions& options) {
  std::unique_ptr<IndexFile> file = IndexFile::lock(*options.system, path);
  if (!file) throw IndexFile::missing(path);
  rewrite(Index(std::move(file)), Keep::kLive, options);
}

void merge(const std::string& out, std::span<const std::string> inputs,
           const WriteOptions& options) {
  // Lock first: if `out` is an input too, a commit after we open it would be lost.
  const std::unique_ptr<IndexFile> replaced = IndexFile::lock(*options.system, out);
  std::deque<Index> indexes;
  for (const std::string& path : inputs) indexes.push_back(Index::open(path, *options.system));
  const std::vector<std::set<std::uint64_t>> duplicates = find_duplicates(indexes);
  std::vector<CopySource> sources;
  for (const Index& index : indexes) {
    const auto keep = [&dropped = duplicates[sources.size()]](const Document& document) {
      return keeps(Keep::kReadable, document) && !dropped.contains(document.id.number);
    };
    sources.push_back({&index, keep});
  }
  Index target(IndexFile::create(*options.system, out, replaced.get()));
  copy_documents(sources, target, options);
}

}  // namespace sufx
