// The text that waits for a tree.
#pragma once

#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <stop_token>
#include <string>
#include <vector>

#include "ds/packed/types.h"

namespace sufx {

/// A queue of batches that one thread fills, another inserts into a tree, and any number search.
class Backlog {
 public:
  struct Batch {
    /// The position of `text` in the tree.
    Position position = 0;
    std::string text;
    /// The offsets in `text` at which documents start.
    std::vector<std::size_t> starts;
    bool is_last = false;

    [[nodiscard]] Position end() const { return position + static_cast<Position>(text.size()); }
  };
  using Batches = std::deque<std::shared_ptr<const Batch>>;

  void push(Batch batch);
  /// Waits for the oldest batch, which stays in the queue until `pop`. Returns null after a stop.
  [[nodiscard]] std::shared_ptr<const Batch> front(const std::stop_token& stop);
  void pop();
  void clear();

  [[nodiscard]] Batches batches() const;
  /// The bytes after the oldest batch.
  [[nodiscard]] std::uint64_t waiting() const;

  struct Tail {
    std::vector<Batch> batches;
    bool splits_line = false;
  };
  /// Takes out all but about `kept` of the waiting bytes, and makes what stays end the text. The
  /// tail has no batches if there is no place to cut.
  [[nodiscard]] Tail cut(std::uint64_t kept);

 private:
  mutable std::mutex mutex_;
  std::condition_variable_any more_;
  Batches batches_;
};

}  // namespace sufx
