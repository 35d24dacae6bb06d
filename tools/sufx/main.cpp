// The sufx command: runs one verb, and turns whatever goes wrong into a line and an exit status.
#include <fcntl.h>
#include <malloc.h>
#include <unistd.h>

#include <csignal>
#include <string>
#include <vector>

#include "command.h"
#include "print/messages.h"

namespace {

// If a standard descriptor were closed, the index would take its number, and messages would be
// written into it. The stand-in has the opposite access mode, so it fails as a closed one would.
void occupy_standard_descriptors() {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(number, F_GETFD) < 0) open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace

int main(int argc, char** argv) {
  using sufx::cli::Status;
  occupy_standard_descriptors();
#ifdef __GLIBC__
  // By default the heap shrinks after each frame of text, whose pages must then be faulted in
  // again.
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
#endif
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size is then an error like a full disk.
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    return static_cast<int>(sufx::cli::Output().flushed_after(
        [&](sufx::cli::Output& out) { return sufx::cli::run_command(words, out); }));
  } catch (const sufx::cli::OutputClosed&) {
    return static_cast<int>(Status::kDone);
  } catch (const sufx::cli::OutputFailed& failure) {
    sufx::cli::report("standard output: cannot write: " +
                      std::generic_category().message(failure.code));
    return static_cast<int>(Status::kFailed);
  } catch (const std::exception& error) {
    sufx::cli::report(sufx::cli::describe(error));
    return static_cast<int>(Status::kFailed);
  }
}
