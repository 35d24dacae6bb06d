#include "indexer/api/shared_index.h"

namespace sufx {

std::shared_ptr<Readers> SharedIndex::lend(const Index& index) {
  const std::shared_ptr<const SharedIndex>& owner = index.shared_;
  throw_if_stopped(owner->control.stop);
  std::unique_ptr<Readers, FreeReaders> readers;
  {
    const std::scoped_lock lock(owner->mutex_);
    owner->spares_.reserve(kMostSpares);  // Giving back must not fail.
    if (!owner->spares_.empty()) {
      readers = std::move(owner->spares_.back());
      owner->spares_.pop_back();
    }
  }
  if (!readers || readers->process != getpid())
    readers.reset(std::make_unique<Readers>(owner->snapshot, owner->control).release());
  const auto give_back = [owner](Readers* lent) {
    std::unique_ptr<Readers, FreeReaders> returned(lent);  // Any surplus is freed outside the lock.
    const std::scoped_lock lock(owner->mutex_);
    if (owner->spares_.size() < kMostSpares) owner->spares_.push_back(std::move(returned));
  };
  return {readers.release(), give_back};
}

}  // namespace sufx
