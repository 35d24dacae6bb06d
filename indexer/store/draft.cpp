#include "indexer/store/draft.h"

#include <climits>

#include "indexer/format/header.h"
#include "indexer/io/paths.h"

namespace sufx {
namespace {

// A crash can leave the signature unwritten, which reads as zeros, or torn at one byte.
bool looks_like_a_draft(const File& file) {
  const std::string expected = Header::encode_blank();
  std::string bytes(Header::kFirstSlot, '\0');
  bytes.resize(file.read(0, bytes));
  std::size_t foreign = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (bytes[at] != '\0' && bytes[at] != expected[at]) ++foreign;
  }
  return foreign <= 1;
}

}  // namespace

std::string companion_of(const std::string& target, std::string_view suffix) {
  const std::string_view name = file_name_of(target);
  if (name.size() + suffix.size() <= NAME_MAX) return target + std::string(suffix);
  return folder_of(target) + std::to_string(checksum(name)) + std::string(suffix);
}

void take_lock(File& file, const std::string& path) {
  if (!file.try_lock()) {
    throw Error(
        Error::Kind::kLocked,
        path + ": another process, or this one, is writing this index; let it finish, or stop it");
  }
}

std::unique_ptr<File> claim_draft(FileSystem& system, const std::string& target,
                                  const Permissions& permissions) {
  const std::string path = companion_of(target, kDraftSuffix);
  remove_stale_draft(system, target);  // A stale draft may have other permissions.
  std::unique_ptr<File> file;
  do {
    file = system.open_draft(path, target, permissions);
    take_lock(*file, target);
  } while (!file->is_at(path));
  if (!looks_like_a_draft(*file))
    throw input_error(path + ": this file is in the way; rename or remove it");
  file->truncate(0);
  return file;
}

void remove_stale_draft(FileSystem& system, const std::string& target) {
  try {
    const std::string path = companion_of(target, kDraftSuffix);
    const std::unique_ptr<File> file = system.open(path, FileSystem::Access::kWrite);
    if (file && file->try_lock() && file->is_at(path) && looks_like_a_draft(*file))
      system.remove(path);
  } catch (const Error&) {
    // A stale draft wastes space, but is no reason not to write the index.
  }
}

}  // namespace sufx
