// The files of the folder page, which the build puts into the program.
#pragma once

#include <span>
#include <string_view>

namespace sufx::cli {

struct PageFile {
  std::string_view name;
  std::string_view type;
  std::string_view text;
};

[[nodiscard]] std::span<const PageFile> page_files();

}  // namespace sufx::cli
