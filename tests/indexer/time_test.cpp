// Reading timestamps, and the times that users type.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "indexer/time/line_time.h"
#include "tests/support/indexes.h"
#include "tests/support/zone.h"

namespace sufx::test {
namespace {

class TimeTest : public testing::Test {
 protected:
  static constexpr Seconds kMarchTheThird = 1'772'539'200;  // Noon in UTC, in 2026.

  /// The time of a line in Central Europe, with any microseconds after a space.
  static std::string time_in(std::string_view line, const char* format = nullptr,
                             Seconds written = kMarchTheThird) {
    const auto own = format != nullptr ? std::optional<TimeFormat>(format) : std::nullopt;
    const std::optional<Timestamp> stamp = find_timestamp(line, own ? &*own : nullptr);
    if (!stamp) return "none";
    LocalZone zone;
    std::string text = format_time(stamp->time(written, zone));
    if (stamp->microseconds > 0) text.append(" ").append(std::to_string(stamp->microseconds));
    return text;
  }

  static std::string typed(std::string_view text) {
    return format_time(parse_time(text, Time(std::chrono::seconds(kMarchTheThird))));
  }

 private:
  ScopedZone zone_{ScopedZone::kEurope};
};

TEST_F(TimeTest, EveryBuiltInFormGivesTheSameTime) {
  for (
      const char* const line : {
          "2026-03-02T08:00:01Z x",
          "2026-03-02 09:00:01 x",
          "2026-03-02T10:00:01+02:00",
          "2026-03-02T02:30:01-0530 x",
          "2026-03-02 11:00:01 +03 [7] LOG",
          "2026-03-02 05:00:01.000 -03 [7] LOG",
          "2026-03-02 05:00:01 -03 LOG",
          "2026-03-02T11:00:01+03 started",
          "2026-03-02 09:00:01 +10 points",
          "2026-03-02 09:00:01,000-10-INFO",
          "2026-03-02 16:00:01 UTC+8 x",
          "2026-03-02 10:00:01:000 +0200",
          "Mon Mar  2 05:00:01 -03 2026",
          "Date:   Mon Mar 2 00:00:01 2026 -0800",
          "\x1b[90mMar  2 09:00:01",
          "node=h type=X msg=audit(1772438401.000:7)",
          "2026-03-02 08:00:01 UTC [7]",
          "2026-03-02 00:00:01 PST",
          "2026-03-02 09:00:01 -12 degrees",
          "2026-03-02 09:00:01,42,next field",
          "2026/03/02 09:00:01 [error]",
          "Start-Date: 2026-03-02  09:00:01",
          "<34>1 2026-03-02T08:00:01Z host",
          "\x1b[2m2026-03-02T08:00:01Z\x1b[0m",
          "20260302T080001Z x",
          "Mar  2 09:00:01 host",
          "<13>Mar 02 09:00:01 2024 is a host",
          "[Mon Mar 02 09:00:01 2026] [notice]",
          "Mon Mar  2 08:00:01 UTC 2026",
          "Mon Mar  2 09:00:01 XYZ 2026",
          "Mar 02, 2026 9:00:01 AM org.x",
          "2001:db8::1:2 - - [02/Mar/2026:03:00:01 -0500] \"GET /2020-01-01T00:00\"",
          "Mon, 2 Mar 2026 08:00:01 GMT",
          "7:M 02 Mar 2026 09:00:01 * Ready",
          "02-Mar-2026 09:00:01 INFO",
          "I0302 09:00:01  17 main.cc:4]",
          "E20260302 09:00:01 17",
          "1772438401 x",
          "[1772438401000] x",
          "ts=1772438401000000000 x",
          "type=SYSCALL msg=audit(1772438401.000:77): x",
          R"({"log":"2020-01-01 00:00:00 \"time\":\\","a":{"time":1600000000},"time":"2026-03-02T08:00:01Z"})",
          R"({"level":30, "time" : 1772438401000})",
          R"({"ts":1.772438401e+09,"msg":"x"})",
          R"({"t":{"$date":"2026-03-02T09:00:01.000+01:00"}})",
          R"({"time":0.25,"__REALTIME_TIMESTAMP":"1772438401000000"})",
      }) {
    EXPECT_EQ(time_in(line), "2026-03-02T09:00:01+01:00") << line;
  }
  EXPECT_EQ(time_in("2026-03-02 09:00:01,747 x"), "2026-03-02T09:00:01+01:00 747000");
  EXPECT_EQ(time_in("2026-03-02T08:00:01.123456789Z"), "2026-03-02T09:00:01+01:00 123456");
  EXPECT_EQ(time_in("1772438401.5 x"), "2026-03-02T09:00:01+01:00 500000");
  for (const char* const line :
       {"Mar 2, 2025, 8:00:01\u202fPM", "2025-03-02 08:00:01pm", "2025 Mar  2 20:00:01"})
    EXPECT_EQ(time_in(line), "2025-03-02T20:00:01+01:00") << line;
  EXPECT_EQ(time_in("Mar 2, 2026 12:00:01 AM"), "2026-03-02T00:00:01+01:00");
  EXPECT_EQ(time_in(R"({"log":")" + std::string(20'000, 'x') + R"(","time":"2026-03-02T08:00Z"})"),
            "2026-03-02T09:00:00+01:00");
}

TEST_F(TimeTest, OtherNumbersAreNoTimes) {
  for (const char* const line :
       {"", "{", "{\"time\"", "{\"time\":", "2026-02-30 08:00:01", "2026-03-02 25:00:01",
        "2026-03-02", "08:00:01 x", "id 1772438401", "9772438401 x", "17724384012 x",
        "1772438401abc", "1.5 x", "0001-01-01T00:00:00Z", "Marx 2 09:00:01", "aa:00:11:22:33:44",
        "12026-03-02 08:00:01"}) {
    EXPECT_EQ(time_in(line), "none") << line;
  }
  EXPECT_EQ(time_in(std::string(128, ' ') + "2026-03-02T08:00:01Z"), "none");
}

TEST_F(TimeTest, AMissingYearIsTheLatestThatIsNotAfterTheWriting) {
  EXPECT_EQ(time_in("Dec 31 23:59:59"), "2025-12-31T23:59:59+01:00");
  EXPECT_EQ(time_in("Mar  4 01:00:00"), "2026-03-04T01:00:00+01:00") << "as in a zone far east";
  EXPECT_EQ(time_in("Mar  4 12:00:00"), "2025-03-04T12:00:00+01:00");
  EXPECT_EQ(time_in("Feb 29 12:00:00"), "2024-02-29T12:00:00+01:00");
  EXPECT_EQ(time_in("Mar  2 12:00:00", nullptr, 1'000'000'000), "2001-03-02T12:00:00+01:00");
}

TEST_F(TimeTest, LocalTimesFollowTheChangesOfClocks) {
  EXPECT_EQ(time_in("2026-03-29 01:59:59"), "2026-03-29T01:59:59+01:00");
  EXPECT_EQ(time_in("2026-03-29 02:30:00"), "2026-03-29T03:30:00+02:00");
  EXPECT_EQ(time_in("2026-03-29 03:00:00"), "2026-03-29T03:00:00+02:00");
  EXPECT_EQ(time_in("2026-10-25 02:30:00"), "2026-10-25T02:30:00+02:00");
  EXPECT_EQ(time_in("2026-10-25 03:00:00"), "2026-10-25T03:00:00+01:00");
}

TEST_F(TimeTest, AFormatOfTheUsersOwnIsTriedToo) {
  EXPECT_EQ(time_in("081109 203615 148", "%y%m%d %H%M%S"), "2008-11-09T20:36:15+01:00");
  EXPECT_EQ(time_in("[10.30 16:49:06] x", "%m.%d %T"), "2025-10-30T16:49:06+01:00");
  EXPECT_EQ(time_in("at 02.03.2026 08:00:01.25 +0000", "%d.%m.%Y %H:%M:%S.%f %z"),
            "2026-03-02T09:00:01+01:00 250000");
  EXPECT_EQ(time_in("23:59:00 step", "%T"), "2026-03-02T23:59:00+01:00");
  EXPECT_EQ(time_in("00:01:00 step", "%T"), "2026-03-03T00:01:00+01:00");
  EXPECT_EQ(time_in("03/02 08:00:01.5 PM UTC", "%m/%d %I:%M:%S.%f %p %Z"),
            "2026-03-02T21:00:01+01:00 500000");
  EXPECT_EQ(time_in("2026-03-02T08:00:01Z x", "%T"), "2026-03-02T09:00:01+01:00");
  for (const char* const format : {"dd.MM.yyyy", "%Q", "%", "%d %T", "%j"})
    EXPECT_THAT(error_of([&] { time_in("x", format); }), testing::HasSubstr("is not a format"));
}

TEST_F(TimeTest, TypedTimes) {
  for (const auto& [text, wanted] : std::initializer_list<std::pair<const char*, const char*>>{
           {"2026", "2026-01-01T00:00:00+01:00"},
           {"2026-07", "2026-07-01T00:00:00+02:00"},
           {"2026-03-02", "2026-03-02T00:00:00+01:00"},
           {"2026-03-02T08", "2026-03-02T08:00:00+01:00"},
           {"2026-03-02 08:15", "2026-03-02T08:15:00+01:00"},
           {"2026-03-02T08:15:01.5Z", "2026-03-02T09:15:01+01:00"},
           {"2026-03-02T08-05:00", "2026-03-02T14:00:00+01:00"},
           {"today", "2026-03-03T00:00:00+01:00"},
           {"yesterday 23:30", "2026-03-02T23:30:00+01:00"},
           {"9:05", "2026-03-03T09:05:00+01:00"},
           {"now", "2026-03-03T13:00:00+01:00"},
           {"1h30m", "2026-03-03T11:30:00+01:00"},
           {"2d", "2026-03-01T13:00:00+01:00"}}) {
    EXPECT_EQ(typed(text), wanted) << text;
  }
  for (const char* const text :
       {"", "90", "2026-13", "2026-02-30", "2026-03-02T", "5y", "todays", "999999999w"})
    EXPECT_THAT(error_of([&] { typed(text); }), testing::HasSubstr("is not a time")) << text;
}

}  // namespace
}  // namespace sufx::test
