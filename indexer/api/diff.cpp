#include "sufx/diff.h"

#include <algorithm>

#include "ds/edit/edit_script.h"
#include "ds/sequence/compare.h"
#include "indexer/base/error.h"
#include "indexer/text/characters.h"
#include "sufx/system.h"

namespace sufx {
namespace {

std::span<const std::uint8_t> unsigned_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Turns ascending offsets in characters into offsets in bytes.
class ByteOffsets {
 public:
  explicit ByteOffsets(std::string_view text) : text_(text) {}

  void convert(std::uint64_t& offset, std::uint64_t& size) {
    const std::uint64_t end = offset + size;
    offset = bytes_at(offset);
    size = bytes_at(end) - offset;
  }

 private:
  std::uint64_t bytes_at(std::uint64_t character) {
    bytes_ += size_of_characters(text_.substr(bytes_), character - characters_);
    characters_ = character;
    return bytes_;
  }

  std::string_view text_;
  std::uint64_t characters_ = 0;
  std::uint64_t bytes_ = 0;
};

std::optional<EditScript> diff_characters(std::string_view first, std::string_view second,
                                          const EditOptions& options) {
  const auto outgrows = [&](std::string_view one, std::string_view other) {
    const auto characters =
        static_cast<std::size_t>(std::ranges::count_if(one, std::not_fn(is_continuation)));
    return characters - std::min(characters, other.size()) > options.most_edits;
  };
  if (outgrows(first, second) || outgrows(second, first)) return std::nullopt;
  require_memory(sizeof(char32_t) * (first.size() + second.size()), "comparing characters",
                 "counting bytes, with `Unit::kBytes`, needs none of that");
  auto script = edit_script<char32_t>(symbols_of(first), symbols_of(second), options);
  if (!script) return script;
  ByteOffsets in_first(first);
  ByteOffsets in_second(second);
  for (Change& change : script->changes) {
    in_first.convert(change.offset, change.erased);
    in_second.convert(change.other_offset, change.inserted);
  }
  return script;
}

/// A passage that only one text has can often be cut out at several places with the same result.
/// Returns the one at which it is whole lines, or else whole words. It may move within the room.
std::uint64_t neatest_offset(std::string_view text, std::uint64_t offset, std::uint64_t size,
                             std::uint64_t room_before, std::uint64_t room_after) {
  const std::uint64_t end = offset + size;
  const std::uint64_t low = offset - common_length(text.substr(offset - room_before, room_before),
                                                   text.substr(0, end), Direction::kBackward);
  const std::uint64_t high =
      offset + common_length(text.substr(offset), text.substr(end, room_after));
  for (const char separator : {'\n', ' '}) {
    for (std::uint64_t at = high + 1; at-- > low;) {
      if (text[at + size - 1] == separator && (at == 0 || text[at - 1] == separator)) return at;
    }
  }
  return offset;
}

void neaten(std::string_view first, std::string_view second, std::vector<Change>& changes) {
  for (std::size_t at = 0; at < changes.size(); ++at) {
    Change& change = changes[at];
    if (change.erased > 0 && change.inserted > 0) continue;
    const std::uint64_t before = change.offset - (at == 0 ? 0 : changes[at - 1].end() + 1);
    const std::uint64_t after =
        (at + 1 == changes.size() ? first.size() : changes[at + 1].offset - 1) - change.end();
    const bool erases = change.erased > 0;
    const std::uint64_t offset = erases ? change.offset : change.other_offset;
    const std::uint64_t neatest = neatest_offset(erases ? first : second, offset,
                                                 change.erased + change.inserted, before, after);
    change.offset += neatest - offset;
    change.other_offset += neatest - offset;
  }
}

}  // namespace

std::optional<EditScript> diff(std::string_view first, std::string_view second, Unit unit,
                               const EditOptions& options) {
  // What both begin and end with need not be decoded.
  const std::size_t same = common_length(first, second);
  const std::size_t front = std::min(boundary_near(first, same), boundary_near(second, same));
  std::string_view one = first.substr(front);
  std::string_view other = second.substr(front);
  std::size_t back = common_length(one, other, Direction::kBackward);
  while (back > 0 && is_continuation(one[one.size() - back])) --back;
  one.remove_suffix(back);
  other.remove_suffix(back);

  EditOptions watched = options;
  watched.watch = [&options](const EditProgress& progress) {
    throw_if_stopped(options.stop);
    if (options.watch) options.watch(progress);
  };
  const bool bytes_will_do = unit == Unit::kBytes || (ascii_length(one) == one.size() &&
                                                      ascii_length(other) == other.size());
  auto script = bytes_will_do ? edit_script(unsigned_bytes(one), unsigned_bytes(other), watched)
                              : diff_characters(one, other, watched);
  if (!script) return script;
  for (Change& change : script->changes) {
    change.offset += front;
    change.other_offset += front;
  }
  neaten(first, second, script->changes);
  return script;
}

}  // namespace sufx
