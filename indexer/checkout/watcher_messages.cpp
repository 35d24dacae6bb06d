#include "indexer/checkout/watcher_messages.h"

#include "indexer/checkout/layout.h"
#include "indexer/live/client.h"
#include "indexer/live/socket.h"

namespace sufx {
namespace {

// The digit is the encoding's version.
constexpr std::string_view kDoubtsVerb = "_doubts1";
constexpr std::chrono::milliseconds kWatcherPatience{250};

/// An index's folder may have been moved into another checkout, with the socket in it.
std::string identity_of(const std::string& root) {
  struct stat status {};
  stat((root + '.').c_str(), &status);
  return ByteWriter().number(status.st_dev).number(status.st_ino).take();
}

}  // namespace

std::optional<ChangeTracker::Doubts> ask_watcher(const std::string& root,
                                                 const ChangeTracker::Question& question) {
  const std::string index = index_path_of(root);
  try {
    if (access(socket_path(index).c_str(), F_OK) != 0) return std::nullopt;
    const std::string bytes =
        ask_writer(index,
                   {std::string(kDoubtsVerb),
                    {identity_of(root), question.folder, question.outer_rules,
                     question.wants_skipped ? "1" : "0", question.doubts_all ? "1" : "0"}},
                   kWatcherPatience);
    ByteReader in(bytes, "the reply");
    ChangeTracker::Doubts doubts{std::nullopt, in.number(), in.number()};
    if (in.number(1) == 1) doubts.paths.emplace();
    while (doubts.paths && in.remaining() > 0) {
      std::vector<std::string>& list = in.number(1) == 1 ? doubts.skipped : *doubts.paths;
      list.emplace_back(in.string());
    }
    return doubts;
  } catch (const Error&) {
    return std::nullopt;  // The caller looks at every file instead, which is only slower.
  }
}

std::optional<std::string> answer_search(const Request& request, const std::string& root,
                                         const IndexFile& file, ChangeTracker& tracker) {
  if (request.verb != kDoubtsVerb || request.arguments.size() != 5) return std::nullopt;
  if (request.arguments[0] != identity_of(root) || !file.is_in_place() ||
      IndexFile::open(FileSystem::system(), file.path())->commit() != file.commit())
    throw Error("this is the watcher of another index");
  const auto [paths, latest, committed, skipped] =
      tracker.doubts({request.arguments[1], request.arguments[2], request.arguments[3] == "1",
                      request.arguments[4] == "1"});
  ByteWriter out;
  out.number(latest).number(committed).number(paths ? 1 : 0);
  if (!paths) return out.take();
  for (const std::string& path : *paths) out.number(0).string(path);
  for (const std::string& path : skipped) out.number(1).string(path);
  return out.take();
}

}  // namespace sufx
