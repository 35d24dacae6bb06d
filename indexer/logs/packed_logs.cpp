// A packed file is read twice: once to compare its members, and once for those that have new text.
#include "indexer/logs/packed_logs.h"

#include <algorithm>

#include "indexer/logs/copies.h"
#include "indexer/logs/rotated_names.h"

namespace sufx {
namespace {

class PackedReading {
 public:
  PackedReading(LogStore& store, const OpenLog& file, const Unknown& unknown)
      : store_(store), ingestion_(store.ingestion()), file_(file), unknown_(unknown) {}

  PackedVisit run() {
    if (!compare_members()) return {Visit::kUnfinished};
    if (is_cut() &&
        (!unknown_.are_added || (store_.is_following() && file_.is_younger_than(kTimeToWrite))))
      return {store_.can_wait() ? Visit::kLater : Visit::kDone};
    for (Member& member : members_) {
      if (is_cut_back(member)) member.match.reset();
      if (!member.match) choose_log(member);
    }
    if (!append_new_text()) return {Visit::kUnfinished, has_replaced_};
    const bool has_left = std::ranges::any_of(members_, &Member::is_left);
    const bool may_have_lost_members =
        is_archive_ && !is_rotated_ && ingestion_.admission.has_file(name_);
    if (unknown_.are_added) has_left || may_have_lost_members ? add_as_documents() : report();
    record(!has_left || (unknown_.are_added && makes_logs_));
    return {has_left && !unknown_.are_added ? Visit::kForeign : Visit::kDone, has_replaced_};
  }

 private:
  using Relation = Comparison::Relation;

  struct Member {
    std::string name;
    Fingerprint content;
    std::uint64_t text_size = 0;
    bool is_empty = false;
    /// The record that has the member's text, or will get it.
    std::optional<Comparison::Match> match{};
    /// Whether the member belongs to no log, so that only `add_file` can take it.
    bool is_left = false;
  };

  [[nodiscard]] bool is_cut() const { return !diagnostics_.failures.empty(); }

  /// Whether `member` is a proper prefix of its own document, which it then replaces.
  [[nodiscard]] bool is_cut_back(const Member& member) const {
    return member.match && member.match->relation == Relation::kShorter &&
           member.match->ref.log->name == member.name && !is_rotated_ && !is_cut() &&
           unknown_.are_added;
  }

  /// Records the file as a copy. If logs `have_all` its text, it is skipped until it changes.
  void record(bool have_all) {
    std::vector<Comparison::Match> matches;
    for (const Member& member : members_) {
      if (member.match) matches.push_back(*member.match);
    }
    record_copy(store_, file_, have_all && !store_.is_stopped() && !is_cut() ? size_ : 0, modified_,
                matches);
  }

  /// Returns false if a stop has interrupted the comparison.
  bool compare_members() {
    FileSource source = file_.source();
    Members members(source, name_, diagnostics_);
    const bool wants_whole = unknown_.adopter != nullptr ||
                             (unknown_.are_added && (makes_logs_ || store_.find(name_) != nullptr));
    while (std::optional<std::string> name = members.next()) {
      ContentReader content(members.bytes(), ingestion_.options);
      const bool has_records = Input::expects_records(*name, ingestion_.options);
      const Comparison comparison(store_, name_, content, wants_whole && !has_records,
                                  [&](FileRef) { return !has_records; });
      if (comparison.is_stopped) return false;
      Member& member = members_.emplace_back(
          Member{std::move(*name), content.print(), comparison.text_size, content.head().empty()});
      const auto match =
          std::ranges::find_if(comparison.matches, [&](const Comparison::Match& each) {
            if (each.naming == Comparison::Naming::kAfterAnother &&
                !member.content.is_distinctive())
              return store_.has_copy(each.ref, &file_);
            return each.relation != Relation::kLonger || may_be_rest_of(each, file_) ||
                   (!each.original && store_.has_copy(each.ref, &file_));
          });
      if (match != comparison.matches.end()) member.match = *match;
    }
    is_archive_ = members.is_archive();
    return true;
  }

  // A rotated name gets new content at each rotation, which must not replace the earlier text.
  void choose_log(Member& member) {
    if (member.is_empty && (is_rotated_ || unknown_.adopter != nullptr)) return;
    Log* log = nullptr;
    if (unknown_.adopter != nullptr && members_.size() == 1 &&
        (unknown_.current == nullptr ||
         !unknown_.current->begins_with(member.content, ingestion_.options))) {
      log = unknown_.adopter;
    } else if (unknown_.are_added && !Input::expects_records(member.name, ingestion_.options)) {
      log = own_log(member.name);
    }
    member.is_left = log == nullptr;
    if (log != nullptr)
      member.match = {store_.enrol(*log, {.modified = modified_}), Relation::kLonger};
  }

  /// Returns the member's own log, or null if its document mirrors it, as without following.
  Log* own_log(const std::string& name) {
    Log* const log = store_.find(name);
    const auto was_plain = [](const LogFile& record) { return record.identity != FileIdentity(); };
    if (log != nullptr && (is_rotated_ || std::ranges::any_of(log->files, was_plain))) return log;
    if (is_archive_ || (log == nullptr && (!makes_logs_ || ingestion_.admission.has_file(name))))
      return nullptr;
    ingestion_.writer.create(name);
    has_replaced_ = store_.reset_replaced(name);
    Log& fresh = store_.start(name);
    store_.count(fresh, log != nullptr ? Ingested::Change::kReplaced : Ingested::Change::kNew);
    return &fresh;
  }

  /// Returns false if a stop has interrupted the appending.
  bool append_new_text() {
    const auto has_more = [](const Member& member) {
      return member.match && member.match->relation == Relation::kLonger;
    };
    if (std::ranges::none_of(members_, has_more)) return true;
    FileSource source = file_.source(0, size_);
    Diagnostics seen_before;
    Members members(source, name_, seen_before);
    std::uint64_t added = 0;
    for (auto member = members_.begin(); member != members_.end() && members.next(); ++member) {
      if (!has_more(*member)) continue;
      const FileRef ref = member->match->ref;
      store_.protect(*ref.log, file_);
      ContentReader content(members.bytes(), ingestion_.options);
      while (content.next(ref.record().content.size)) continue;
      if (!content.print().may_equal(ref.record().content)) continue;  // Another member took it.
      store_.disown(ref);
      // If the run ends here, the next run still knows that this file is the record's source.
      store_.put_copy(file_, 0, modified_, {ref});
      while (const std::optional<DecodedPiece> piece = content.next()) {
        LogFile record = ref.record();
        record.content = content.print();
        record.modified = modified_;
        store_.warn_once(*ref.log, *piece);
        store_.append(ref, std::move(record), piece->text);
        if ((added += piece->text.size()) > kReadAfterStop && store_.is_stopped()) return false;
      }
    }
    return true;
  }

  void add_as_documents() {
    std::set<std::string> taken;
    for (const Member& member : members_) {
      if (!member.is_left) taken.insert(member.name);
    }
    for (const Member& member : members_) {
      if (member.is_left) taken.erase(member.name);
    }
    FileSource source = file_.source();
    add_file(ingestion_, file_.path(), source,
             [&](const std::string& name) { return taken.contains(name); });
    has_replaced_ = store_.reset_replaced(name_) || has_replaced_;
    report_copies();
    for (Member& member : members_) {
      const std::optional<Document> document =
          member.is_left ? ingestion_.writer.find(member.name) : std::nullopt;
      if (!document || document->size != member.text_size || member.is_empty || !makes_logs_)
        continue;
      Log& log = store_.start(member.name);
      log.counted = Ingested::Change::kNew;
      member.match = {store_.enrol(log, {.content = member.content,
                                         .modified = modified_,
                                         .text = {{0, document->size}}}),
                      Relation::kSame};
    }
  }

  void report() {
    const auto has_new_text = [](const Member& member) {
      return !member.match || member.match->relation == Relation::kLonger;
    };
    const bool is_a_loss = members_.empty() || std::ranges::any_of(members_, has_new_text);
    for (const Error& failure : diagnostics_.failures)
      is_a_loss ? ingestion_.recorder.fail(failure) : ingestion_.recorder.caution(failure.what());
    for (const std::string& warning : diagnostics_.warnings) ingestion_.recorder.caution(warning);
    report_copies();
  }

  /// Warns of a copy, unless its name already shows which log's text it has.
  void report_copies() {
    for (const Member& member : members_) {
      const Log* const log = member.match ? member.match->ref.log : nullptr;
      if (log != nullptr && log->name != member.name &&
          (member.match->naming == Comparison::Naming::kAfterAnother ||
           (!log->gives_name_to(name_) && !is_rotated_)))
        return ingestion_.recorder.caution(copy_warning(member.name, *log));
    }
  }

  LogStore& store_;
  Ingestion& ingestion_;
  const OpenLog& file_;
  Unknown unknown_;
  std::string name_ = document_name(file_.path());
  bool is_rotated_ = !rotations_of(name_).empty();
  bool makes_logs_ = store_.takes_as_log(name_);
  std::uint64_t modified_ = file_.modified();
  std::uint64_t size_ = file_.size();
  std::vector<Member> members_;
  Diagnostics diagnostics_;
  bool is_archive_ = false;
  bool has_replaced_ = false;
};

}  // namespace

PackedVisit take_packed(LogStore& store, const OpenLog& file, const Unknown& unknown) {
  if (store.is_known_copy(file)) return {Visit::kDone};
  return PackedReading(store, file, unknown).run();
}

}  // namespace sufx
