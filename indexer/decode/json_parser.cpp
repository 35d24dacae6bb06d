#include "indexer/decode/json_parser.h"

#include <dlfcn.h>
#include <simdjson.h>

#include <algorithm>
#include <charconv>
#include <deque>

#include "indexer/decode/json_repair.h"
#include "sufx/error.h"

namespace sufx {
namespace {

namespace dom = simdjson::dom;

/// Returns the parser for this processor. All else that we use of simdjson is inline or virtual.
const simdjson::implementation& load_simdjson() {
  void* const library = dlopen(SUFX_SIMDJSON, RTLD_NOW);
  void* const symbol =
      library != nullptr ? dlsym(library, "_ZN8simdjson25get_active_implementationEv") : nullptr;
  if (symbol == nullptr) {
    throw Error(Error::Kind::kSystem,
                std::string("reading JSON Lines needs the library simdjson: ") + dlerror());
  }
  return *reinterpret_cast<decltype(&simdjson::get_active_implementation)>(symbol)();
}

std::string_view json_fault(simdjson::error_code code) {
  switch (code) {
    case simdjson::SUCCESS:
      return "";
    case simdjson::UTF8_ERROR:
      return "it is not UTF-8 (`InputOptions::encoding` names another encoding)";
    case simdjson::UNESCAPED_CHARS:
      return "a string has a control character that is not escaped";
    case simdjson::UNCLOSED_STRING:
      return "a string is not closed";
    case simdjson::STRING_ERROR:
      return "a string has an invalid escape";
    case simdjson::NUMBER_ERROR:
      return "a number is malformed";
    case simdjson::DEPTH_ERROR:
      return "it is nested over 1,024 deep";
    case simdjson::MEMALLOC:
      throw std::bad_alloc();
    default:
      return "it is not one whole JSON object";
  }
}

/// An element, and the offset in a path of the name that is to be looked up in it.
using JsonPlace = std::pair<dom::element, std::size_t>;

/// Appends the members or elements that the next names of `path` may mean, the longest key last.
void step_into(JsonPlace parent, std::string_view path, std::vector<JsonPlace>& places) {
  const std::string_view rest = path.substr(parent.second);
  const auto add = [&, first = std::ssize(places)](dom::element child, std::size_t size) {
    if (size < rest.size() && rest[size] != '.') return;
    const std::size_t next = parent.second + size + 1;
    const auto at = std::ranges::lower_bound(places.begin() + first, places.end(), next, {},
                                             &JsonPlace::second);
    (at != places.end() && at->second == next ? at : places.insert(at, {child, next}))->first =
        child;
  };
  if (dom::object object; parent.first.get(object) == simdjson::SUCCESS) {
    for (const auto [key, value] : object) {
      if (rest.starts_with(key)) add(value, key.size());
    }
    return;
  }
  std::size_t index = 0;
  const auto [end, failure] = std::from_chars(rest.begin(), rest.end(), index);
  if (dom::element element;
      failure == std::errc() && parent.first.at(index).get(element) == simdjson::SUCCESS)
    add(element, static_cast<std::size_t>(end - rest.begin()));
}

}  // namespace

struct JsonParser::State {
  // The sanitizer's check of virtual calls would need type information from the library.
  __attribute__((no_sanitize("vptr"))) State() {
    static const simdjson::implementation& implementation = load_simdjson();
    if (implementation.create_dom_parser_implementation(0, simdjson::DEFAULT_MAX_DEPTH, parser) !=
        simdjson::SUCCESS) {
      throw Error(Error::Kind::kSystem, "simdjson cannot make a parser on this machine");
    }
  }

  simdjson::error_code parse(std::string& json) {
    const std::size_t size = json.size();
    if (size >= document.capacity() &&
        (document.allocate(size + size / 2 + 64) != simdjson::SUCCESS ||
         parser->set_capacity(document.capacity()) != simdjson::SUCCESS))
      return simdjson::MEMALLOC;
    json.append(simdjson::SIMDJSON_PADDING, ' ');
    const simdjson::error_code code =
        parser->parse(reinterpret_cast<const std::uint8_t*>(json.data()), size, document);
    json.resize(size);
    return code;
  }

  std::unique_ptr<simdjson::internal::dom_parser_implementation> parser;
  dom::document document;
  std::string digits;
  bool is_repaired = false;
  bool has_lone_surrogate = false;
};

JsonParser::JsonParser() : state_(std::make_unique<State>()) {}

JsonParser::~JsonParser() = default;

std::string_view JsonParser::parse(std::string& json) {
  state_->has_lone_surrogate = false;
  simdjson::error_code code = state_->parse(json);
  state_->is_repaired = code != simdjson::SUCCESS;
  if (state_->is_repaired) {
    RepairedJson repaired = repair_json(json);
    state_->has_lone_surrogate = repaired.had_lone_surrogate;
    if (repaired.text != json) code = state_->parse(repaired.text);
  }
  const bool is_other = code == simdjson::SUCCESS && !state_->document.root().is_object();
  return json_fault(is_other ? simdjson::INCORRECT_TYPE : code);
}

bool JsonParser::has_lone_surrogate() const { return state_->has_lone_surrogate; }

JsonParser::Value JsonParser::at(std::string_view path) {
  using enum Value::Kind;
  std::vector<JsonPlace> places = {{state_->document.root(), 0}};
  while (!places.empty() && places.back().second <= path.size()) {
    const JsonPlace parent = places.back();
    places.pop_back();
    step_into(parent, path, places);
  }
  if (places.empty()) return {};
  const dom::element value = places.back().first;
  switch (value.type()) {
    case dom::element_type::STRING: {
      const std::string_view text = value.get_string().value_unsafe();
      if (!state_->is_repaired || !text.starts_with(kIntegerMark)) return {kString, text};
      return {kInteger, text.substr(kIntegerMark.size())};
    }
    case dom::element_type::INT64:
      return {kInteger, state_->digits = std::to_string(value.get_int64().value_unsafe())};
    case dom::element_type::UINT64:
      return {kInteger, state_->digits = std::to_string(value.get_uint64().value_unsafe())};
    case dom::element_type::DOUBLE:
      return {kOther, "a floating-point number"};
    case dom::element_type::ARRAY:
      return {kOther, "an array"};
    case dom::element_type::OBJECT:
      return {kOther, "an object"};
    case dom::element_type::BOOL:
      return {kOther, "a Boolean"};
    default:
      return {kOther, "null"};
  }
}

std::vector<std::string> JsonParser::paths(std::size_t most) const {
  constexpr std::size_t kLongestKey = 80;
  std::vector<std::string> found;
  std::deque<std::pair<std::string, dom::element>> open = {{"", state_->document.root()}};
  for (; !open.empty() && found.size() < most; open.pop_front()) {
    const auto& [path, value] = open.front();  // Each path has a dot before every name.
    if (dom::object object; value.get(object) == simdjson::SUCCESS) {
      for (const auto [key, member] : object) {
        if (open.size() <= 2 * most)
          open.emplace_back(path + '.' + std::string(key.substr(0, kLongestKey)), member);
      }
    } else if (dom::element first; value.at(0).get(first) == simdjson::SUCCESS) {
      open.emplace_back(path + ".0", first);
    } else {
      found.push_back(path.substr(1));
    }
  }
  return found;
}

}  // namespace sufx
