#include "indexer/live/messages.h"

#include <utility>

namespace sufx {
namespace {

// The digit is the encoding's version. A reader of another version falls back on the last commit.
constexpr std::string_view kSnapshotVerb = "_moment1";
constexpr std::string_view kNextSnapshotVerb = "_next1";
constexpr std::string_view kSearchVerb = "_search1";

std::string encode(const Snapshot& snapshot) {
  ByteWriter out;
  const Commit& commit = snapshot.file->commit().value();
  out.number(commit.generation).number(commit.length).fixed(commit.checksum).ref(commit.manifest);
  out.number(snapshot.file->length()).string(snapshot.manifest.encode());
  const Unwritten& unwritten = snapshot.unwritten;
  out.string(unwritten.text ? unwritten.text->bytes : "");
  out.number(unwritten.text ? unwritten.text->frame.newlines_before : 0);
  out.number(unwritten.segments.size());
  for (const OpenSegment& segment : unwritten.segments) {
    const TreeFigures figures = segment.tree->figures();
    out.number(segment.size).number(segment.splits_line ? 1 : 0);
    out.number(figures.leaves).number(figures.inner_nodes);
    out.number(figures.distinct_substrings).number(figures.longest_repeat);
  }
  for (const auto& records : unwritten.records) {
    for (const auto& [key, value] : records->entries()) out.string(key).string(value);
  }
  return out.take();
}

std::string search(std::string_view question, const Snapshot& snapshot) {
  ByteReader in(question, "the request");
  const std::uint64_t start = in.number();
  const Position limit = in.number32();
  const Rank most_ends = in.number32();
  const std::string_view pattern = in.string();
  LiveTree::Answer answer;
  for (const OpenSegment& segment : snapshot.unwritten.segments) {
    if (segment.start == start) answer = segment.tree->search(pattern, limit, most_ends);
  }
  ByteWriter out;
  out.number(answer.covered).number(answer.count);
  for (const Position end : answer.ends.value_or(std::vector<Position>())) out.number(end);
  return out.take();
}

class RemoteTree final : public LiveTree {
 public:
  RemoteTree(Ask ask, std::uint64_t start, const TreeFigures& figures)
      : ask_(std::move(ask)), start_(start), figures_(figures) {}

  [[nodiscard]] Answer search(std::string_view pattern, Position limit,
                              Rank most_ends) const override {
    if (pattern.size() > kLongestPattern) return {};
    try {
      ByteWriter question;
      question.number(start_).number(limit).number(most_ends).string(pattern);
      const std::string bytes = ask_({std::string(kSearchVerb), {question.take()}});
      ByteReader in(bytes, "the reply");
      Answer answer{in.number32(limit), in.number32(limit)};
      if (in.remaining() > 0) answer.ends.emplace();
      while (in.remaining() > 0) answer.ends->push_back(in.number32(answer.covered));
      return answer;
    } catch (const Error&) {
      return {};  // The caller scans the text instead, which is only slower.
    }
  }

  [[nodiscard]] TreeFigures figures() const override { return figures_; }

 private:
  Ask ask_;
  std::uint64_t start_;
  TreeFigures figures_;
};

}  // namespace

std::optional<std::string> answer_reader(const Request& request, const Snapshot& snapshot) {
  if (request.verb == kSnapshotVerb || request.verb == kNextSnapshotVerb) return encode(snapshot);
  if (request.verb == kSearchVerb && request.arguments.size() == 1)
    return search(request.arguments[0], snapshot);
  return std::nullopt;
}

Request snapshot_request() { return {std::string(kSnapshotVerb), {}}; }

Request next_snapshot_request() { return {std::string(kNextSnapshotVerb), {}}; }

Snapshot decode_snapshot(std::string_view reply, const IndexFile& file, const Ask& ask) {
  ByteReader in(reply, file.path());
  const Commit commit{in.number(), in.number(), in.fixed<std::uint32_t>(), in.ref()};
  Snapshot snapshot{file.as_of(commit, in.number()), Manifest::decode(in.string(), file.path())};
  const std::uint64_t end = snapshot.manifest.totals.stream_bytes;

  const std::string_view text = in.string();
  in.require(text.size() <= std::min<std::uint64_t>(end, Frame::kLargest));
  const Frame frame{end - text.size(), static_cast<std::uint32_t>(text.size()), in.number()};
  if (!text.empty())
    snapshot.unwritten.text = std::make_shared<FrameText>(FrameText{frame, std::string(text)});

  std::uint64_t start = snapshot.manifest.end_of_segments();
  for (std::uint64_t left = in.number(); left > 0; --left) {
    OpenSegment segment{start, in.number32(Segment::kLargest), in.number(1) == 1};
    const TreeFigures figures{in.number(), in.number(), in.number(), in.number()};
    segment.tree = std::make_shared<RemoteTree>(ask, start, figures);
    start += segment.size;
    in.require(start <= end);
    snapshot.unwritten.segments.push_back(std::move(segment));
  }

  auto records = std::make_shared<MemoryLayer>();
  while (in.remaining() > 0) {
    const std::string_view key = in.string();
    records->put(key, in.string());
  }
  snapshot.unwritten.records = {std::move(records)};
  return snapshot;
}

}  // namespace sufx
