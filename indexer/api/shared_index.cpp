#include "indexer/api/shared_index.h"

namespace sufx {

std::shared_ptr<Readers> SharedIndex::lend(const Index& index) {
  const std::shared_ptr<const SharedIndex>& owner = index.shared_;
  throw_if_stopped(owner->control.stop);
  std::unique_ptr<Readers, FreeReaders> readers;
  {
    const std::scoped_lock lock(owner->mutex_);
    readers.swap(owner->spare_);
  }
  if (!readers || readers->process != getpid())
    readers.reset(std::make_unique<Readers>(owner->snapshot, owner->control).release());
  const auto give_back = [owner](Readers* lent) {
    std::unique_ptr<Readers, FreeReaders> returned(
        lent);  // The readers that it displaces go outside the lock.
    const std::scoped_lock lock(owner->mutex_);
    returned.swap(owner->spare_);
  };
  return {readers.release(), give_back};
}

}  // namespace sufx
