#include <fmt/format.h>
#include <unistd.h>

#include <chrono>

#include "options/common.h"
#include "options/inputs.h"
#include "print/messages.h"
#include "print/progress_display.h"
#include "signals.h"
#include "sufx/checkout.h"

namespace sufx::cli {
namespace {

void add_sync_options(po::options_description& options) {
  options.add_options()("watch", "go on following changes, until a signal");
  add_write_options(options);
  options.add_options()("json", "print the summary as JSON on standard output");
}

void print_sync(const SyncReport& done, std::chrono::duration<double> elapsed,
                const Arguments& arguments, Output& out) {
  const IngestReport& files = done.files;
  if (arguments.has("json")) {
    out.object({{"added_bytes", files.added_bytes},
                {"new", files.created},
                {"extended", files.extended},
                {"replaced", files.replaced},
                {"unchanged", files.unchanged},
                {"removed", done.removed},
                {"left_out", files.filtered},
                {"failed", files.failures.size()},
                {"by_watcher", done.was_watched}});
    out.flush();
  } else if (done.was_watched) {
    report("this checkout has a watcher, which is up to date");
  } else {
    report(fmt::format("added {} in {:.2f} s ({}{})", human_size(files.added_bytes),
                       elapsed.count(), describe(files, " binary or too large"),
                       done.removed > 0 ? fmt::format(", {} removed", done.removed) : ""));
  }
}

Status run_sync(const Arguments& arguments, Output& out) {
  const auto began = std::chrono::steady_clock::now();
  // From inside, the checkout is found even after it has been moved.
  if (!arguments.operands.empty() && chdir(arguments.operands[0].c_str()) != 0) {
    throw Error(arguments.operands[0] +
                ": cannot enter: " + std::generic_category().message(errno));
  }
  const std::stop_token stop = stop_on_signals();
  ProgressDisplay display(out);
  const auto print = [&](const SyncReport& done) {
    display.clear();
    print_sync(done, std::chrono::steady_clock::now() - began, arguments, out);
  };
  // A watcher is mostly in the background, where a progress bar would be in the way.
  const bool watches = arguments.has("watch");
  SyncOptions options{watches, write_options(arguments, watches ? Control() : display.control()),
                      print};
  options.write.control.stop = stop;
  const SyncReport done = sync(".", options);
  if (watches) return Status::kDone;
  print(done);
  if (stop.stop_requested()) die_of_signal();
  return done.files.failures.empty() ? Status::kDone : Status::kFailed;
}

}  // namespace

const Verb kSync = {
    "sync",
    "[DIR]",
    0,
    1,
    "make or update the index of a checkout",
    "Makes DIR/.sufx/index.sufx mirror the text files that 'sufx grep --files' lists in\n"
    "DIR, which is the current folder by default. Vanished files and old versions go.\n"
    "The index is private to its user, git does not see it, and every verb that takes\n"
    "an INDEX works on it.\n\n"
    "'sufx grep' is right however old the index is. With a watcher it need not even\n"
    "look at each file's times.",
    "sufx sync\n"
    "sufx sync --watch ~/linux &",
    add_sync_options,
    run_sync};

}  // namespace sufx::cli
