#include "indexer/checkout/freshness.h"

#include <fcntl.h>

#include <algorithm>
#include <bit>

#include "ds/memory/prefetch.h"
#include "indexer/decode/source.h"
#include "indexer/grep/file_text.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/in_parallel.h"

namespace sufx {
namespace {

// No stamp of a decoded file begins so: its first byte would begin a size that is not minimal.
constexpr std::string_view kMirrorMark = {"\x80\x00m", 3};
constexpr std::size_t kFilesPerTask = 512;
constexpr std::uint64_t kNumbersPerTask = 8192;

std::uint64_t hash_of(std::string_view bytes) { return std::hash<std::string_view>()(bytes) | 1U; }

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

StampTable::StampTable(const Snapshot& snapshot,
                       const std::function<bool(DocumentId)>& is_left_out) {
  const std::uint64_t numbers = snapshot.manifest.totals.numbers;
  const unsigned threads = numbers > kNumbersPerTask ? available_cores() : 1;
  std::vector<std::vector<Slot>> parts(threads);
  in_parallel(threads, threads, [&](std::size_t part) {
    const std::uint64_t share = numbers / threads + 1;
    IndexReader(snapshot).catalogue().scan_documents(
        {part * share, 0}, [&](const Document& document) {
          if (document.id.number >= (part + 1) * share) return false;
          if (document.is_live() && !(is_left_out && is_left_out(document.id)))
            parts[part].push_back({hash_of(document.name), hash_of(document.stamp)});
          return true;
        });
  });
  std::size_t size = 0;
  for (const std::vector<Slot>& part : parts) size += part.size();
  slots_.resize(std::bit_ceil(size + size / 2 + 1));
  for (const std::vector<Slot>& part : parts) {
    for (const Slot& slot : part) slots_[find(slot.name)] = slot;
  }
}

std::size_t StampTable::find(std::uint64_t name) const {
  for (std::size_t at = name / 2;; ++at) {
    at &= slots_.size() - 1;
    if (slots_[at].name == name || slots_[at].name == 0) return at;
  }
}

bool StampTable::has(std::string_view name, std::string_view stamp) const {
  return !stamp.empty() && slots_[find(hash_of(name))].stamp == hash_of(stamp);
}

// A file of an unknown name is not worth a `stat`, since it may well be ignored.
void StampTable::sift(std::string folder, const Descriptor& opened,
                      std::vector<FolderEntry>& entries) const {
  std::vector<std::uint64_t> names;
  names.reserve(entries.size());
  const std::size_t size = folder.size();
  for (const FolderEntry& entry : entries) {
    names.push_back(hash_of(folder.erase(size).append(entry.name)));
    prefetch<Cache::kOuter>(&slots_[names.back() / 2 & (slots_.size() - 1)]);
  }
  std::erase_if(entries, [&](const FolderEntry& entry) {
    const Slot slot = slots_[find(names[static_cast<std::size_t>(&entry - entries.data())])];
    struct stat status {};
    if (slot.name == 0 ||
        fstatat(opened.get(), entry.name.data(), &status, AT_SYMLINK_NOFOLLOW) != 0)
      return false;
    const std::string stamp = mirror_stamp(status);
    return !stamp.empty() && hash_of(stamp) == slot.stamp;
  });
}

std::vector<FileState> states_of(const Snapshot& snapshot, const std::string& base,
                                 std::span<const std::string> paths,
                                 const DocumentNaming& name_of) {
  std::optional<StampTable> table;
  if (StampTable::pays_for(paths.size(), snapshot.manifest.totals)) table.emplace(snapshot);
  const auto kind_of = [&](const IndexReader& index, const std::string& name,
                           const std::string& stamp) {
    if (stamp.empty()) return FileState::Kind::kChanged;
    if (table ? table->has(name, stamp)
              : index.live_document(name).value_or(Document()).stamp == stamp)
      return FileState::Kind::kText;
    const std::optional<PartsNote> note = index.catalogue().parts_note(name);
    return note && note->stamp == stamp ? FileState::kind_of(*note) : FileState::Kind::kChanged;
  };
  std::vector<FileState> states(paths.size());
  const std::size_t tasks = (paths.size() + kFilesPerTask - 1) / kFilesPerTask;
  in_parallel(tasks, tasks > 1 ? available_cores() : 1, [&](std::size_t task) {
    const IndexReader index(snapshot);
    FolderCursor folders;
    for (std::size_t at = task * kFilesPerTask;
         at < std::min(paths.size(), (task + 1) * kFilesPerTask); ++at) {
      struct stat status {};
      if ((base.empty() ? folders.stat(paths[at], status)
                        : folders.stat(base + paths[at], status)) != 0)
        continue;
      states[at] = {kind_of(index, name_of(paths[at]), mirror_stamp(status)), status.st_nlink > 1,
                    static_cast<std::uint64_t>(status.st_size)};
    }
  });
  return states;
}

}  // namespace sufx
