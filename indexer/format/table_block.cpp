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
  const auto take_field = [&](std::string_view previous) {
    const std::string_view field = in.string();
    if (has_differences && field.size() == previous.size()) {
      std::ranges::transform(field, previous, bytes_.begin() + (field.data() - bytes_.data()),
                             std::plus<char>());
    }
    return field;
  };
  entries_.reserve(bytes_.size() / 8);
  Entry last;
  do {
    const Entry entry{take_field(last.key), take_field(last.value)};
    in.require(entry.key.size() + entry.value.size() <= kLargestTableEntry + 32 &&
               (entries_.empty() || last.key < entry.key));
    entries_.push_back(last = entry);
  } while (in.remaining() > 0);
}

}  // namespace sufx
