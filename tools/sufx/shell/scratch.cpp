#include "shell/scratch.h"

#include "print/progress_display.h"
#include "sufx/system.h"
#include "sufx/writer.h"

namespace sufx::cli {
namespace {

constexpr std::uint64_t kMemoryPerByte = 3;

}  // namespace

Scratch::Draft& Scratch::named(const std::string& name) {
  const auto found = named_.find(name);
  if (found == named_.end()) {
    throw Error("no scratch sequence is named '" + name + "'; 'take DOC NAME' makes one");
  }
  return found->second;
}

Sequence Scratch::get(const Index& index, const std::string& name, Output& out) {
  if (named_.contains(name)) return named(name).text;
  const std::optional<DocumentInfo> document = index.document(name);
  if (!document) {
    throw Error("no document or scratch sequence is named '" + name +
                "'; 'ls' and 'scratch' list them");
  }
  Sequence& text =
      documents_.try_emplace({document->name, document->version}, family_.make()).first->second;
  const std::uint64_t unread = document->size - text.size();
  if (unread == 0) return text;
  require_memory(kMemoryPerByte * unread, "a sequence of '" + name + "'",
                 "'sufx lce' needs none of that");
  ProgressDisplay display(out);
  Progress progress{"signing", 0, unread, true};
  index.open(name)->read({text.size(), document->size}, [&](std::string_view piece) {
    text = text.insert(text.size(), piece);
    progress.done += piece.size();
    display.show(progress);
  });
  return text;
}

void Scratch::put(const Index& index, const std::string& name, const Sequence& sequence) {
  check_document_name(name);
  if (!named_.contains(name) && index.document(name)) {
    throw Error("'" + name + "' is a document; give the scratch sequence another name");
  }
  named_.insert_or_assign(name, Draft{sequence, sequence});
}

void Scratch::edit(const std::string& name, Edit edit) {
  Draft& draft = named(name);
  draft.text = draft.text.replace(edit.range.begin, edit.range.end, edit.text);
  draft.unseen.push_back(std::move(edit));
}

BracketChecker& Scratch::checker(const std::string& pairs) {
  return checkers_.try_emplace(pairs, family_, pairs).first->second;
}

void Scratch::clear() {
  named_.clear();
  documents_.clear();
  checkers_.clear();
}

}  // namespace sufx::cli
