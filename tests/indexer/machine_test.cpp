#include "indexer/io/machine.h"

#include <gtest/gtest.h>

#include <climits>
#include <fstream>
#include <map>

#include "tests/support/scratch_directory.h"

namespace sufx::test {
namespace {

unsigned quota_with(const std::string& groups, std::map<std::string, std::string> files) {
  const ScratchDirectory root;
  std::filesystem::create_directories(root.path("sys/fs/cgroup"));
  files["../../../proc/self/cgroup"] = groups;
  for (const auto& [name, text] : files) {
    const auto path = std::filesystem::path(root.path("sys/fs/cgroup/" + name)).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }
  return cores_in_quota(root.path(""));
}

TEST(MachineTest, TheSmallestCpuQuotaAboveTheProcessCounts) {
  EXPECT_EQ(quota_with("0::/a/b", {{"a/b/cpu.max", "max 100000"}, {"a/cpu.max", "250000 100000"}}),
            3U);
  EXPECT_EQ(quota_with("0::/", {{"cpu.max", "5000 100000"}}), 1U);
  EXPECT_EQ(quota_with("0::/a", {{"a/cpu.max", "max 100000"}}), INT_MAX);
  EXPECT_EQ(quota_with("5:cpuset:/\n4:cpu,cpuacct:/job", {{"cpu/cpu.cfs_quota_us", "-1"},
                                                          {"cpu/job/cpu.cfs_quota_us", "100000"},
                                                          {"cpu/job/cpu.cfs_period_us", "50000"}}),
            2U);
}

}  // namespace
}  // namespace sufx::test
