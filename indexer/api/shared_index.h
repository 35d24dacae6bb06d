// What the copies of a public `Index` share.
#pragma once

#include <unistd.h>

#include <memory>
#include <mutex>
#include <vector>

#include "indexer/query/count.h"
#include "indexer/read/text_reader.h"
#include "sufx/index.h"

namespace sufx {

/// The readers, with their caches, that one call or cursor has to itself.
struct Readers {
  Readers(Snapshot snapshot, const Control& control) : index(std::move(snapshot), control) {}

  IndexReader index;
  TextReader text{index};
  OpenSegments segments;
  pid_t process = getpid();
};

/// Frees readers, unless a fork has copied them: the threads that read ahead for them are then
/// gone.
struct FreeReaders {
  void operator()(Readers* readers) const {
    if (readers->process == getpid()) std::default_delete<Readers>()(readers);
  }
};

/// Lends readers of one snapshot to any thread. The last few readers that were given back are kept,
/// so each series of calls finds its caches warm, and memory does not grow with the number of
/// threads.
class SharedIndex {
 public:
  SharedIndex(Snapshot its_snapshot, Control its_control)
      : snapshot(std::move(its_snapshot)), control(std::move(its_control)) {}

  [[nodiscard]] static Index make(Snapshot snapshot, Control control = {}) {
    return Index(std::make_shared<const SharedIndex>(std::move(snapshot), std::move(control)));
  }
  /// Returns readers that go back to `index` with the last copy of the pointer. Throws the `Error`
  /// for a stop if one is requested.
  [[nodiscard]] static std::shared_ptr<Readers> lend(const Index& index);

  const Snapshot snapshot;
  const Control control;

 private:
  static constexpr std::size_t kMostSpares = 8;

  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Readers, FreeReaders>> spares_;
};

}  // namespace sufx
