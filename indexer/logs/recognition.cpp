// Matches files to the records of the store.
#include <algorithm>

#include "indexer/logs/log_store.h"

namespace sufx {
namespace {

constexpr std::size_t kMostAlike = 64;

}  // namespace

bool LogStore::is_known_copy(const OpenLog& file) const {
  const auto found = copies_.find(file.identity().inode);
  if (found == copies_.end()) return false;
  std::uint64_t parts = 0;
  return std::ranges::any_of(found->second, [&](const auto& entry) {
    const LogCopy& copy = entry.second;
    return copy.identity == file.identity() && copy.size == file.size() &&
           copy.modified == file.modified() && ++parts == copy.parts;
  });
}

bool LogStore::has_copy(FileRef ref, const OpenLog* file) const {
  const std::uint64_t document = ref.log->id.number;
  if (file == nullptr) return copied_.contains({document, ref.serial});
  const auto found = copies_.find(file->identity().inode);
  if (found == copies_.end() || !found->second.contains(document)) return false;
  const LogCopy& copy = found->second.at(document);
  return copy.identity == file->identity() && copy.serial == ref.serial;
}

std::vector<FileRef> LogStore::claims_on(const OpenLog& file) const {
  std::vector<FileRef> refs;
  for (auto [at, end] = by_inode_.equal_range(file.identity().inode); at != end; ++at) {
    const FileRef ref = at->second;
    const auto open = ref.log->open.find(ref.serial);
    if (open != ref.log->open.end() ? open->second.is_same_file(file)
                                    : ref.record().identity.may_be(file.identity()))
      refs.push_back(ref);
  }
  std::sort(refs.begin(), refs.end());
  return refs;
}

// A new file often reuses the inode of one just deleted. Birth times tell them apart, and so does
// keeping the old file open. Without either, only a file that has the log's name is certain.
bool LogStore::is_surely(FileRef ref, const OpenLog& file) const {
  if ((ref.record().identity.born != 0 && file.identity().born != 0) ||
      ref.log->open.contains(ref.serial))
    return true;
  const std::optional<OpenLog> named = OpenLog::if_readable(ref.log->name);
  return named && named->is_same_file(file);
}

std::optional<FileRef> LogStore::recognise(const OpenLog& file) const {
  std::optional<FileRef> best;
  const std::vector<FileRef> refs = claims_on(file);
  for (std::size_t at = 0; at < refs.size(); ++at) {
    const FileRef ref = refs[at];
    const std::uint64_t size = ref.record().content.size;
    // If one log has several records of this file, all but the last were truncated.
    if (at + 1 < refs.size() && refs[at + 1].log == ref.log) continue;
    const bool is_likely = ref.record().content.is_distinctive() ||
                           (size > 0 && (file.modified() == ref.record().modified ||
                                         ref.log->gives_name_to(file.path())));
    if ((size == 0 && is_packed(file)) || ref.log->refilled == ref.serial) continue;
    if ((!best || size > best->record().content.size) && (is_likely || is_surely(ref, file)) &&
        file.continues(ref.record()))
      best = ref;
  }
  return best;
}

Log* LogStore::log_named_by(const OpenLog& file) const {
  const std::optional<FileRef> known = recognise(file);
  const std::optional<OpenLog> named =
      known ? OpenLog::if_readable(known->log->name) : std::nullopt;
  return named && named->is_same_file(file) ? known->log : nullptr;
}

std::vector<FileRef> LogStore::beginning_like(std::string_view head, const std::string& path) {
  if (head.empty()) return {};
  std::vector<std::uint32_t> sums = {0};  // The checksum of each prefix of `head`.
  for (const char& byte : head) sums.push_back(checksum({&byte, 1}, sums.back()));
  const std::uint32_t first_line = sums[std::min(head.find('\n'), head.size())];
  std::set<FileRef> refs;
  const auto offer = [&](FileRef ref) {
    const Fingerprint& content = ref.record().content;
    const bool fits = content.sampled() <= head.size() ? content.head == sums[content.sampled()]
                      : head.find('\n') != std::string_view::npos ? content.first_line == first_line
                                                                  : ref.log->gives_name_to(path);
    if (fits && content.size > 0) refs.insert(ref);
  };
  for (const std::uint32_t sum : std::span(sums).subspan(1)) {
    const auto found = by_beginning_.find(sum);
    if (found == by_beginning_.end()) continue;
    std::size_t left = kMostAlike;
    for (auto at = found->second.rbegin(); at != found->second.rend() && left-- > 0; ++at)
      offer(*at);
  }
  for (Log* const base : bases_of(path)) {
    for (std::size_t left = std::min(base->files.size(), kMostAlike); left > 0; --left)
      offer({base, base->files.size() - left});
  }
  return {refs.begin(), refs.end()};
}

void LogStore::notice(const std::string& path, std::uint64_t inode) {
  if (by_inode_.contains(inode)) noticed_[inode] = path;
}

std::optional<OpenLog> LogStore::locate(FileRef ref) {
  const LogFile& record = ref.record();
  const std::uint64_t inode = record.identity.inode;
  if (inode == 0 || ref.log->refilled == ref.serial) return std::nullopt;
  if (const auto open = ref.log->open.find(ref.serial); open != ref.log->open.end())
    return open->second.continues(record) ? std::optional(open->second) : std::nullopt;
  const auto at = [&](const std::optional<std::string>& path) {
    std::optional<OpenLog> file = path ? OpenLog::if_readable(*path) : std::nullopt;
    return file && recognise(*file) == ref ? file : std::nullopt;
  };
  std::optional<OpenLog> file = at(ref.log->name);
  if (!file && noticed_.contains(inode)) file = at(noticed_.at(inode));
  for (const std::string& home : ref.log->homes) {
    if (!file) file = at(rotated_files_.with_inode(home, inode));
  }
  return file;
}

}  // namespace sufx
