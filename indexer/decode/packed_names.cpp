#include "indexer/decode/packed_names.h"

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

}  // namespace sufx
