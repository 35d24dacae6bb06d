#include "indexer/checkout/mirror.h"

#include <fcntl.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "indexer/checkout/layout.h"
#include "indexer/input/ingest.h"
#include "indexer/io/paths.h"

namespace sufx {
namespace {

/// Changes to more text than this are sorted in bulk, like the first run.
constexpr std::uint64_t kLargeChange = 32 << 20;

/// A file's text, which has been read already.
class HeldSource final : public Source {
 public:
  HeldSource(std::string_view text, std::string stamp) : text_(text), stamp_(std::move(stamp)) {}

  std::string_view next() override {
    const std::string_view piece = text_.substr(0, Frame::kLargest);
    text_.remove_prefix(piece.size());
    return piece;
  }
  bool wait(Timeout /*timeout*/, const StopRequest* /*stop*/) override { return true; }
  [[nodiscard]] bool is_repeatable() const override { return true; }
  [[nodiscard]] std::optional<Error> failure() const override { return std::nullopt; }
  [[nodiscard]] std::string stamp() const override { return stamp_; }

 private:
  std::string_view text_;
  std::string stamp_;
};

}  // namespace

std::optional<std::vector<std::string>> Mirror::list_files(WalkOptions walk) {
  const FileChoice choice{
      .notify = [this](const std::string& message) { recorder_.caution(message); }};
  walk.avoided = kIndexFolder;
  walk.stop = writer_.stop_token();
  // Rules may well take an index's folder.
  walk.on_skipped = [this](const std::string& path) {
    (file_name_of(path) == kIndexFolder ? exceptions_.doubtful : exceptions_.skipped)
        .push_back(path);
  };
  Walked walked;
  try {
    walked = walk_tree(PathFilter(choice, root_), "", walk);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::kStopped) throw;
    return std::nullopt;
  }
  for (const auto& [path, error] : walked.failures) {
    if (path == "..") {
      recorder_.caution(error.what());
    } else {
      recorder_.fail(error);
      exceptions_.doubtful.push_back(path);
    }
  }
  return std::move(walked.files);
}

bool Mirror::update(const WalkOptions& walk) {
  std::optional<std::vector<std::string>> files = list_files(walk);
  if (!files) return false;
  writer_.publish();
  const std::vector<FileState> states = states_of(writer_.published(), root_, *files, {});
  choose_builder(states);
  std::vector<std::string> kept;
  for (std::size_t at = 0; at < states.size() && !writer_.is_stopped(); ++at) {
    using enum FileState::Kind;
    std::string& name = (*files)[at];
    const FileState::Kind kind = states[at].kind == kChanged ? take(name) : states[at].kind;
    if (states[at].kind == kText) recorder_.count(Ingested::Change::kNone);
    if (kind == kBinary || kind == kLeftOut) recorder_.filtered.insert(name);
    if (kind == kBinary) exceptions_.skipped.push_back(name);
    if (kind == kChanged || kind == kLeftOut || states[at].has_links)
      exceptions_.doubtful.push_back(name);
    if (kind == kText) kept.push_back(std::move(name));
  }
  if (writer_.is_stopped()) return false;
  remove_all_but(kept, walk.guide);
  const std::uint64_t notes = walk.guide ? 0 : writer_.index().catalogue().count_parts_notes();
  stale_notes_ = notes - std::min<std::uint64_t>(notes, recorder_.filtered.size());
  return true;
}

void Mirror::choose_builder(std::span<const FileState> states) {
  std::uint64_t bytes = 0;
  for (const FileState& state : states) {
    if (state.kind == FileState::Kind::kChanged && state.size <= kLargestFile) bytes += state.size;
  }
  writer_.monitor().begin("indexing", bytes);
  if (bytes > 0 && writer_.options().polp == PolpKind::kPacked)
    writer_.set_bulk(bytes >= kLargeChange || writer_.index().totals().stream_bytes == 0);
}

FileState::Kind Mirror::take(const std::string& name) {
  const Descriptor file(uninterrupted([&] {
    return open((root_ + name).c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK | O_NOFOLLOW);
  }));
  if (file.is_open()) return take_open(name, file);
  if (errno != ENOENT) recorder_.fail(errno_error(name, "open", errno));
  return FileState::Kind::kChanged;
}

FileState::Kind Mirror::take_open(const std::string& name, const Descriptor& file) {
  struct stat status {};
  if (fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) return FileState::Kind::kChanged;
  // A file that has just changed has no stamp yet. One wait serves all that changed with it.
  if (!settled_change_time(status) && !std::exchange(has_waited_, true))
    std::this_thread::sleep_for(std::chrono::milliseconds(25));
  std::string stamp = mirror_stamp(status);
  const auto size = static_cast<std::uint64_t>(status.st_size);
  try {
    text_.start(file.get(), name);
    text_.read_until(FileText::kFirstCapacity);
    if (size <= kLargestFile && text_.view().find('\0') == std::string_view::npos)
      text_.read_until(4 * kLargestFile);
  } catch (const Error& error) {
    recorder_.fail(error);
    return FileState::Kind::kChanged;
  }
  // Such a file is still being written, or like those of procfs has no true size or times.
  if (lseek(file.get(), 0, SEEK_CUR) > status.st_size) stamp.clear();
  if (stamp.empty()) exceptions_.doubtful.push_back(name);
  const std::size_t nul = text_.view().find('\0');
  if (nul != std::string_view::npos || size > kLargestFile) {
    if (nul == std::string_view::npos)
      recorder_.caution(name + ": not indexed, since it has over 256 MiB; each search reads it");
    const PartsNote note{name, stamp, 0, std::min<std::uint64_t>(nul, size + text_.view().size())};
    writer_.put(note);
    writer_.monitor().advance(size <= kLargestFile ? size : 0);
    return FileState::kind_of(note);
  }
  HeldSource source(text_.view(), stamp);
  const Ingested result = ingest_file(writer_, name, source, last_frame_);
  writer_.note_change();  // Even a new stamp alone spares every search a read.
  writer_.monitor().advance(result.known);
  recorder_.count(result.change);
  recorder_.added += result.added;
  return FileState::Kind::kText;
}

void Mirror::remove_all_but(std::span<const std::string> kept, std::optional<Guide> guide) {
  if (!guide && kept.size() == writer_.index().totals().documents) return;
  std::vector<std::string> others;
  const auto consider = [&](std::string_view name) {
    if (!std::ranges::binary_search(kept, name, is_walked_before)) others.emplace_back(name);
    return true;
  };
  if (!guide) writer_.index().for_each_document([&](const Document& each) { consider(each.name); });
  for (const std::string& path : guide.value_or(Guide())) {
    consider(path);
    writer_.index().catalogue().for_each_name(path + '/', consider);
  }
  for (const std::string& name : others) {
    if (const std::optional<Document> document = writer_.find(name)) {
      writer_.remove(*document);
      ++removed_;
    }
  }
}

bool Mirror::is_bloated() const {
  const Totals& totals = writer_.index().totals();
  constexpr std::uint64_t kBytesPerRecord = 64;
  const std::uint64_t dead = totals.kept().size() - totals.text_bytes +
                             (totals.numbers - totals.documents + stale_notes_) * kBytesPerRecord;
  return dead > totals.text_bytes / 4 + (16 << 10);
}

}  // namespace sufx
