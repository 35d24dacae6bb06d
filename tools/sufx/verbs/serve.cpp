#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <random>

#include "options/common.h"
#include "print/messages.h"
#include "serve/listener.h"
#include "serve/page_files.h"
#include "serve/questions.h"
#include "signals.h"

namespace sufx::cli {
namespace {

void add_serve_options(po::options_description& options) {
  options.add_options()("port", word_of("N"), "the port to listen on (default 0: a free one)");
}

/// Answers only those who know the token, and who have reached this machine by its own name.
/// Another site could otherwise point a name of its own here.
class Site {
 public:
  explicit Site(std::string index) : index_(std::move(index)) {
    std::random_device random("/dev/urandom");
    for (int word = 0; word < 4; ++word) root_ += fmt::format("{:08x}", random());
    root_ += '/';
  }

  [[nodiscard]] const std::string& root() const { return root_; }

  void operator()(Exchange& exchange) const {
    try {
      if (const std::optional<HttpRequest> request = exchange.read()) answer(*request, exchange);
    } catch (const Refusal& refusal) {
      refuse(refusal, exchange);
    } catch (const std::exception& error) {
      refuse(refusal_for(error), exchange);
    }
  }

 private:
  /// The time does not depend on how much of the token is right.
  [[nodiscard]] bool has_token(std::string_view path) const {
    if (path.size() < root_.size()) return false;
    int difference = 0;
    for (std::size_t at = 0; at < root_.size(); ++at) difference |= path[at] ^ root_[at];
    return difference == 0;
  }

  void answer(const HttpRequest& request, Exchange& exchange) const {
    const std::string host = request.host.substr(0, request.host.find(':'));
    if (host != "127.0.0.1" && host != "localhost")
      throw Refusal{403, "the host must be 127.0.0.1 or localhost"};
    if (!has_token(request.path))
      throw Refusal{403, "open the whole URL that sufx serve has printed"};
    const std::string_view name = std::string_view(request.path).substr(root_.size());
    if (name.starts_with("api/")) return answer_question(index_, name.substr(4), request, exchange);
    const auto file =
        std::ranges::find(page_files(), name.empty() ? "index.html" : name, &PageFile::name);
    if (file == page_files().end()) throw Refusal{404, "there is no such file"};
    exchange.respond(200, file->type, file->text);
  }

  static Refusal refusal_for(const std::exception& error) {
    using enum Error::Kind;
    if (dynamic_cast<const std::out_of_range*>(&error) != nullptr) return {400, error.what()};
    const auto* const ours = dynamic_cast<const Error*>(&error);
    const Error::Kind kind = ours == nullptr ? kSystem : ours->kind();
    if (kind == kStopped) {
      return {503,
              fmt::format("the search was given up after {} seconds; 'sufx find' has no such limit",
                          Listener::kTimeToAnswer.count())};
    }
    return {kind == kBadQuery ? 400U : kind == kNotFound ? 404U : 500U, describe(error)};
  }

  static void refuse(const Refusal& refusal, Exchange& exchange) {
    const std::string line = json_line({{"error", refusal.message}});
    if (exchange.stage() == Exchange::Stage::kStreaming) {
      exchange.stream(line);
    } else {
      exchange.respond(refusal.status, "application/json", line);
    }
  }

  std::string index_;
  std::string root_ = "/";
};

Status run_serve(const Arguments& arguments, Output& out) {
  const std::uint64_t port = number_of(arguments, "port").value_or(0);
  if (port > UINT16_MAX) throw Error("--port must be from 0 to 65535");
  const Site site(Index(arguments.operands[0], report).path());
#ifdef __GLIBC__
  // By default the clients' threads come to fill eight heaps a core, each of which keeps its peak.
  mallopt(M_ARENA_MAX, static_cast<int>(std::thread::hardware_concurrency()));
#endif
  const std::stop_token stop = stop_on_signals();
  Listener listener(static_cast<std::uint16_t>(port));
  out.write(fmt::format("http://127.0.0.1:{}{}\n", listener.port(), site.root())).flush();
  listener.run(site, stop);
  return Status::kDone;
}

}  // namespace

const Verb kServe = {
    "serve",
    "INDEX",
    1,
    1,
    "search in a browser",
    "Prints the URL of a search page for INDEX, and serves it until it is stopped. The page\n"
    "only reads, shows the index as it is at each search, and is open only to this machine\n"
    "and to those who have the URL.",
    "sufx serve logs.sufx\n"
    "sufx serve logs.sufx --port 8080    # from afar: ssh -L 8080:localhost:8080 HOST",
    add_serve_options,
    run_serve};

}  // namespace sufx::cli
