#include "indexer/input/admission.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "indexer/io/descriptor.h"
#include "indexer/io/paths.h"

namespace sufx {
namespace {

bool is_missing(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) != 0 && (errno == ENOENT || errno == ENOTDIR);
}

Origin origin_of_folder(const std::string& folder) {
  std::error_code unknown;
  struct statx status {};
  statx(AT_FDCWD, (folder + '.').c_str(), 0, STATX_INO | STATX_BTIME, &status);
  ByteWriter identity;
  identity.number(status.stx_ino).number(static_cast<std::uint64_t>(status.stx_btime.tv_sec));
  return {.path = std::filesystem::canonical(folder + '.', unknown) / "",
          .folder = checksum(identity.number(status.stx_btime.tv_nsec).view())};
}

}  // namespace

std::optional<std::string> Admission::protect(const std::string& path) {
  const Permissions limit = permissions_.of(path);
  const auto is_wider = [&] { return writer_.index().file().permissions().exceed(limit); };
  if (limit.mode == Permissions().mode || !is_wider()) return std::nullopt;
  writer_.restrict_to(limit);
  return is_wider() ? std::optional(wider_index_warning(writer_.path(), path)) : std::nullopt;
}

bool Admission::has_file(const std::string& name) {
  bool has_it = writer_.find(name).has_value();
  if (has_it) return true;
  const IndexReader& index = writer_.index();
  index.catalogue().for_each_name(name + '#', [&](std::string_view part) {
    has_it = index.live_document(part).has_value();
    return !has_it;
  });
  return has_it;
}

bool Admission::is_log(const std::string& name) {
  const std::optional<Document> document = writer_.find(name);
  return document && !writer_.index().catalogue().log_files(document->id.number).empty();
}

std::optional<Origin> Admission::origin_of(const std::string& path, const struct stat& link) {
  std::error_code unknown;
  const std::string target =
      S_ISLNK(link.st_mode) ? std::filesystem::canonical(path, unknown).native() : path;
  const auto [folder, is_new] = folders_.try_emplace(folder_of(target));
  if (is_new) folder->second = origin_of_folder(folder->first);
  const std::string real = folder->second.path + std::string(file_name_of(target));
  if (unknown || !real.starts_with('/') || real.size() > Document::kLongestName)
    return std::nullopt;
  return Origin{document_name(path), real, folder->second.folder};
}

std::optional<std::string> Admission::earlier_name_of(const std::string& path) {
  struct stat link {};
  std::optional<Origin> origin =
      lstat(path.c_str(), &link) == 0 ? origin_of(path, link) : std::nullopt;
  if (origin) origin = writer_.index().catalogue().origin_at(origin->path);
  return origin ? std::optional(origin->name) : std::nullopt;
}

void Admission::record_origin(const std::string& path, bool was_known, bool has_changed) {
  struct stat link {};
  if (lstat(path.c_str(), &link) != 0) return;
  const std::optional<Origin> origin = origin_of(path, link);
  if (!origin) return;
  const std::string& name = origin->name;
  const std::optional<Origin> before = writer_.index().catalogue().origin_named(name);
  if (was_known && before && !name.starts_with('/') && before->path != origin->path &&
      before->folder != origin->folder) {
    if (!has_changed && !is_missing(before->path)) return;  // The text is still that file's too.
    if (has_changed)
      recorder_.caution(name + ": this name stood for " + before->path +
                            ", and now takes the text of " + origin->path +
                            "; to keep both apart, index them from one folder",
                        IngestRecorder::Topic::kName);
  }
  std::optional<std::string> twin;
  if (link.st_nlink > 1) {
    std::string& first = hard_links_[{link.st_dev, link.st_ino}];
    if (struct stat other{}; lstat(first.c_str(), &other) != 0 || !is_same_file(link, other))
      first = name;
    twin = first;
  }
  if (before == origin && was_known) return;
  if (const auto other = writer_.index().catalogue().origin_at(origin->path)) twin = other->name;
  if (twin && twin != name && has_file(*twin) && has_file(name)) {
    recorder_.caution(
        name + ": the same file is in the index as " + *twin +
            (is_log(*twin) ? ", which keeps what it had before a rotation"
                           : ", so its hits come twice; take one out with `Writer::remove`"),
        IngestRecorder::Topic::kName);
  }
  if (has_file(name)) writer_.put(*origin);
}

// Returns the file of the document `name`, if it has vanished. It has not if it still exists at its
// real path. Without an origin, as in an index of sufx 1.0, only a stamp distinguishes a file's
// document from a pipe's.
std::optional<std::string> Admission::vanished_file_of(const std::string& name) {
  const std::optional<Document> document = writer_.find(name);
  const Catalogue& catalogue = writer_.index().catalogue();
  if (!document || is_log(name)) return std::nullopt;
  const std::vector<std::string_view> files = Document::files_of(name);
  for (const std::string_view file : files) {
    if (const std::optional<Origin> origin = catalogue.origin_named(file))
      return is_missing(origin->name) && is_missing(origin->path) ? std::optional(origin->name)
                                                                  : std::nullopt;
  }
  const bool is_gone =
      !document->stamp.empty() && std::ranges::all_of(files, [](std::string_view file) {
        return is_missing(std::string(file));
      });
  return is_gone ? std::optional(name) : std::nullopt;
}

void Admission::report_vanished(std::span<const std::string> roots,
                                std::span<const FoundFile> found) {
  std::set<std::string, std::less<>> present;
  for (const FoundFile& file : found) present.insert(document_name(file.path));
  for (const std::string& root : roots) {
    if (!present.contains(document_name(root))) report_vanished(root, present);
  }
}

void Admission::report_vanished(const std::string& root,
                                const std::set<std::string, std::less<>>& present) {
  const std::string prefix = document_name((std::filesystem::path(root) / "").native());
  std::vector<std::string> others;
  writer_.index().catalogue().for_each_name(prefix, [&](std::string_view name) {
    const bool is_outside = prefix.empty() && (name.starts_with('/') || name.starts_with("../"));
    const auto is_present = [&](std::string_view file) { return present.contains(file); };
    if (!is_outside && std::ranges::none_of(Document::files_of(name), is_present))
      others.emplace_back(name);
    return true;
  });
  std::set<std::string> vanished;
  for (const std::string& name : others) {
    if (std::optional<std::string> file = vanished_file_of(name)) vanished.insert(std::move(*file));
  }
  if (vanished.empty()) return;
  recorder_.warn("warning: " + root + ": indexed files have vanished from this folder, " +
                 std::to_string(vanished.size()) + " in all, such as " + *vanished.begin() +
                 "; they are still found, until `Writer::remove` takes them out");
}

}  // namespace sufx
