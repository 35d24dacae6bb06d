#include "tests/cli/shell.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace sufx::test {

ShellTest::Result ShellTest::run(const std::string& script) const {
  write("../script", R"(
await() { for _ in $(seq 3000); do "$@" >/dev/null 2>&1 && return; sleep 0.01; done; echo "never: $*" >&2; exit 99; }
trap 'kill -9 $(jobs -p) 2>/dev/null || true' EXIT
)" + script);
  const std::string command = "cd '" + scratch_.path("") +
                              "/work' && PATH='" SUFX_BINARY_DIR
                              "':\"$PATH\" LC_ALL=C bash ../script </dev/null >../out 2>../err";
  const int status = std::system(command.c_str());
  return {WEXITSTATUS(status), read("../out"), read("../err")};
}

std::string ShellTest::output(const std::string& script) const {
  const Result result = run("set -e -o pipefail\n" + script);
  EXPECT_EQ(result.status, 0) << script << "\n" << result.err;
  return result.out;
}

std::string ShellTest::failure(const std::string& script) const {
  const Result result = run(script);
  EXPECT_EQ(result.status, 2) << script << "\n" << result.err;
  EXPECT_THAT(result.err, testing::StartsWith("sufx: "));
  return result.err;
}

void ShellTest::write(const std::string& name, const std::string& bytes) const {
  const std::filesystem::path file = path(name);
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file) << bytes;
}

std::string ShellTest::read(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(path(name)).rdbuf();
  return bytes.str();
}

}  // namespace sufx::test
