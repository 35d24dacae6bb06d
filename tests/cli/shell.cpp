#include "tests/cli/shell.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace sufx::test {

void ShellTest::SetUp() {
  std::string name = std::filesystem::temp_directory_path() / "sufx-test-XXXXXX";
  ASSERT_NE(mkdtemp(name.data()), nullptr);
  scratch_ = name;
  std::filesystem::create_directory(scratch_ / "work");
}

ShellTest::Result ShellTest::run(const std::string& script) const {
  write("../script", script);
  const std::string command = "cd '" + scratch_.string() +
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
  const std::filesystem::path path = scratch_ / "work" / name;
  std::filesystem::create_directories(path.parent_path());
  std::ofstream(path) << bytes;
}

std::string ShellTest::read(const std::string& name) const {
  std::ostringstream bytes;
  bytes << std::ifstream(scratch_ / "work" / name).rdbuf();
  return bytes.str();
}

}  // namespace sufx::test
