#include "indexer/read/joined_text.h"

#include "indexer/base/error.h"
#include "indexer/read/text_reader.h"

namespace sufx {

void JoinedText::check_size(std::span<const Part> parts) {
  if (const std::uint64_t size = size_of(parts); size + parts.size() >= UINT32_MAX) {
    throw Error("this needs one tree over " + std::to_string(size >> 20U) +
                " MiB of text, and a tree holds less than 4 GiB; index a part of the text");
  }
}

JoinedText::JoinedText(const IndexReader& index, std::span<const Part> parts, unsigned threads)
    : bytes_((check_size(parts), size_of(parts))) {
  TextReader reader(index, threads);
  std::size_t filled = 0;
  for (const Part& part : parts) {
    if (part.size == 0 || part.size > bytes_.size() - size())
      throw damage_error(index.file().path(), "a document has the wrong size");
    reader.read(part.document, part.offset, part.offset + part.size, [&](std::string_view piece) {
      std::ranges::copy(piece, bytes_.data() + filled);
      index.monitor().report("reading the text", filled += piece.size(), bytes_.size());
    });
    add(static_cast<Position>(part.size));
  }
}

}  // namespace sufx
