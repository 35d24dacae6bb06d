#include "indexer/logs/rotated_names.h"

#include <algorithm>
#include <charconv>
#include <optional>

namespace sufx {
namespace {

std::string_view unpacked_name_of(std::string_view path) {
  return without_packing(file_name_of(path));
}

// `node-2` is more likely another program's log than a rotation of `node`.
std::optional<Rotation> rotation_of(std::string base, std::string_view suffix) {
  const std::string_view rest = suffix.substr(1);
  const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
  const bool is_date = digits >= 4 && rest.size() >= 7 &&
                       rest.find_first_not_of("0123456789.-_:TZ") == std::string_view::npos;
  const bool is_count = suffix[0] == '.' && digits > 0 && digits == rest.size();
  std::uint16_t count = 0;
  if (is_count && digits <= 3) std::from_chars(rest.begin(), rest.end(), count);
  return is_date || is_count ? std::optional(Rotation{std::move(base), count, is_date})
                             : std::nullopt;
}

}  // namespace

std::vector<Rotation> rotations_of(std::string_view path) {
  const std::string_view name = unpacked_name_of(path);
  const std::size_t extension = std::min(name.rfind('.'), name.size());
  std::vector<Rotation> rotations;
  for (std::size_t at = 0; (at = name.find_first_of(".-_", at + 1)) != std::string_view::npos;) {
    const std::string stem(name.substr(0, at));
    std::optional<Rotation> rotation = rotation_of(stem, name.substr(at));
    if (!rotation && at < extension)
      rotation =
          rotation_of(stem + std::string(name.substr(extension)), name.substr(at, extension - at));
    if (rotation) rotations.push_back(std::move(*rotation));
  }
  return rotations;
}

bool is_named_after(std::string_view path, std::string_view log) {
  const std::string_view name = file_name_of(path);
  const std::string_view base = file_name_of(log);
  if (name.size() > base.size() && name.starts_with(base) &&
      (name[base.size()] == '.' || name[base.size()] == '~'))
    return true;
  if (is_compressed_name(base) && unpacked_name_of(base) == name) return true;
  const std::vector<Rotation> rotations = rotations_of(path);
  return std::ranges::find(rotations, base, &Rotation::base) != rotations.end();
}

}  // namespace sufx
