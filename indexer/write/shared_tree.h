// A suffix tree that one thread grows while others search it.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <shared_mutex>
#include <span>
#include <string_view>

#include "indexer/store/snapshot.h"
#include "indexer/tree/online_tree.h"
#include "indexer/write/backlog.h"

namespace sufx {

/// Neither side starves: growth releases the lock about every three thousand bytes, searches are
/// short, and a waiting thread goes next.
///
/// A search also scans the backlog, which is far quicker than unpacking that text from the file.
/// The file has the text, so the tree keeps only its most recent part.
class SharedTree final : public LiveTree {
 public:
  explicit SharedTree(std::unique_ptr<ByteTree> tree) : tree_(std::move(tree)) {}

  /// Appends `text`, and starts a document at each of the ascending offsets `starts`, unless the
  /// tree is still empty there. Only the growing thread may call this. A failure frees the tree.
  void append(std::string_view text, std::span<const std::size_t> starts = {});
  /// Only the growing thread changes the tree, so that thread needs no lock to read it.
  [[nodiscard]] const ByteTree& tree() const { return living(); }
  /// The text that follows the tree's. A batch must stay there until it has been appended.
  [[nodiscard]] Backlog& backlog() { return backlog_; }
  /// Frees the tree. Later searches cover nothing.
  void release();

  [[nodiscard]] Answer search(std::string_view pattern, Position limit,
                              Rank most_ends) const override;
  [[nodiscard]] TreeFigures figures() const override;

 private:
  /// A reader that is more than this many bytes behind the tree may have to scan.
  static constexpr Position kKeptText = 2 << 20;

  [[nodiscard]] static Position first_kept(const ByteTree& tree) {
    return tree.text_size() - std::min(tree.text_size(), kKeptText);
  }

  template <class Lock>
  [[nodiscard]] Lock take_turn() const {
    const std::scoped_lock queue(turnstile_);
    return Lock(mutex_);
  }
  /// Throws if the tree is gone.
  [[nodiscard]] ByteTree& living() const;
  [[nodiscard]] std::optional<Rank> count_ending_in(std::string_view pattern, Position after,
                                                    Position end) const;

  mutable std::mutex turnstile_;
  mutable std::shared_mutex mutex_;
  std::unique_ptr<ByteTree> tree_;
  Backlog backlog_;
};

}  // namespace sufx
