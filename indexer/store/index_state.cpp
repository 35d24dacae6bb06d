#include "indexer/store/index_state.h"

#include <charconv>

namespace sufx {
namespace {

constexpr std::size_t kMostPendingRecords = 1 << 16;  // Live readers are sent them all.

Manifest read_manifest(const IndexFile& file) {
  return file.commit() ? Manifest::decode(file.read(file.commit()->manifest), file.path())
                       : Manifest();
}

}  // namespace

IndexState::IndexState(std::unique_ptr<IndexFile> file)
    : writable_(file.get()),
      file_(std::move(file)),
      manifest_(read_manifest(*file_)),
      catalogue_(*file_, manifest_.layers) {}

IndexState::IndexState(const Snapshot& snapshot)
    : file_(snapshot.file),
      manifest_(snapshot.manifest),
      catalogue_(*file_, manifest_.layers, snapshot.unwritten.records),
      unwritten_(snapshot.unwritten) {}

std::optional<Document> IndexState::live_document(std::string_view name) const {
  std::optional<Document> newest = catalogue_.newest(name);
  return newest && newest->is_live() ? newest : std::nullopt;
}

std::optional<Document> IndexState::find_document(std::string_view name) const {
  if (std::optional<Document> named = live_document(name)) return named;
  const std::size_t at = name.rfind('@');
  if (at == std::string_view::npos) return std::nullopt;
  std::uint64_t version = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data() + at + 1, end, version).ptr != end) return std::nullopt;
  const std::optional<Document> newest = live_document(name.substr(0, at));
  if (!newest) return std::nullopt;
  return catalogue_.find({newest->id.number, version});
}

Document IndexState::document(std::string_view name) const {
  if (std::optional<Document> found = find_document(name)) return std::move(*found);
  const std::string wanted(name);
  catalogue_.for_each_name(wanted + '#', [&](std::string_view part) {
    if (!live_document(part)) return true;
    throw Error(Error::Kind::kNotFound, file_->path() + ": each record or member of '" + wanted +
                                            "' is a document of its own, such as '" +
                                            std::string(part) + "'");
  });
  throw Error(Error::Kind::kNotFound,
              file_->path() + ": no document is named '" + wanted +
                  "'; `Index::documents` lists them with their newest versions");
}

void IndexState::for_each_document(const std::function<void(const Document&)>& visit) const {
  catalogue_.for_each_document([&](const Document& document) {
    if (document.is_live()) visit(document);
  });
}

void IndexState::limit_memory() {
  if (catalogue_.table().pending() >= kMostPendingRecords) catalogue_.table().flush(*writable_);
}

void IndexState::commit(IndexFile::Wait wait) {
  catalogue_.table().flush(*writable_);
  manifest_.layers = catalogue_.table().layers();
  writable_->publish(writable_->append_block(manifest_.encode()), wait);
}

Snapshot IndexState::snapshot() {
  manifest_.layers = catalogue_.table().layers();
  return {writable_->view(), manifest_, {catalogue_.table().freeze()}};
}

}  // namespace sufx
