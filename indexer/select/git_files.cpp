#include "indexer/select/git_files.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "indexer/io/small_file.h"
#include "indexer/text/folding.h"

namespace sufx {
namespace {

std::string first_line_of(const std::string& path) {
  const std::string text = read_small_file(path).value_or("");
  return text.substr(0, text.find_first_of("\r\n"));
}

std::string variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// Like ripgrep, this takes the first line that sets the key, in any section, and follows no
/// include.
std::optional<std::string> excludes_file_in(const std::string& path) {
  constexpr std::string_view kKey = "excludesfile";
  const std::string text = read_small_file(path).value_or("");
  const std::string folded = FoldedText(text, Unit::kBytes).bytes();
  for (std::size_t at = 0; (at = folded.find(kKey, at)) != std::string::npos; ++at) {
    const std::size_t before = at == 0 ? text.npos : text.find_last_not_of(" \t", at - 1);
    const std::size_t sign = text.find_first_not_of(" \t", at + kKey.size());
    if ((before != text.npos && text[before] != '\n') || sign == text.npos || text[sign] != '=')
      continue;
    const std::size_t begin = std::min(text.find_first_not_of(" \t", sign + 1), text.size());
    const std::string value = text.substr(begin, text.find('\n', begin) - begin);
    return value.starts_with('~') ? variable("HOME") + value.substr(1) : value;
  }
  return std::nullopt;
}

}  // namespace

std::string exclude_file_of(const std::string& folder) {
  constexpr std::string_view kPointer = "gitdir: ";
  const std::string line = first_line_of(folder + ".git");
  if (line.empty()) return folder + ".git/info/exclude";
  if (!line.starts_with(kPointer)) return {};
  const std::string own = line.substr(kPointer.size());
  const std::string common = first_line_of(own + "/commondir");
  if (common.empty()) return {};
  return (common.starts_with('.') ? own + '/' + common : common) + "/info/exclude";
}

std::string global_ignore_file() {
  const std::string home = variable("HOME");
  const std::string configured = variable("XDG_CONFIG_HOME");
  const std::string folder = (configured.empty() ? home + "/.config" : configured) + "/git/";
  if (std::optional<std::string> path = excludes_file_in(home + "/.gitconfig")) return *path;
  return excludes_file_in(folder + "config").value_or(folder + "ignore");
}

}  // namespace sufx
