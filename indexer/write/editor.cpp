#include "indexer/write/editor.h"

#include <utility>
#include <vector>

#include "indexer/read/text_reader.h"

namespace sufx {
namespace {

constexpr std::uint64_t kWorthACommit = 1 << 20;  // In bytes that need not be compared again.

struct GiveUp {};

WriterState open_or_create(const std::string& path, WriteSettings& options) {
  options.check();
  options.fit_to_max_size();
  if (auto file = IndexFile::lock(*options.system, path)) return WriterState(std::move(file));
  if (!options.creates) throw IndexFile::missing(path);
  options.may_restrict = true;
  WriterState state(IndexFile::create(*options.system, path, nullptr, options.permissions));
  state.commit();
  return state;
}

}  // namespace

Editor::Editor(const std::string& path, const WriteSettings& options, OnWait on_wait)
    : path_(path),
      options_(options),
      on_wait_(std::move(on_wait)),
      state_(open_or_create(path, options_)) {
  restart_trees();
  publish();
}

std::shared_ptr<const Snapshot> Editor::snapshot() const {
  views_.add();
  const std::scoped_lock lock(snapshot_mutex_);
  return snapshot_;
}

void Editor::restart_trees() {
  if (segments_) return;
  flush();
  inherited_ = state_.unindexed();
  segments_.emplace(state_, options_, [this](SegmentWriter::Event event) { on_event(event); });
}

template <class Work>
void Editor::with_segments(Work work) {
  // Removing a document must not cost the time and memory of a tree.
  if (!segments_ || (has_removed_ && !has_appended_ && inherited_.size() > 0)) return;
  try {
    index_inherited_text();
    work(*segments_);
  } catch (const GiveUp&) {
    segments_.reset();
  } catch (...) {
    segments_.reset();
    throw;
  }
}

// Waiting for trees must not keep text from being visible.
void Editor::on_event(SegmentWriter::Event event) {
  if (event == SegmentWriter::Event::kStored) note_change();
  if (unpublished_) publish();
  if (!on_wait_(event)) throw GiveUp();
}

void Editor::index_inherited_text() {
  if (inherited_.size() == 0) return;
  std::vector<Extent> pieces;  // A commit during the loop would invalidate a catalogue scan.
  index().catalogue().for_each_piece(std::exchange(inherited_, {}),
                                     [&](const Extent& piece) { pieces.push_back(piece); });
  TextReader reader(state_, 1);
  segments_->set_bulk(true);
  for (const Extent& piece : pieces) {
    const bool continues = piece.offset > 0 &&
                           piece.offset > state_.catalogue().document(piece.document).dropped.bytes;
    Continuity continuity{true,
                          continues && reader.byte_at(piece.document, piece.offset - 1) != '\n'};
    reader.read({piece.start, piece.end()}, [&](std::string_view text) {
      segments_->append(text, std::exchange(continuity, {false, text.back() != '\n'}));
      on_event(SegmentWriter::Event::kWaiting);
    });
  }
  segments_->set_bulk(options_.bulk);
  unpublished_ = true;
}

const IndexReader& Editor::index() {
  documents_.put_selected();
  return state_;
}

void Editor::make_readable(const Document& document) {
  if (document.kept().size() == 0) return;
  const Extent last = index().catalogue().extent_at(document.id, document.size - 1);
  if (last.end() > frames_.stored_end()) frames_.flush();
}

void Editor::create(std::string_view name) {
  documents_.create(name);
  note_change();
  state_.limit_memory(is_watched());
}

void Editor::append(std::string_view text, std::optional<TextAge> age) {
  if (text.empty()) return;
  has_appended_ = true;
  frames_.append(text);
  const TextAge now = TextAge::of_new_text();
  if (age && (options_.drops_text() || age->added > now.added)) age->added = now.added;
  const Continuity continuity = documents_.append(text, age.value_or(now));
  note_change();
  with_segments([&](SegmentWriter& segments) {
    segments.append(text, continuity);
    segments.limit_backlog(views_.affordable_backlog());
  });
  unpublished_ = true;
  state_.limit_memory(is_watched());
}

void Editor::set_stamp(std::string stamp, std::uint64_t spared) {
  documents_.set_stamp(std::move(stamp));
  spare(spared);
}

void Editor::set_stamp(const PartsNote& note) {
  documents_.put(note);
  spare(note.bytes);
}

void Editor::spare(std::uint64_t bytes) {
  spared_ += bytes;
  if (spared_ >= kWorthACommit) note_change();
}

void Editor::remove(const Document& document) {
  has_removed_ = true;
  documents_.remove(document.id);
  note_change();
}

void Editor::update_tree() {
  if (unpublished_) publish();
  with_segments([](SegmentWriter& segments) { segments.flush(); });
  if (unpublished_) publish();
}

void Editor::set_bulk(bool is_bulk) {
  if (std::exchange(options_.bulk, is_bulk) == is_bulk) return;
  with_segments([is_bulk](SegmentWriter& segments) { segments.set_bulk(is_bulk); });
}

void Editor::seal() {
  with_segments([](SegmentWriter& segments) { segments.finish(); });
}

void Editor::publish() {
  documents_.flush();
  auto snapshot = std::make_shared<Snapshot>(state_.freeze());
  snapshot->unwritten.text = frames_.unstored();
  if (segments_) snapshot->unwritten.segments = segments_->open_segments();
  unpublished_ = false;
  {
    const std::scoped_lock lock(snapshot_mutex_);
    snapshot_ = std::move(snapshot);
  }
  if (options_.on_publish) options_.on_publish();
}

void Editor::flush() {
  frames_.flush();
  documents_.flush();
}

void Editor::write_commit(IndexFile::Wait wait) {
  flush();
  state_.commit(wait);
  uncommitted_ = false;
  spared_ = 0;
  publish();
}

}  // namespace sufx
