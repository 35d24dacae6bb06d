#include "indexer/checkout/shortlist.h"

#include <algorithm>

#include "indexer/checkout/watcher_messages.h"

namespace sufx {
namespace {

// What reading and searching a cached file costs, and locating one occurrence.
constexpr double kNanosecondsPerFile = 5000;
constexpr double kNanosecondsPerByte = 0.3;
constexpr double kNanosecondsPerOccurrence = 10000;
/// The index is used if it spares at least this share of the reading.
constexpr double kLeastSaving = 0.25;

double as_double(std::uint64_t value) { return static_cast<double>(value); }

}  // namespace

Shortlist::Findings::Findings(const std::string& root, const LineMatcher& matcher)
    : index(IndexReader::open(index_path_of(root), FileSystem::system(),
                              {matcher.query().control.stop})),
      literals(matcher.required_literals(&index)) {
  const double file_size =
      as_double(index.totals().text_bytes + 1) / as_double(index.totals().documents + 1);
  nanoseconds_per_file = kNanosecondsPerFile + file_size * kNanosecondsPerByte;
  if (literals.patterns.empty()) return;
  const double scan_cost = nanoseconds_per_file / std::max(file_size, 64.0) /
                           kNanosecondsPerOccurrence * as_double(kBytesPerOccurrence);
  finder.emplace(literals);
  plan.emplace(finder->plan(
      index, {.scan_cost = std::max<std::uint64_t>(1, static_cast<std::uint64_t>(scan_cost))}));
}

bool Shortlist::Findings::is_latest(const std::string& root) const {
  const auto now = IndexFile::open(FileSystem::system(), index_path_of(root));
  return index.file().is_in_place() && now->commit() == index.file().commit();
}

bool Shortlist::Findings::is_worth_using(const std::string& folder) const {
  if (names) return true;
  if (!plan) return false;
  const auto [occurrences, bytes] = plan->work();
  const double spared =
      1 - kLeastSaving - as_double(bytes) / as_double(index.totals().stream_bytes + 1);
  double cost = as_double(occurrences) * kNanosecondsPerOccurrence;
  if (spared <= 0) return false;
  if (folder.empty())
    return cost <= spared * nanoseconds_per_file * as_double(index.totals().documents);
  index.catalogue().for_each_name(
      folder, [&](std::string_view) { return (cost -= spared * nanoseconds_per_file) > 0; });
  return cost <= 0;
}

const std::unordered_set<std::string>& Shortlist::Findings::candidates() {
  if (names) return *names;
  std::unordered_set<std::string> found;
  std::optional<DocumentId> last;
  for (const Candidate& candidate : plan.value().rest({})) {
    if (std::exchange(last, candidate.document()) == candidate.document()) continue;
    Document document = index.catalogue().document(candidate.document());
    if (document.is_live() && is_mirror_stamp(document.stamp))
      found.insert(std::move(document.name));
  }
  return names.emplace(std::move(found));
}

Walked Shortlist::walk(const std::string& folder, std::optional<Guide> guide) {
  Walked walked = walk_tree(filter_, folder, {.guide = guide, .stop = query_.control.stop});
  has_met_files_ = has_met_files_ || !walked.files.empty();
  return walked;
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

// The watcher leaves out what it has skipped only for a search that skips all that too.
std::string Shortlist::outer_rules(const std::string& folder, const CheckoutPlace& place) const {
  const bool has_same_paths = (folder.empty() || folder == "./") &&
                              (place.folder.empty() || !filter_.has_anchored_global_rules());
  const bool skips_all =
      has_same_paths && filter_.only_narrows() && query_.binary == GrepQuery::Binary::kSkipped;
  return skips_all ? outer_rules_of(place.root) : "";
}

std::optional<Walked> Shortlist::narrow(const std::string& folder, const CheckoutPlace& place) {
  const auto known = findings_.find(place.root);
  if (known != findings_.end() && !known->second) return std::nullopt;
  auto doubts = ask_watcher(place.root, place.folder, outer_rules(folder, place));
  std::unique_ptr<Findings>& findings = findings_[place.root];
  // A commit that was opened before the watcher's answer may be too old for it.
  if (!findings || (doubts && !findings->is_latest(place.root)))
    findings = std::make_unique<Findings>(place.root, matcher_);
  if (!findings->is_worth_using(place.folder)) return std::nullopt;
  const std::unordered_set<std::string>& candidates = findings->candidates();

  std::optional<std::vector<std::string>> guide = doubts ? std::move(doubts->paths) : std::nullopt;
  if (guide) {
    had_watcher_ = true;
    for (const std::string& name : candidates) {
      if (name.starts_with(place.folder)) guide->push_back(name.substr(place.folder.size()));
    }
    std::ranges::sort(*guide, is_walked_before);
  }
  Walked walked = walk(folder, guide);
  const Naming name_of{folder.size(), place.folder};
  const std::vector<FileState> states = states_of(findings->index, "", walked.files, name_of);
  std::vector<std::string> files;
  for (std::size_t at = 0; at < states.size(); ++at) {
    const FileState::Kind kind = states[at].kind;
    if (kind == FileState::Kind::kText
            ? candidates.contains(name_of(walked.files[at]))
            : kind != FileState::Kind::kBinary || query_.binary != GrepQuery::Binary::kSkipped)
      files.push_back(std::move(walked.files[at]));
  }
  return Walked{std::move(files), std::move(walked.failures)};
}

}  // namespace sufx
