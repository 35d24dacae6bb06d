#include "indexer/checkout/layout.h"

#include <fcntl.h>

#include "indexer/base/error.h"
#include "indexer/io/descriptor.h"
#include "indexer/io/paths.h"

namespace sufx {

void make_index_folder(const std::string& root) {
  const std::string folder = root + std::string(kIndexFolder);
  if (mkdir(folder.c_str(), 0700) != 0 && errno != EEXIST)
    throw errno_error(folder, "create", errno);
  const std::string rules = folder + "/.gitignore";
  const Descriptor file(open(rules.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.is_open() ? write(file.get(), "*\n", 2) != 2 : errno != EEXIST)
    throw errno_error(rules, "write", errno);
}

std::optional<CheckoutPlace> find_checkout(const std::string& folder) {
  const std::string real = real_folder(folder).value_or("");
  for (std::string root = real; !root.empty(); root = folder_of(root.substr(0, root.size() - 1))) {
    struct stat index {};
    struct stat top {};
    const std::string path = index_path_of(root);
    if (stat(path.c_str(), &index) != 0 || stat(root.c_str(), &top) != 0) continue;
    const bool is_trusted =
        index.st_uid == geteuid() || index.st_uid == 0 || index.st_uid == top.st_uid;
    if (is_trusted && S_ISREG(index.st_mode) && access(path.c_str(), R_OK) == 0)
      return CheckoutPlace{root, real.substr(root.size())};
  }
  return std::nullopt;
}

}  // namespace sufx
