#include "indexer/live/protocol.h"

#include <nlohmann/json.hpp>

#include "sufx/error.h"
#include "sufx/json.h"

namespace sufx {
namespace {

using Json = nlohmann::json;

constexpr std::size_t kSendSize = 64 << 10;

std::optional<std::string> decoded(const Json& object, const char* key) {
  if (!object.is_object() || !object.contains(key) || !object[key].is_string()) return std::nullopt;
  return from_base64(object[key].get_ref<const std::string&>());
}

std::string argument_of(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number_integer()) return value.dump();
  if (std::optional<std::string> bytes = decoded(value, "base64")) return std::move(*bytes);
  throw Error(R"(an argument must be a string, a whole number or {"base64": "..."})");
}

}  // namespace

Request Request::parse(std::string_view line) {
  const Json json = Json::parse(line, nullptr, /*allow_exceptions=*/false);
  if (!json.is_object() || !json.contains("verb") || !json["verb"].is_string() ||
      (json.contains("args") && !json["args"].is_array())) {
    throw Error(R"(a request is one line of JSON, such as {"verb": "count", "args": ["timeout"]})");
  }
  Request request;
  for (const auto& field : json.items()) {
    if (field.key() == "verb") {
      request.verb = field.value().get<std::string>();
    } else if (field.key() == "args") {
      for (const Json& value : field.value()) request.arguments.push_back(argument_of(value));
    } else {
      throw Error("a request has only 'verb' and 'args', and not '" + field.key() + "'");
    }
  }
  return request;
}

std::string Request::line() const {
  Json json = {{"verb", verb}, {"args", Json::array()}};
  for (const std::string& argument : arguments)
    json["args"].push_back({{"base64", to_base64(argument)}});
  return json.dump() + '\n';
}

void Reply::output(std::string_view bytes) { add(json_line({{"output", bytes}}), false); }

void Reply::result(std::string_view object) {
  if (object.ends_with('\n')) object.remove_suffix(1);
  add(R"({"result":)" + std::string(object) + "}\n", false);
}

void Reply::progress(std::string_view status) { add(json_line({{"progress", status}}), true); }

void Reply::finish(int status) {
  add(json_line({{"status", std::uint64_t{static_cast<std::uint8_t>(status)}}}), true);
}

void Reply::fail(std::string_view message) {
  add(json_line({{"status", 2U}, {"error", message}}), true);
}

void Reply::add(std::string_view lines, bool at_once) {
  buffer_ += lines;
  if (at_once || buffer_.size() >= kSendSize) send_(std::exchange(buffer_, {}));
}

std::string receive_reply(LineReader& reader, Timeout timeout) {
  std::string output;
  for (std::string line; reader.read(line, timeout) == LineReader::Result::kLine;) {
    const Json json = Json::parse(line, nullptr, /*allow_exceptions=*/false);
    if (!json.is_object()) break;
    if (json.contains("status")) {
      if (json["status"] == 0) return output;
      throw Error(json.contains("error") && json["error"].is_string()
                      ? json["error"].get<std::string>()
                      : "it refuses");
    }
    output += json.contains("output") && json["output"].is_string()
                  ? json["output"].get<std::string>()
                  : decoded(json, "output_base64").value_or("");
  }
  throw Error(Error::Kind::kSystem, "it does not answer");
}

void read_request_lines(int input,
                        const std::function<bool(std::optional<std::string_view>)>& visit) {
  LineReader reader(input, Request::kLongest);
  std::string line;
  for (LineReader::Result read{}; (read = reader.read(line)) != LineReader::Result::kEnd;) {
    if (!visit(read == LineReader::Result::kLine ? std::optional<std::string_view>(line)
                                                 : std::nullopt))
      return;
  }
}

void converse(int input, const Reply::Send& send, const RequestHandler& handler) {
  read_request_lines(input, [&](std::optional<std::string_view> line) {
    if (line && line->find_first_not_of(" \t\r") == std::string_view::npos) return true;
    Reply reply(send);
    try {
      if (!line) throw Error("a request may have at most 1 MiB");
      reply.finish(handler(Request::parse(*line), reply));
    } catch (const std::bad_alloc&) {
      reply.fail("not enough memory");
    } catch (const std::exception& error) {
      reply.fail(error.what());
    }
    return true;
  });
}

}  // namespace sufx
