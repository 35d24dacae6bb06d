#include "tests/support/indexes.h"

#include "indexer/read/text_reader.h"

namespace sufx::test {

std::string_view StringSource::next() {
  const std::string_view piece = std::string_view(text_).substr(given_, piece_);
  given_ += piece.size();
  if (piece.empty() && fails_) failure_ = Error("the source failed");
  return piece;
}

WriteSettings options_for(FileSystem& system, std::uint64_t segment_size, unsigned threads) {
  return {
      .segment_size = segment_size, .threads = threads, .memory = UINT64_MAX, .system = &system};
}

void add_files(const std::string& path, const Documents& files, const WriteSettings& options) {
  WriterCore writer(path, options);
  for (const auto& [name, text] : files) {
    StringSource source(text);
    std::shared_ptr<const FrameText> last_frame;
    ingest_file(writer, name, source, last_frame);
  }
  writer.finish();
  writer.tidy();
}

void add_stream(const std::string& path, const std::string& name, const std::string& text,
                const WriteSettings& options) {
  WriterCore writer(path, options);
  StringSource source(text);
  ingest_stream(writer, name, source);
  writer.finish();
  writer.tidy();
}

void remove_document(const std::string& path, const std::string& name,
                     const WriteSettings& options) {
  WriterCore writer(path, options);
  writer.remove(writer.find(name).value());
  writer.finish();
}

std::string text_of(const IndexReader& index, const Document& document) {
  std::string text;
  TextReader(index).read(document.id, 0, document.size,
                         [&](std::string_view piece) { text += piece; });
  return text;
}

Documents live_documents(const IndexReader& index) {
  Documents documents;
  index.for_each_document([&](const Document& document) {
    documents.emplace_back(document.name, text_of(index, document));
  });
  return documents;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace sufx::test
