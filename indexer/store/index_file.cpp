#include "indexer/store/index_file.h"

#include <algorithm>
#include <cassert>
#include <thread>
#include <utility>

#include "indexer/io/paths.h"
#include "indexer/store/draft.h"

namespace sufx {
namespace {

constexpr std::size_t kPiece = std::size_t{1} << 20;

std::string draft_of(const std::string& target) { return companion_of(target, kDraftSuffix); }

Header read_header(const File& file, const std::string& path) {
  // A slot that a writer is filling can look corrupt, so reread until the bytes are stable.
  for (std::string before;;) {
    std::string bytes(Header::kSize, '\0');
    bytes.resize(file.read(0, bytes));
    const Header header = Header::decode(bytes, path);
    if (header.slots[0] && header.slots[1]) return header;
    if (bytes == before) {
      if (header.slots[0] || header.slots[1]) return header;
      throw damage_error(path, "both header slots are unreadable");
    }
    before = std::move(bytes);
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
}

}  // namespace

IndexFile::IndexFile(FileSystem& system, std::string path, std::shared_ptr<File> file)
    : system_(system), path_(std::move(path)), file_(std::move(file)) {}

void IndexFile::check_path(const std::string& path) {
  refuse_nul(path);
  if (path.empty()) throw Error("the path of an index is empty");
  if (path.ends_with(kDraftSuffix)) {
    throw Error(path +
                ": this name is kept for unfinished indexes; rename the file or choose another");
  }
}

Error IndexFile::missing(const std::string& path) {
  return system_failure(path + ": no such index; make one with `sufx::Writer`",
                        std::make_error_code(std::errc::no_such_file_or_directory));
}

std::unique_ptr<IndexFile> IndexFile::open(FileSystem& system, const std::string& path) {
  check_path(path);
  std::unique_ptr<File> file = system.open(path, FileSystem::Access::kRead);
  if (!file) throw missing(path);
  std::unique_ptr<IndexFile> index(new IndexFile(system, path, std::move(file)));
  index->load_header();
  return index;
}

std::unique_ptr<IndexFile> IndexFile::lock(FileSystem& system, const std::string& path) {
  check_path(path);
  std::unique_ptr<File> file;
  do {  // The previous writer may have replaced the file before it released the lock.
    file = system.open(path, FileSystem::Access::kWrite);
    if (!file) return nullptr;
    take_lock(*file, path);
  } while (!file->is_at(path));
  std::unique_ptr<IndexFile> index(new IndexFile(system, path, std::move(file)));
  index->load_header();
  if (index->file_->size() > index->length_) index->file_->truncate(index->length_);
  remove_stale_draft(system, system.resolve(path));
  index->writable_ = true;
  return index;
}

std::unique_ptr<IndexFile> IndexFile::create(FileSystem& system, const std::string& path,
                                             const IndexFile* replaced,
                                             const Permissions& permissions) {
  check_path(path);
  const std::string target = system.resolve(path);
  std::unique_ptr<File> file = claim_draft(system, target, permissions);
  std::unique_ptr<IndexFile> index(new IndexFile(system, path, std::move(file)));
  index->target_ = target;
  if (replaced == nullptr && system.open(target, FileSystem::Access::kRead)) {
    throw Error(Error::Kind::kLocked,
                path + ": another process has just made this file; try again");
  }

  index->file_->write(0, Header::encode_blank());
  index->writable_ = true;
  return index;
}

IndexFile::~IndexFile() {
  try {
    settle();
    if (!target_.empty()) {
      if (file_->is_at(draft_of(target_))) system_.remove(draft_of(target_));
    } else if (writable_ && file_->size() > commit()->length) {
      file_->truncate(commit()->length);
    }
  } catch (const std::exception&) {
    // Readers ignore what is left, and the next writer clears it away.
  }
}

std::unique_ptr<IndexFile> IndexFile::reader(std::shared_ptr<File> file, const Commit& commit,
                                             std::uint64_t length) const {
  std::unique_ptr<IndexFile> reader(new IndexFile(system_, path_, std::move(file)));
  reader->header_.slots = {commit, commit};
  reader->length_ = length;
  return reader;
}

std::unique_ptr<IndexFile> IndexFile::as_of(const Commit& commit, std::uint64_t length) const {
  std::unique_ptr<IndexFile> later = reader(file_, commit, std::min(length, file_->size()));
  if (later->length_ != length)
    throw Error(Error::Kind::kLocked, path_ + ": its writer has another file");
  static_cast<void>(later->read(commit.manifest));
  return later;
}

std::unique_ptr<IndexFile> IndexFile::until(std::stop_token stop) const {
  std::unique_ptr<IndexFile> same = reader(file_, commit().value(), length_);
  same->header_ = header_;
  same->stop_ = std::move(stop);
  return same;
}

std::unique_ptr<IndexFile> IndexFile::view() {
  if (!unlocked_) unlocked_ = system_.open(path_, FileSystem::Access::kRead);
  if (!unlocked_) throw missing(path_);
  return reader(unlocked_, commit().value(), length_);
}

void IndexFile::load_header() {
  header_ = read_header(*file_, path_);
  length_ = commit()->length;
  checksum_ = commit()->checksum;
  if (const std::uint64_t size = file_->size(); size < length_) {
    throw damage_error(path_, "it is cut short: " + std::to_string(size) + " bytes of " +
                                  std::to_string(length()));
  }
}

void IndexFile::check_bounds(const BlockRef& block) const {
  if (block.offset < Header::kSize || block.offset > length_ ||
      block.size > length_ - block.offset) {
    throw damage_error(path_, "a block lies outside the file");
  }
}

// A snapshot may include bytes after its commit, which go if their writer fails or dies.
void IndexFile::fail_to_read(std::uint64_t end, std::string_view what) const {
  if (writable_ || !commit() || end <= commit()->length) throw damage_error(path_, what);
  throw Error(Error::Kind::kLocked,
              path_ + ": its writer has ended without committing this text; open the index again");
}

std::string IndexFile::read_exactly(std::uint64_t offset, std::size_t size,
                                    std::size_t padding) const {
  throw_if_stopped(stop_);
  std::string bytes(size + padding, '\0');
  if (file_->read(offset, {bytes.data(), size}) != size)
    fail_to_read(offset + size, "it is cut short");
  return bytes;
}

std::string IndexFile::read(const BlockRef& block, std::size_t padding) const {
  check_bounds(block);
  std::string bytes = read_exactly(block.offset, block.size, padding);
  if (checksum({bytes.data(), block.size}) != block.checksum) {
    fail_to_read(block.offset + block.size,
                 "wrong checksum at byte " + std::to_string(block.offset));
  }
  return bytes;
}

std::uint32_t IndexFile::stream(std::uint64_t begin, std::uint64_t end, const Sink& sink) const {
  std::uint32_t sum = 0;
  for (std::uint64_t at = begin; at < end; at += kPiece) {
    const std::string piece = read_exactly(at, std::min<std::uint64_t>(kPiece, end - at));
    sum = checksum(piece, sum);
    sink(piece);
  }
  return sum;
}

void IndexFile::check_bytes() const {
  if (stream(Header::kSize, commit()->length, [](std::string_view) {}) != commit()->checksum) {
    throw damage_error(path_, "the file's checksum is wrong");
  }
  if (!header_.slots[0] || !header_.slots[1]) {
    throw Error(Error::Kind::kDamaged,
                path_ + ": one of the two header slots is damaged, and the other is in use; " +
                    "`sufx::snapshot` onto the same path writes the index afresh");
  }
}

BlockRef IndexFile::append(std::string_view prefix, const std::function<void(const Sink&)>& body) {
  if (!writable_)
    throw Error(Error::Kind::kSystem, path_ + ": cannot write after an earlier failure");
  BlockRef block{length_ + prefix.size(), 0, 0};
  std::uint64_t length = length_;

  std::string buffer(prefix);
  const auto flush = [&] {
    file_->write(length, buffer);
    length += buffer.size();
    buffer.clear();
  };
  body([&](std::string_view bytes) {
    block.size += static_cast<std::uint32_t>(bytes.size());
    block.checksum = checksum(bytes, block.checksum);
    buffer += bytes;
    if (buffer.size() >= kPiece) flush();
  });
  flush();
  length_ = length;
  checksum_ = join_checksums(checksum(prefix, checksum_), block.checksum, block.size);
  return block;
}

BlockRef IndexFile::append_text(std::string_view frame) {
  return append({}, [frame](const Sink& sink) { sink(frame); });
}

BlockRef IndexFile::append_block(std::span<const std::string> parts) {
  std::size_t size = 0;
  for (const std::string& part : parts) size += part.size();
  if (size > UINT32_MAX)
    throw Error(path_ + ": a segment is too large; use a smaller segment size");
  return append(skippable_header(static_cast<std::uint32_t>(size)),
                [parts](const Sink& sink) { std::ranges::for_each(parts, std::cref(sink)); });
}

BlockRef IndexFile::copy_block(const IndexFile& source, const BlockRef& block) {
  source.check_bounds(block);
  return append(skippable_header(block.size), [&](const Sink& sink) {
    if (source.stream(block.offset, block.offset + block.size, sink) != block.checksum) {
      source.fail_to_read(block.offset + block.size,
                          "wrong checksum at byte " + std::to_string(block.offset));
    }
  });
}

// One slot is durable before the other is touched, and the one in use is touched last, so a torn
// write never destroys the only valid slot.
void IndexFile::publish(const BlockRef& manifest, Wait wait) {
  settle();
  assert(writable_);
  const Commit next{commit() ? commit()->generation + 1 : 1, length(), checksum_, manifest};
  const auto write_slot = [file = file_, slot = Header::encode_slot(next)](std::size_t index) {
    file->write(Header::kFirstSlot + index * Header::kSlotSize, slot);
  };
  // A failure from here on leaves the disk's state unknown, so forbid truncating and appending.
  writable_ = false;
  if (file_->size() > length_) file_->truncate(length_);  // Left by an append that failed.
  // The first sync below makes the version durable before any slot leads to what needs it.
  if (std::exchange(header_.version, kFormatVersion) != kFormatVersion)
    file_->write(Header::kVersionAt, ByteWriter().fixed(kFormatVersion).view());
  if (target_.empty()) {
    const auto steps = [file = file_, write_slot, in_use = header_.newest()] {
      file->sync();
      write_slot(1 - in_use);
      file->sync();
      write_slot(in_use);
    };
    publishing_ = wait == Wait::kYes ? std::async(std::launch::deferred, steps) : std::async(steps);
  } else {
    write_slot(0);
    write_slot(1);
    file_->sync();
    system_.rename(draft_of(target_), target_);
    target_.clear();
  }
  header_.slots = {next, next};
  writable_ = true;
  if (is_settled()) settle();  // Without a thread, this call runs the steps.
}

bool IndexFile::is_settled() const {
  return !publishing_.valid() ||
         publishing_.wait_for(std::chrono::seconds(0)) != std::future_status::timeout;
}

void IndexFile::settle() {
  if (!publishing_.valid()) return;
  const bool was_writable = std::exchange(writable_, false);
  publishing_.get();
  writable_ = was_writable;
}

}  // namespace sufx
