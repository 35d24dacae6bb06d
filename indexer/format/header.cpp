#include "indexer/format/header.h"

namespace sufx {
namespace {

constexpr std::uint32_t kSkippableMagic = 0x184D2A5E;
constexpr std::string_view kSignature{"sufx\r\n\x1a\n"};  // Detects line-end conversion.

std::optional<Commit> decode_slot(std::string_view bytes, std::string_view path) {
  ByteReader in(bytes, path);
  const Commit commit{
      in.fixed<std::uint64_t>(),
      in.fixed<std::uint64_t>(),
      in.fixed<std::uint32_t>(),
      {in.fixed<std::uint64_t>(), in.fixed<std::uint32_t>(), in.fixed<std::uint32_t>()}};
  return Header::encode_slot(commit) == bytes ? std::optional(commit) : std::nullopt;
}

}  // namespace

std::string skippable_header(std::uint32_t size) {
  return ByteWriter().fixed(kSkippableMagic).fixed(size).take();
}

Header Header::decode(std::string_view bytes, const std::string& path) {
  if (bytes.empty()) {
    throw input_error(path + ": an empty file, not a sufx index; remove it or choose another name");
  }
  if (bytes.size() < kSkippableHeaderSize ||
      !bytes.substr(kSkippableHeaderSize).starts_with(kSignature)) {
    throw input_error(path + ": not a sufx index");
  }
  if (bytes.size() < kSize) throw damage_error(path, "the header is cut short");
  const auto version = ByteReader(bytes.substr(kSkippableHeaderSize + kSignature.size()), path)
                           .fixed<std::uint32_t>();
  if (version > kFormatVersion) {
    throw input_error(path + ": the index has format version " + std::to_string(version) +
                      ", and this sufx reads up to version " + std::to_string(kFormatVersion) +
                      "; use a newer sufx");
  }
  if (version == 0 || !bytes.starts_with(encode_blank().substr(0, kVersionAt))) {
    throw damage_error(path, "the header is malformed");
  }
  bytes.remove_prefix(kFirstSlot);
  return {
      {decode_slot(bytes.substr(0, kSlotSize), path), decode_slot(bytes.substr(kSlotSize), path)},
      version};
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
