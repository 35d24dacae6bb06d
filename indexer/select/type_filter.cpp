#include "indexer/select/type_filter.h"

#include <algorithm>

#include "indexer/select/known_types.h"

namespace sufx {
namespace {

using Definitions = std::map<std::string, std::vector<std::string>>;

/// An empty last field is dropped.
std::vector<std::string> fields_of(std::string_view text, char separator) {
  std::vector<std::string> fields;
  for (std::size_t at = 0; at < text.size(); at += fields.back().size() + 1)
    fields.emplace_back(text.substr(at, text.find(separator, at) - at));
  return fields;
}

const std::vector<std::string>& globs_of(const Definitions& all, const std::string& type) {
  const auto found = all.find(type);
  if (found == all.end())
    throw Error("'" + type + "' is not a file type; `FileTypes::added` defines more");
  return found->second;
}

void define(const std::string& definition, Definitions& all) {
  const std::vector<std::string> fields = fields_of(definition, ':');
  const bool includes = fields.size() == 3 && fields[1] == "include";
  const auto is_plain = [](unsigned char each) { return each >= 0x80 || std::isalnum(each) != 0; };
  if ((fields.size() != 2 && !includes) || fields[0].empty() || fields[0] == "all" ||
      !std::ranges::all_of(fields[0], is_plain))
    throw Error("the file type '" + definition + "' is not NAME:GLOB or NAME:include:TYPE,TYPE");
  if (!includes) return all[fields[0]].push_back(fields[1]);
  for (const std::string& type : fields_of(fields[2], ',')) {
    for (const std::string& glob : std::vector(globs_of(all, type))) all[fields[0]].push_back(glob);
  }
}

std::vector<Glob> compile_types(const Definitions& all, std::vector<std::string> types) {
  if (std::erase(types, "all") > 0) {
    for (const auto& [type, globs] : all) types.push_back(type);
  }
  std::vector<Glob> compiled;
  for (const std::string& type : types) {
    for (const std::string& glob : globs_of(all, type)) {
      for (const std::string& plain : fnmatch_globs(glob)) compiled.emplace_back(plain);
    }
  }
  return compiled;
}

}  // namespace

Definitions defined_types(const FileTypes& types) {
  Definitions all;
  for (const std::string& known : fields_of(kKnownTypes, ' ')) {
    std::vector<std::string> fields = fields_of(known, ':');
    fields.resize(3);
    std::vector<std::string>& globs = all[fields[0]] = fields_of(fields[2], ',');
    for (const std::string& extension : fields_of(fields[1], ','))
      globs.push_back("*." + extension);
  }
  for (const std::string& type : types.cleared) all.erase(type);
  for (const std::string& definition : types.added) define(definition, all);
  for (auto& [type, globs] : all) std::ranges::sort(globs);
  return all;
}

TypeFilter::TypeFilter(const FileTypes& types) : is_strict_(!types.wanted.empty()) {
  if (!is_strict_ && types.unwanted.empty() && types.added.empty()) return;
  const Definitions all = defined_types(types);
  wanted_ = compile_types(all, types.wanted);
  unwanted_ = compile_types(all, types.unwanted);
}

Verdict TypeFilter::judge(std::string_view name) const {
  const auto matches = [name](const Glob& glob) { return glob.matches(name); };
  if (std::ranges::any_of(unwanted_, matches)) return Verdict::kIgnore;
  if (!is_strict_) return Verdict::kNone;
  return std::ranges::any_of(wanted_, matches) ? Verdict::kTake : Verdict::kIgnore;
}

}  // namespace sufx
