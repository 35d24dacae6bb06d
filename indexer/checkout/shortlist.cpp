#include "indexer/checkout/shortlist.h"

#include <algorithm>

#include "indexer/checkout/watcher_messages.h"

namespace sufx {

Walked Shortlist::walk(const std::string& folder, WalkOptions options) {
  options.stop = query_.control.stop;
  return walk_tree(filter_, folder, options);
}

Walked Shortlist::files_in(const std::string& folder) {
  const bool needs_every_file = query_.inverts || query_.reports_all_files ||
                                query_.passes_through ||
                                matcher_.required_literals(nullptr).patterns.empty();
  const auto place = needs_every_file ? std::nullopt : find_checkout(filter_.located(folder));
  try {
    if (std::optional<Walked> walked = place ? narrow(folder, *place) : std::nullopt)
      return std::move(*walked);
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::kStopped) throw;
    findings_[place->root] = nullptr;
    if (query_.notify)
      query_.notify(std::string("warning: every file is read, since ") + error.what());
  }
  return walk(folder);
}

// Rules judge the same paths as in the watcher only if the walk starts in the current folder.
std::string Shortlist::outer_rules(const std::string& folder, const CheckoutPlace& place) const {
  const bool has_same_paths = (folder.empty() || folder == "./") &&
                              (place.folder.empty() || !filter_.has_anchored_global_rules());
  const bool skips_all =
      has_same_paths && filter_.has_default_rules() && query_.binary == GrepQuery::Binary::kSkipped;
  return skips_all ? outer_rules_of(place.root) : "";
}

std::optional<Walked> Shortlist::narrow(const std::string& folder, const CheckoutPlace& place) {
  const auto known = findings_.find(place.root);
  if (known != findings_.end() && !known->second) return std::nullopt;
  auto doubts =
      ask_watcher(place.root, {place.folder, outer_rules(folder, place), filter_.may_overrule()});
  std::unique_ptr<Findings>& findings = findings_[place.root];
  // A commit that was opened before the watcher's answer may be too old for it.
  if (!findings || (doubts && !findings->is_latest()))
    findings = std::make_unique<Findings>(place.root, matcher_);
  const bool has_watcher = doubts && doubts->paths;
  if (!findings->is_worth_using(place.folder, has_watcher)) return std::nullopt;
  has_used_index_ = true;

  const DocumentNaming name_of{folder.size(), place.folder};
  WalkOptions options;
  if (has_watcher) {
    had_watcher_ = true;
    for (const std::string& name : findings->candidates()) {
      if (name.starts_with(place.folder))
        doubts->paths->push_back(name.substr(place.folder.size()));
    }
    for (std::string& path : doubts->skipped) {
      if (filter_.may_overrule(path)) doubts->paths->push_back(std::move(path));
    }
    std::ranges::sort(*doubts->paths, is_walked_before);
    options.guide = doubts->paths;
  } else if (const StampTable* const stamps = findings->other_stamps(place.folder)) {
    options.sift = [&, stamps](const std::string& path, const Descriptor& opened, auto& entries) {
      stamps->sift(name_of(path), opened, entries);
    };
  }
  Walked walked = walk(folder, options);
  drop_unchanged(walked.files, *findings, name_of);
  return walked;
}

void Shortlist::drop_unchanged(std::vector<std::string>& files, Findings& findings,
                               const DocumentNaming& name_of) const {
  std::vector<std::string> others;
  std::ranges::copy_if(files, std::back_inserter(others), [&](const std::string& path) {
    return !std::ranges::binary_search(findings.candidates(), name_of(path));
  });
  const std::vector<FileState> states = states_of(findings.snapshot(), "", others, name_of);
  std::size_t at = 0;
  std::erase_if(files, [&](const std::string& path) {
    if (at == others.size() || path != others[at]) return false;
    const FileState::Kind kind = states[at++].kind;
    return kind == FileState::Kind::kText ||
           (kind == FileState::Kind::kBinary && query_.binary == GrepQuery::Binary::kSkipped);
  });
}

}  // namespace sufx
