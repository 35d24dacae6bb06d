// Running the real command from a shell, in a scratch directory.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <string>

#include "tests/support/scratch_directory.h"

namespace sufx::test {

class ShellTest : public testing::Test {
 protected:
  struct Result {
    int status;
    std::string out;
    std::string err;
  };

  void SetUp() override { std::filesystem::create_directory(scratch_.path("work")); }

  /// Runs a bash script with `sufx` on its path and an empty standard input. `await COMMAND...`
  /// repeats a command until it succeeds, and jobs in the background are killed at the end.
  Result run(const std::string& script) const;
  /// The output of a script in which every command must succeed.
  std::string output(const std::string& script) const;
  /// The message of a script that must end with status 2.
  std::string failure(const std::string& script) const;

  void write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::string path(const std::string& name) const {
    return scratch_.path("work/" + name);
  }

 private:
  ScratchDirectory scratch_;
};

}  // namespace sufx::test
