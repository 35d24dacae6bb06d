#include "indexer/format/header.h"

#include <chrono>
#include <thread>

namespace sufx {
namespace {

constexpr std::uint32_t kSkippableMagic = 0x184D2A5E;
constexpr std::string_view kSignature{"sufx\r\n\x1a\n"};  // Shows if line ends were converted.

std::optional<Commit> decode_slot(std::string_view bytes, std::string_view path) {
  ByteReader in(bytes, path);
  const Commit commit{
      in.fixed<std::uint64_t>(),
      in.fixed<std::uint64_t>(),
      in.fixed<std::uint32_t>(),
      {in.fixed<std::uint64_t>(), in.fixed<std::uint32_t>(), in.fixed<std::uint32_t>()}};
  return Header::encode_slot(commit) == bytes ? std::optional(commit) : std::nullopt;
}

Header decode(std::string_view bytes, const std::string& path) {
  if (bytes.empty()) {
    throw Error(path + ": an empty file, not a sufx index; remove it or choose another name");
  }
  if (bytes.size() < kSkippableHeaderSize ||
      !bytes.substr(kSkippableHeaderSize).starts_with(kSignature)) {
    throw Error(path + ": not a sufx index; the index comes first, as in 'sufx VERB INDEX ...'");
  }
  if (bytes.size() < Header::kSize) throw damage_error(path, "the header is cut short");
  const auto version = ByteReader(bytes.substr(kSkippableHeaderSize + kSignature.size()), path)
                           .fixed<std::uint32_t>();
  if (version > kFormatVersion) {
    throw Error(path + ": the index has format version " + std::to_string(version) +
                ", and this sufx reads up to version " + std::to_string(kFormatVersion) +
                "; use a newer sufx");
  }
  if (!bytes.starts_with(Header::encode_blank().substr(0, Header::kFirstSlot))) {
    throw damage_error(path, "the header is malformed");
  }
  bytes.remove_prefix(Header::kFirstSlot);
  return {{decode_slot(bytes.substr(0, Header::kSlotSize), path),
           decode_slot(bytes.substr(Header::kSlotSize), path)}};
}

}  // namespace

std::string skippable_header(std::uint32_t size) {
  return ByteWriter().fixed(kSkippableMagic).fixed(size).take();
}

Header Header::read(const File& file, const std::string& path) {
  // A slot that a writer is filling just now can look unsound, so look until nothing changes.
  for (std::string before;;) {
    std::string bytes(kSize, '\0');
    bytes.resize(file.read(0, bytes));
    const Header header = decode(bytes, path);
    if (header.slots[0] && header.slots[1]) return header;
    if (bytes == before) {
      if (header.slots[0] || header.slots[1]) return header;
      throw damage_error(path, "both header slots are unreadable");
    }
    before = std::move(bytes);
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
}

std::string Header::encode_blank() {
  std::string bytes = ByteWriter()
                          .raw(skippable_header(kSize - kSkippableHeaderSize))
                          .raw(kSignature)
                          .fixed(kFormatVersion)
                          .take();
  bytes.resize(kSize);
  return bytes;
}

std::string Header::encode_slot(const Commit& commit) {
  ByteWriter out;
  out.fixed(commit.generation).fixed(commit.length).fixed(commit.checksum);
  out.fixed(commit.manifest.offset).fixed(commit.manifest.size).fixed(commit.manifest.checksum);
  return out.fixed(checksum(out.view())).take();
}

std::size_t Header::newest() const {
  return slots[1] && (!slots[0] || slots[1]->generation > slots[0]->generation) ? 1 : 0;
}

}  // namespace sufx
