#include "indexer/format/table_block.h"

#include <algorithm>
#include <functional>

namespace sufx {

void TableBlockWriter::add_field(std::string_view field, std::string& previous) {
  const bool is_difference = field.size() == previous.size();
  if (is_difference) std::ranges::transform(field, previous, previous.begin(), std::minus<char>());
  bytes_.string(is_difference ? previous : field);
  previous = field;
}

void TableBlockWriter::add(std::string_view key, std::string_view value) {
  add_field(key, key_);
  add_field(value, value_);
}

std::string TableBlockWriter::take() {
  key_.clear();
  value_.clear();
  return bytes_.take();
}

TableBlock::TableBlock(std::string bytes, bool has_differences, std::string_view path)
    : bytes_(std::move(bytes)) {
  ByteReader in(bytes_, path);
  const auto take_field = [&](Field previous) {
    const std::string_view field = in.raw(in.number(kLargestTableEntry + 32));
    char* const own = bytes_.data() + (field.data() - bytes_.data());
    if (has_differences && field.size() == previous.size)
      std::ranges::transform(field, view(previous), own, std::plus<char>());
    return Field{static_cast<std::uint16_t>(own - bytes_.data()),
                 static_cast<std::uint16_t>(field.size())};
  };
  entries_.reserve(bytes_.size() / 12);
  Entry last;
  do {
    const Entry entry{take_field(last.key), take_field(last.value)};
    in.require(std::size_t{entry.key.size} + entry.value.size <= kLargestTableEntry + 32 &&
               (entries_.empty() || view(last.key) < view(entry.key)));
    entries_.push_back(last = entry);
  } while (in.remaining() > 0);
}

std::size_t TableBlock::floor(std::string_view key) const {
  const auto after =
      std::ranges::upper_bound(entries_.begin() + 1, entries_.end(), key, {},
                               [this](const Entry& entry) { return view(entry.key); });
  return static_cast<std::size_t>(after - entries_.begin()) - 1;
}

}  // namespace sufx
