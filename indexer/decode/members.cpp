#include "indexer/decode/members.h"

#include <utility>

#include "indexer/io/holes.h"

namespace sufx {

Members::Members(Source& raw, std::string name, Diagnostics& diagnostics)
    : raw_(raw), diagnostics_(diagnostics) {
  layers_.emplace_back(raw, std::move(name));
}

bool Members::wait(Timeout timeout, const StopRequest* stop) {
  return layers_.empty() || layers_.back().is_examined ||
         layers_.back().sniffer.wait(timeout, stop);
}

std::optional<std::string> Members::next() {
  while (!layers_.empty()) {
    while (!wait(std::nullopt, nullptr)) continue;
    Layer& layer = layers_.back();
    if (!std::exchange(layer.is_examined, true)) {
      if (!open_archive(layer)) return layer.name;
    } else if (const auto member = layer.archive ? layer.archive->next_member() : std::nullopt) {
      enter(*layer.archive, *member);
    } else {
      leave();
    }
  }
  return std::nullopt;
}

// Returns false if the layer is not an archive.
bool Members::open_archive(Layer& layer) {
  const std::optional<ArchiveKind> kind = layer.sniffer.kind();
  if (!kind) return false;
  is_archive_ = true;
  if (layers_.size() <= kDeepest) {
    const bool is_the_file = layers_.size() == 1 && !layer.unpacker.is_unpacking();
    layer.archive.emplace(layer.sniffer, *kind, layer.name, is_the_file ? raw_.file() : nullptr);
    return true;
  }
  // An archive can contain several copies of itself, so continuing with a sibling might never end.
  diagnostics_.add(input_error(layers_[1].name + ": archives lie over " + std::to_string(kDeepest) +
                               " deep in one another, so the rest of this member is left out"));
  while (layers_.size() > 1) layers_.pop_back();
  return true;
}

void Members::enter(ArchiveReader& archive, const ArchiveReader::Member& member) {
  using enum ArchiveReader::Member::Kind;
  if (member.kind == kFile) layers_.emplace_back(archive, member.name);
  if (member.kind == kMostlyHoles)
    diagnostics_.warnings.push_back(sparse_file_warning(member.name) + " once it is extracted");
  if (member.kind == kSpecial) diagnostics_.special.push_back(member.name);
}

void Members::leave() {
  const Layer& layer = layers_.back();
  diagnostics_.add(layer.archive ? layer.archive->failure() : layer.sniffer.failure());
  if (const std::string warning = layer.unpacker.warning(); !warning.empty())
    diagnostics_.warnings.push_back(layer.name + warning);
  layers_.pop_back();
}

}  // namespace sufx
