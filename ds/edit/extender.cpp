#include "ds/edit/extender.h"

#include <algorithm>

#include "sufx/sequence.h"

namespace sufx {
namespace {

// Building signatures costs about as much per byte as comparing this many bytes.
constexpr std::uint64_t kComparedPerBuilt = 128;
// An extension by signatures takes about as long as comparing this many bytes.
constexpr std::size_t kDirect = 16 << 10;

}  // namespace

struct ByteExtender::Signatures {
  Signatures(std::string_view one, std::string_view other)
      : first(family.make(one)), second(family.make(other)) {}

  SequenceFamily family;
  Sequence first;
  Sequence second;
};

ByteExtender::ByteExtender(std::string_view first, std::string_view second)
    : first_(first), second_(second) {}
ByteExtender::~ByteExtender() = default;

std::size_t ByteExtender::common_at_length(std::string_view first, std::string_view second,
                                           Direction direction) {
  const bool has_paid = compared_ >= kComparedPerBuilt * (first_.size() + second_.size());
  const std::size_t limit = has_paid ? std::min(first.size(), kDirect) : first.size();
  const std::size_t direct = common_length(
      first.substr(direction == Direction::kForward ? 0 : first.size() - limit, limit), second,
      direction);
  if (direct >= kDirect) compared_ += direct;
  if (!has_paid || direct < kDirect) return direct;
  if (!signatures_) signatures_ = std::make_unique<Signatures>(first_, second_);
  const auto offset = [direction](std::string_view part, std::string_view whole) {
    return static_cast<std::size_t>(part.data() - whole.data()) +
           (direction == Direction::kForward ? 0 : part.size());
  };
  const std::uint64_t same = signatures_->first.lce(offset(first, first_), signatures_->second,
                                                    offset(second, second_), direction);
  return std::min({same, first.size(), second.size()});
}

}  // namespace sufx
