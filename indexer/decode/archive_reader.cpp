#include "indexer/decode/archive_reader.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <new>
#include <utility>

#include "indexer/decode/zip_directory.h"
#include "indexer/io/holes.h"

namespace sufx {
namespace {

constexpr std::size_t kArchivePiece = 64 << 10;

/// Sets a UTF-8 locale, since libarchive drops names that the thread's locale cannot represent.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    before_ = uselocale(utf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(before_); }

 private:
  locale_t before_;
};

ArchiveReader::Member::Kind kind_of(archive_entry* entry) {
  using enum ArchiveReader::Member::Kind;
  const bool is_bare_link =
      archive_entry_hardlink(entry) != nullptr && archive_entry_size(entry) == 0;
  if (archive_entry_filetype(entry) != AE_IFREG || is_bare_link) return kSpecial;
  if (archive_entry_sparse_reset(entry) == 0) return kFile;
  std::uint64_t data = 0;
  for (la_int64_t offset = 0, size = 0;
       archive_entry_sparse_next(entry, &offset, &size) == ARCHIVE_OK;)
    data += static_cast<std::uint64_t>(size);
  return is_mostly_holes(data, static_cast<std::uint64_t>(archive_entry_size(entry))) ? kMostlyHoles
                                                                                      : kFile;
}

}  // namespace

ArchiveReader::ArchiveReader(Source& inner, ArchiveKind kind, std::string name,
                             const Descriptor* file)
    : inner_(inner),
      kind_(kind),
      name_(std::move(name)),
      file_(kind == ArchiveKind::kZip && file != nullptr && has_own_directory(*file) ? file
                                                                                     : nullptr),
      archive_(nullptr, archive_read_free) {}

bool ArchiveReader::open() {
  archive_.reset(archive_read_new());
  if (!archive_) throw std::bad_alloc();
  position_ = 0;
  entries_ = 0;
  archive* const handle = archive_.get();
  if (kind_ == ArchiveKind::kZip) {
    file_ != nullptr ? archive_read_support_format_zip(handle)
                     : archive_read_support_format_zip_streamable(handle);
  } else {
    archive_read_support_format_tar(handle);
    // Without this option, libarchive silently stops after the first of concatenated archives.
    archive_read_set_format_option(handle, "tar", "read_concatenated_archives", "1");
  }
  archive_read_set_callback_data(handle, this);
  archive_read_set_read_callback(handle,
                                 [](archive*, void* self, const void** bytes) -> la_ssize_t {
                                   return static_cast<ArchiveReader*>(self)->supply(bytes);
                                 });
  if (file_ != nullptr) {
    archive_read_set_seek_callback(
        handle, [](archive*, void* self, la_int64_t offset, int whence) -> la_int64_t {
          return static_cast<ArchiveReader*>(self)->seek(offset, whence);
        });
  }
  return archive_read_open1(handle) == ARCHIVE_OK;
}

std::int64_t ArchiveReader::supply(const void** bytes) noexcept {
  try {
    std::string_view piece;
    if (kind_ == ArchiveKind::kTar) {
      piece = inner_.next();
    } else if (file_ == nullptr) {
      const auto untaken = static_cast<std::size_t>(
          position_ - std::max<std::int64_t>(archive_filter_bytes(archive_.get(), 0), 0));
      packed_.erase(0, packed_.size() - std::min(untaken, packed_.size()));
      const std::size_t kept = packed_.size();
      packed_ += unsupplied_.empty() ? inner_.next() : std::string_view(unsupplied_);
      unsupplied_.clear();
      piece = std::string_view(packed_).substr(kept);
    } else {
      packed_.resize(kArchivePiece);
      const ssize_t got = uninterrupted(
          [&] { return pread(file_->get(), packed_.data(), packed_.size(), position_); });
      if (got < 0) {
        archive_set_error(archive_.get(), errno, "the file cannot be read");
        return ARCHIVE_FATAL;
      }
      piece = {packed_.data(), static_cast<std::size_t>(got)};
    }
    position_ += std::ssize(piece);
    is_drained_ = piece.empty();
    *bytes = piece.data();
    return std::ssize(piece);
  } catch (...) {
    thrown_ = std::current_exception();
    return ARCHIVE_FATAL;
  }
}

std::int64_t ArchiveReader::seek(std::int64_t offset, int whence) noexcept {
  struct stat status {};
  if (fstat(file_->get(), &status) != 0) return ARCHIVE_FATAL;
  return position_ = offset + (whence == SEEK_END   ? status.st_size
                               : whence == SEEK_CUR ? position_
                                                    : 0);
}

void ArchiveReader::fail(int status, const std::string& where) {
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  has_ended_ = has_ended_ || status == ARCHIVE_FATAL;
  const char* const said = archive_error_string(archive_.get());
  std::string cause = said != nullptr ? said : "damaged";
  cause.erase(cause.find_last_not_of('\n') + 1);
  const std::string data =
      where + ": the " + (kind_ == ArchiveKind::kZip ? "zip" : "tar") + " data ";
  failure_ = inner_.failure().value_or(input_error(
      data + (is_drained_ && has_ended_ ? "is cut short" : "cannot be read (" + cause + ")")));
}

// libarchive accepts an archive that is truncated between two members, although the end-of-archive
// blocks are missing, so check for them here.
void ArchiveReader::end_tar() {
  has_ended_ = true;
  if (inner_.failure() ||
      archive_filter_bytes(archive_.get(), 0) == archive_read_header_position(archive_.get()))
    fail(ARCHIVE_FATAL, name_);
}

void ArchiveReader::end_zip() {
  has_ended_ = true;
  if (file_ != nullptr) return;
  const auto untaken =
      static_cast<std::size_t>(position_ - archive_filter_bytes(archive_.get(), 0));
  unsupplied_ = packed_.substr(packed_.size() - std::min(untaken, packed_.size()));
  const std::optional<std::uint64_t> listed = skip_directory(unsupplied_, inner_);
  const auto fail_with = [this](const char* what) {
    failure_ = inner_.failure().value_or(input_error(name_ + ": the zip data " + what));
  };
  if (!listed) return fail_with("is cut short or damaged in its directory");
  if (*listed > entries_) return fail_with("is damaged, and some of its members cannot be found");
  if (unsupplied_.empty()) {
    failure_ = inner_.failure();
  } else if (ArchiveSniffer::kind_of(unsupplied_) != ArchiveKind::kZip) {
    fail_with("is followed by other data, which is not read");
  } else if (has_ended_ = false; !open()) {
    fail(ARCHIVE_FATAL, name_);
  }
}

std::optional<ArchiveReader::Member> ArchiveReader::next_member() {
  if (!archive_ && !open()) fail(ARCHIVE_FATAL, name_);
  while (!has_ended_) {
    failure_.reset();
    const Utf8Locale locale;
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(archive_.get(), &entry);
    if (status == ARCHIVE_EOF) {
      kind_ == ArchiveKind::kTar ? end_tar() : end_zip();
    } else if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
      fail(ARCHIVE_FATAL, name_);
    } else if (++entries_; archive_entry_filetype(entry) != AE_IFDIR) {
      const char* const stored = archive_entry_pathname(entry);
      std::string_view path = stored != nullptr ? stored : "\ufffd";
      while (path.starts_with("./")) path.remove_prefix(2);
      member_ = name_ + '#' + std::string(path);
      // Tools that want equal archives write a time in 1970 or 1980.
      constexpr Seconds kYear1981 = 347'155'200;
      const Seconds modified = archive_entry_mtime(entry);
      modified_ = modified >= kYear1981 ? std::optional(modified) : std::nullopt;
      if (archive_entry_is_data_encrypted(entry) != 0)
        failure_ = input_error(member_ + ": this member is encrypted");
      // libarchive fails on an empty member that is compressed with LZMA.
      is_empty_ = file_ != nullptr && archive_entry_size_is_set(entry) != 0 &&
                  archive_entry_size(entry) == 0;
      block_ = {};
      hole_ = 0;
      offset_ = 0;
      return Member{member_, kind_of(entry)};
    }
  }
  return std::nullopt;
}

std::string_view ArchiveReader::next() {
  // Each block is returned as soon as it is read, so truncation loses none of the earlier bytes.
  for (int status = ARCHIVE_OK; block_.empty() && hole_ == 0;) {
    if (failure_ || has_ended_ || is_empty_ || status == ARCHIVE_EOF) return {};
    const void* bytes = nullptr;
    std::size_t size = 0;
    la_int64_t offset = offset_;
    status = archive_read_data_block(archive_.get(), &bytes, &size, &offset);
    if (status < ARCHIVE_OK) {
      fail(status, member_);
    } else if (status == ARCHIVE_OK || kind_ == ArchiveKind::kTar) {  // A member may end in a hole.
      hole_ = static_cast<std::uint64_t>(std::max<std::int64_t>(offset - offset_, 0));
      block_ = {static_cast<const char*>(bytes), status == ARCHIVE_OK ? size : 0};
      offset_ += static_cast<std::int64_t>(hole_ + block_.size());
    }
  }
  if (hole_ == 0) return std::exchange(block_, {});
  static constexpr std::array<char, 4096> kNuls{};
  const std::size_t size = std::min<std::uint64_t>(hole_, kNuls.size());
  hole_ -= size;
  return {kNuls.data(), size};
}

}  // namespace sufx
