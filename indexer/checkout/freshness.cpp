#include "indexer/checkout/freshness.h"

#include <algorithm>
#include <bit>

#include "indexer/decode/source.h"
#include "indexer/grep/file_text.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"
#include "indexer/select/folder_listing.h"

namespace sufx {
namespace {

// No stamp of a decoded file begins so: its first byte would begin a size that is not minimal.
constexpr std::string_view kMirrorMark = {"\x80\x00m", 3};
constexpr std::size_t kFilesPerTask = 512;
/// Looking one name up takes as long as passing this many documents.
constexpr std::uint64_t kDocumentsPerLookup = 16;

/// The stamps of all live documents, in one hash table.
class StampTable {
 public:
  void fill(const IndexReader& index) {
    slots_.resize(std::bit_ceil(2 * index.totals().documents + 1));
    std::uint64_t room = index.totals().documents;
    index.catalogue().scan_documents({}, [&](const Document& document) {
      if (!document.is_live()) return true;
      if (room-- == 0) throw damage_error(index.file().path(), "it has too many documents");
      const std::size_t begin = entries_.size();
      entries_.append(document.name).append(document.stamp);
      const std::string_view entry = std::string_view(entries_).substr(begin);
      slots_[find(entry)] = {begin, entries_.size()};
      return true;
    });
  }

  /// `entry` is a name and a stamp.
  [[nodiscard]] bool has(std::string_view entry) const { return slots_[find(entry)].size() > 0; }

 private:
  [[nodiscard]] std::size_t find(std::string_view entry) const {
    for (std::size_t at = std::hash<std::string_view>()(entry);; ++at) {
      const Range slot = slots_[at &= slots_.size() - 1];
      if (slot.size() == 0 || entries_.compare(slot.begin, slot.size(), entry) == 0) return at;
    }
  }

  std::string entries_;
  std::vector<Range> slots_;
};

}  // namespace

std::string mirror_stamp(const struct stat& status) {
  std::string stamp = stamp_of(status);
  return stamp.empty() ? stamp : stamp.insert(0, kMirrorMark);
}

bool is_mirror_stamp(std::string_view stamp) { return stamp.starts_with(kMirrorMark); }

// The margin covers a byte-order mark.
FileState::Kind FileState::kind_of(const PartsNote& note) {
  return note.bytes < FileText::kFirstCapacity - 8 ? Kind::kBinary : Kind::kLeftOut;
}

std::vector<FileState> states_of(const IndexReader& index, const std::string& base,
                                 std::span<const std::string> paths, const Naming& name_of) {
  const bool uses_table = paths.size() * kDocumentsPerLookup > index.totals().documents;
  const std::size_t tasks = (paths.size() + kFilesPerTask - 1) / kFilesPerTask;
  const unsigned threads = tasks > 1 ? available_cores() : 1;
  const auto files_of = [&](std::size_t task) {
    return Range{task * kFilesPerTask, std::min(paths.size(), (task + 1) * kFilesPerTask)};
  };
  StampTable table;
  std::vector<FileState> states(paths.size());
  std::vector<std::string> stamps(paths.size());
  in_parallel(tasks + 1, threads, [&](std::size_t task) {
    if (task == 0) return uses_table ? table.fill(index) : void();
    FolderCursor folders;
    for (auto [at, end] = files_of(task - 1); at < end; ++at) {
      struct stat status {};
      if (folders.stat(base.empty() ? paths[at] : base + paths[at], status) != 0) continue;
      states[at] = {{}, status.st_nlink > 1, static_cast<std::uint64_t>(status.st_size)};
      stamps[at] = mirror_stamp(status);
    }
  });
  in_parallel(uses_table ? tasks : 0, threads, [&](std::size_t task) {
    for (auto [at, end] = files_of(task); at < end; ++at) {
      if (!stamps[at].empty() && table.has(name_of(paths[at]) += stamps[at]))
        states[at].kind = FileState::Kind::kText;
    }
  });
  for (std::size_t at = 0; at < paths.size(); ++at) {
    if (stamps[at].empty() || states[at].kind == FileState::Kind::kText) continue;
    const std::string name = name_of(paths[at]);
    if (const auto document = uses_table ? std::nullopt : index.live_document(name)) {
      if (document->stamp == stamps[at]) states[at].kind = FileState::Kind::kText;
    } else if (const auto note = index.catalogue().parts_note(name);
               note && note->stamp == stamps[at]) {
      states[at].kind = FileState::kind_of(*note);
    }
  }
  return states;
}

}  // namespace sufx
