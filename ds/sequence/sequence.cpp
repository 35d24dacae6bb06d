#include "sufx/sequence.h"

#include <algorithm>
#include <random>
#include <stdexcept>

#include "ds/hash/mix.h"
#include "ds/sequence/levels.h"
#include "ds/sequence/probe.h"
#include "ds/sequence/splicer.h"

namespace sufx {
namespace {

// A long text is inserted in slices, so that the work on each slice stays in the cache.
constexpr std::size_t kSlice = 64 << 10;

Marker marker_for(const SequenceOptions& options) {
  const bool is_randomized = options.rule == BlockRule::kRandomized;
  return {options.rule, options.leaf_radius.value_or(is_randomized ? 32 : 0),
          mix(options.seed ? *options.seed : std::random_device()())};
}

}  // namespace

struct SequenceFamily::Parts {
  Parts(const SequenceOptions& options, std::uint64_t& steps)
      : splicer(store, marker_for(options), steps) {}

  BlockStore store;
  Splicer splicer;
};

SequenceFamily::SequenceFamily(const SequenceOptions& options)
    : parts_(std::make_unique<Parts>(options, steps_)) {}
SequenceFamily::~SequenceFamily() = default;
std::size_t SequenceFamily::memory() const { return parts_->store.memory(); }

std::size_t SequenceProbe::blocks(const SequenceFamily& family) {
  return family.parts_->store.blocks();
}

unsigned SequenceProbe::height(const Sequence& sequence) {
  return sequence.root_ == nullptr ? 0 : sequence.root_->level;
}

Marker::Context SequenceLevels::context(unsigned level) const {
  return sequence.family_->parts_->splicer.marker().context(level);
}

Sequence::Sequence(SequenceFamily& family, const Block* root) : family_(&family), root_(root) {
  if (root_ != nullptr) BlockStore::retain(root_);
}

Sequence& Sequence::operator=(Sequence other) noexcept {
  std::swap(family_, other.family_);
  std::swap(root_, other.root_);
  return *this;
}

Sequence::~Sequence() {
  if (root_ != nullptr) family_->parts_->store.release(root_);
}

std::uint64_t Sequence::size() const { return root_ == nullptr ? 0 : root_->length; }

void Sequence::check_family(const Sequence& other) const {
  if (family_ != other.family_) throw std::invalid_argument("the sequences are of two families");
}

void Sequence::check_range(std::uint64_t begin, std::uint64_t end) const {
  if (begin > end || end > size()) throw std::out_of_range("the range is not within the sequence");
}

Sequence Sequence::splice(std::uint64_t kept, std::string_view bytes, const Sequence& later,
                          std::uint64_t resumed) const {
  check_family(later);
  if (kept + bytes.size() + (later.size() - resumed) > kLongest) {
    throw std::length_error("a sequence has at most 2^62 bytes");
  }
  std::uint64_t& steps = family_->steps_;
  return {*family_,
          family_->parts_->splicer.splice({root_, kept, Direction::kBackward, steps}, bytes,
                                          {later.root_, resumed, Direction::kForward, steps})};
}

Sequence Sequence::replace(std::uint64_t begin, std::uint64_t end, std::string_view bytes) const {
  check_range(begin, end);
  Sequence front = *this;
  for (; bytes.size() > kSlice; bytes.remove_prefix(kSlice), begin += kSlice) {
    front = front.splice(begin, bytes.substr(0, kSlice), *this, size());
  }
  return front.splice(begin, bytes, *this, end);
}

Sequence Sequence::replace(std::uint64_t begin, std::uint64_t end, const Sequence& other) const {
  check_range(begin, end);
  return splice(begin, {}, other, 0).splice(begin + other.size(), {}, *this, end);
}

// Where two texts agree, they are cut alike except for a few blocks per level at either end. So by
// opening blocks that differ, the walk climbs to large equal blocks and descends at the mismatch.
std::uint64_t Sequence::lce(std::uint64_t offset, const Sequence& other, std::uint64_t other_offset,
                            Direction direction) const {
  check_family(other);
  check_range(offset, offset);
  other.check_range(other_offset, other_offset);
  Frontier one(root_, offset, direction, family_->steps_);
  Frontier two(other.root_, other_offset, direction, family_->steps_);
  // Bytes count as the lowest level.
  const auto level = [](const Frontier& side) -> unsigned {
    return side.bytes().empty() ? side.next().base->level : 0;
  };
  std::uint64_t same = 0;
  while (!one.empty() && !two.empty()) {
    if (level(one) == 0 && level(two) == 0) {
      const std::size_t length = common_length(one.bytes(), two.bytes(), direction);
      family_->steps_ += length;
      same += length;
      one.drop_bytes(length);
      two.drop_bytes(length);
      if (!one.bytes().empty() && !two.bytes().empty()) break;
    } else if (level(one) == level(two) && one.next().base == two.next().base) {
      const std::uint64_t copies = std::min(one.next().exponent, two.next().exponent);
      same += copies * one.next().base->length;
      one.drop_copies(copies);
      two.drop_copies(copies);
    } else {
      (level(one) >= level(two) ? one : two).open();
    }
  }
  return same;
}

std::strong_ordering operator<=>(const Sequence& one, const Sequence& other) {
  const std::uint64_t same = one.lce(0, other, 0);
  if (same == one.size() || same == other.size()) return one.size() <=> other.size();
  return one.text(same, same + 1) <=> other.text(same, same + 1);
}

void Sequence::read(std::uint64_t begin, std::uint64_t end,
                    const std::function<void(std::string_view)>& sink) const {
  check_range(begin, end);
  for (Frontier rest(root_, begin, Direction::kForward, family_->steps_); begin < end;) {
    while (rest.bytes().empty()) rest.open();
    const std::string_view piece = rest.bytes().substr(0, end - begin);
    sink(piece);
    rest.drop_bytes(piece.size());
    begin += piece.size();
  }
}

std::string Sequence::text(std::uint64_t begin, std::uint64_t end) const {
  end = std::min(end, size());
  check_range(begin, end);
  std::string bytes;
  bytes.reserve(end - begin);
  read(begin, end, [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

}  // namespace sufx
