#include "indexer/decode/packed_names.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

namespace sufx {

std::string_view without_packing(std::string_view name) {
  for (const std::string_view ending :
       {".gz", ".bgz", ".bz2", ".lz4", ".xz", ".zst", ".zip", ".tgz"}) {
    if (boost::algorithm::iends_with(name, ending))
      return name.substr(0, name.size() - ending.size());
  }
  return name;
}

bool has_extension(std::string_view name, std::initializer_list<std::string_view> extensions) {
  return std::ranges::any_of(extensions, [plain = without_packing(name)](std::string_view ending) {
    return boost::algorithm::iends_with(plain, ending);
  });
}

}  // namespace sufx
