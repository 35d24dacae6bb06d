#include "indexer/analysis/flat_tree.h"

#include <algorithm>

#include "indexer/tree/general_tree.h"
#include "indexer/tree/whole_tree.h"

namespace sufx {
namespace {

/// Aligns prefixes to character boundaries. It reads the text only where a byte is not ASCII.
class PrefixEnds {
 public:
  PrefixEnds(const JoinedText& text, Unit unit)
      : text_(text),
        is_plain_(unit == Unit::kBytes || ascii_length(text.bytes()) == text.bytes().size()) {}

  /// Returns the symbol that starts with `byte` at `end`, unless `end` is inside a character.
  [[nodiscard]] std::optional<char32_t> follower(Position end, Symbol byte) const {
    if (is_plain_ || byte < 0x80) return byte;
    const std::uint32_t part = text_.text_at(end);
    const std::string_view bytes = text_.bytes_of(part);
    const std::size_t offset = end - text_.start_of(part);
    if (start_of_character(bytes, offset) != offset) return std::nullopt;
    return first_symbol(bytes.substr(offset)).code;
  }

  /// Shortens the LCP `depth` by any leading continuation bytes. The result depends only on the
  /// common bytes, so it is the same for all the leaves of a node.
  [[nodiscard]] Depth whole(Position end, Depth depth) const {
    const Depth floor = is_plain_ ? depth : depth - std::min<Depth>(depth, kLongestCharacter - 1);
    while (depth > floor && is_continuation(text_.bytes()[end - depth])) --depth;
    return depth;
  }

 private:
  const JoinedText& text_;
  bool is_plain_;
};

}  // namespace

void FlatTree::add(Position end, Depth depth, bool is_right_diverse) {
  if (depth == 0 && last_is_alone_) right_diverse_.pop_back();
  if (size() > 0) lcps_[size() - 1] = depth;
  ends_[size()] = end;
  right_diverse_.push_back(is_right_diverse);
  last_is_alone_ = depth == 0;
}

FlatTree FlatTree::of_bytes(SuffixArray sorted, const JoinedText& text, Unit unit, Depth least,
                            const std::stop_token& stop) {
  MappedArray<Position> ends(sorted.ends.size());
  std::ranges::copy(sorted.ends.span(), ends.data());
  Pulse pulse = stoppable_pulse(stop);
  WholeTree whole = WholeTree::of(std::move(sorted), text.bytes(), text, pulse);
  const Slice& rows = whole.rows;
  FlatTree tree(std::move(ends), std::move(whole.lcps));

  const PrefixEnds around(text, unit);
  constexpr char32_t kNone = UINT32_MAX;
  auto terminator = rows.terminators.begin();
  char32_t last_follower = kNone;
  Depth shared = 0;  // The LCP with the last leaf that was added.
  for (Rank rank = 0; rank < rows.bwt.size(); ++rank) {
    if (rank % 4096 == 0) throw_if_stopped(stop);
    const Position end = tree.ends_[rank];
    const Depth with_next = tree.lcps_[rank];
    const bool is_terminator = terminator != rows.terminators.end() && *terminator == rank;
    terminator += is_terminator ? 1 : 0;
    if (std::max(shared, with_next) >= least) {
      if (const auto follower = is_terminator ? kNone : around.follower(end, rows.bwt[rank])) {
        if (shared >= least) shared = around.whole(end, shared);
        tree.add(end, shared >= least ? shared : 0, is_terminator || *follower != last_follower);
        last_follower = *follower;
        shared = kUnboundedLcp;
      }
    }
    shared = std::min(shared, with_next);
  }
  tree.add(0, 0, false);  // Ends the last node.
  return tree;
}

FlatTree FlatTree::of_symbols(std::u32string_view symbols, const Bounds& documents, Depth least,
                              const Monitor& monitor) {
  constexpr Position kStep = 1 << 14;
  GeneralTree<char32_t> grown;
  for (std::uint32_t document = 0; document < documents.count(); ++document) {
    if (document > 0) grown.start_document();
    for (Position left = 0; (left = documents.end_of(document) - grown.text_size()) > 0;) {
      grown.append(symbols.substr(grown.text_size(), std::min(left, kStep)));
      monitor.report("building a tree", grown.text_size(), symbols.size());
    }
  }
  FlatTree tree(MappedArray<Position>(grown.size()), MappedArray<Depth>(grown.size()));
  std::optional<char32_t> last_follower;
  Rank rank = 0;
  Depth shared = 0;
  grown.visit_entries([&](Position end, Depth with_next) {
    if (rank % 4096 == 0) throw_if_stopped(monitor.stop());
    if (rank++ >= grown.documents() && std::max(shared, with_next) >= least) {
      const bool is_last = documents.end_of(documents.text_at(end - 1)) == end;
      const auto follower = is_last ? std::nullopt : std::optional(symbols[end]);
      tree.add(end, shared >= least ? shared : 0, is_last || follower != last_follower);
      last_follower = follower;
    }
    shared = with_next;
  });
  tree.add(0, 0, false);
  return tree;
}

}  // namespace sufx
