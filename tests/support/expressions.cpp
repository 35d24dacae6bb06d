#include "tests/support/expressions.h"

#include <algorithm>
#include <array>
#include <map>
#include <sstream>

#include "indexer/text/characters.h"

namespace sufx::test {
namespace {

using Ends = std::vector<std::size_t>;

void add_new(Ends& ends, const Ends& more) {
  for (const std::size_t end : more) {
    if (std::ranges::count(ends, end) == 0) ends.push_back(end);
  }
}

/// The cases of the letters that the words have, and of their bytes read as Latin-1.
std::u32string with_cases(std::u32string symbols) {
  for (const char32_t symbol : std::u32string(symbols)) {
    const char32_t lower = symbol | 0x20U;
    if (lower - 'a' < 26 || (lower - 0xE0 < 0x1F && lower != 0xF7))
      symbols += {lower, lower - 0x20};
  }
  for (const std::u32string_view cases : {U"kK\u212a", U"sSſ", U"σςΣ", U"ßẞ", U"Ⱥⱥ"}) {
    if (symbols.find_first_of(cases) != std::u32string::npos) symbols += cases;
  }
  return symbols;
}

bool is_ascii_word(std::string_view line, std::size_t at) {
  return at < line.size() &&
         (std::isalnum(static_cast<unsigned char>(line[at])) != 0 || line[at] == '_');
}

Expression assertion(std::string text, bool (*holds)(std::string_view, std::size_t)) {
  return {std::move(text),
          [holds](std::string_view line, std::size_t at) {
            return holds(line, at) ? Ends{at} : Ends{};
          },
          [](Random&) { return ""; }, true};
}

Expression sequence(const Expression& first, const Expression& second) {
  return {first.text + second.text,
          [one = first.ends, other = second.ends](std::string_view line, std::size_t at) {
            Ends ends;
            for (const std::size_t middle : one(line, at)) add_new(ends, other(line, middle));
            return ends;
          },
          [one = first.sample, other = second.sample](Random& random) {
            const std::string start = one(random);
            return start + other(random);
          },
          first.may_be_empty && second.may_be_empty};
}

Expression choice(const Expression& first, const Expression& second) {
  return {first.text + '|' + second.text,
          [one = first.ends, other = second.ends](std::string_view line, std::size_t at) {
            Ends ends = one(line, at);
            add_new(ends, other(line, at));
            return ends;
          },
          [one = first.sample, other = second.sample](Random& random) {
            return random.one_in(2) ? one(random) : other(random);
          },
          first.may_be_empty || second.may_be_empty};
}

Expression nothing() {
  return assertion("", [](std::string_view, std::size_t) { return true; });
}

Expression optional(const Expression& body, bool is_lazy) {
  return is_lazy ? choice(nothing(), body) : choice(body, nothing());
}

/// `body` is never empty, so the ends from each offset follow from those of later offsets.
Expression star(const Expression& body, bool is_lazy) {
  Expression all = optional(body, is_lazy);
  all.ends = [once = body.ends, is_lazy](std::string_view line, std::size_t at) {
    std::map<std::size_t, Ends> steps = {{at, {}}};
    for (auto& [from, next] : steps) {
      for (const std::size_t end : next = once(line, from)) steps[end];
    }
    std::map<std::size_t, Ends> from;
    for (const auto& [start, nexts] :
         std::map<std::size_t, Ends, std::greater<>>(steps.begin(), steps.end())) {
      Ends& ends = from[start];
      if (is_lazy) ends = {start};
      for (const std::size_t next : nexts) add_new(ends, from[next]);
      add_new(ends, {start});
    }
    return from[at];
  };
  return all;
}

}  // namespace

ExpressionMaker::ExpressionMaker(Random& random, Unit unit) : random_(random), unit_(unit) {
  const std::vector<std::string> all = {
      "a",   "A",     "b",  "ab", "aba",  "type ", "disk", "DISK", "di\u017f\u212a",
      "err", "error", "ü",  "ö",  "Über", "σας",   "ΣαΣ",  "ß",    "ẞ",
      "Ⱥⱥ",  "12",    "_",  ".",  "...",  "-",     "a{2}", "[x]",  "\\",
      "(?)", "\t",    "$^", "\r"};
  for (int count = 3 + random.below(6); count > 0; --count) words_.push_back(random.pick(all));
  words_.emplace_back(" ");
}

Expression ExpressionMaker::one_of(std::string text, std::u32string members, bool folds,
                                   bool is_negated) const {
  if (folds) members = with_cases(members);
  if (unit_ == Unit::kBytes) std::erase_if(members, [](char32_t each) { return each > 0xFF; });
  return {std::move(text),
          [=, unit = unit_](std::string_view line, std::size_t at) {
            if (at == line.size()) return Ends{};
            const Character next = first_symbol(line.substr(at), unit);
            const bool is_member = members.find(next.code) != std::u32string::npos;
            return next.code < Character::kInvalid && is_member != is_negated ? Ends{at + next.size}
                                                                              : Ends{};
          },
          [=, unit = unit_](Random& random) {
            return is_negated ? "x" : bytes_of(random.pick(members), unit);
          },
          false, true};
}

std::string ExpressionMaker::spelled(char32_t symbol) {
  std::ostringstream text;
  const auto code = static_cast<unsigned>(symbol);
  if (symbol == '\r' || random_.one_in(10)) {  // Tests look for this spelling of a CR.
    text << "\\x{" << std::hex << code << '}';
  } else if (symbol >= 0100 && symbol < 0x100 && random_.one_in(10)) {
    random_.one_in(2) ? text << '\\' << std::oct << code : text << "\\x" << std::hex << code;
  } else {
    const bool is_mark = symbol < 0x80 && std::ispunct(static_cast<int>(symbol)) != 0;
    text << (is_mark ? "\\" : "") << bytes_of(symbol, unit_);
  }
  return text.str();
}

Expression ExpressionMaker::literal(bool folds) {
  const std::string& chosen = word();
  Expression all = nothing();
  for (const char32_t symbol : symbols_of(chosen, unit_))
    all = sequence(all, one_of(spelled(symbol), {symbol}, folds));
  if (chosen != "\r" && chosen != "\\" && random_.one_in(8)) all.text = "\\Q" + chosen + "\\E";
  all.is_atom = symbols_of(chosen, unit_).size() == 1;
  return all;
}

Expression ExpressionMaker::bracket(bool folds) {
  std::u32string members;
  std::string text;
  for (int count = 1 + random_.below(3); count > 0; --count) {
    const char32_t symbol = random_.pick(symbols_of(word(), unit_));
    members += symbol;
    text += spelled(symbol);
    if ((symbol | 0x20U) - 'a' < 26 && random_.one_in(2)) {
      members.push_back(symbol ^ 0x20U);
      text += spelled(symbol ^ 0x20U);
    }
  }
  const auto [name, named] =
      random_.pick(std::array<std::pair<const char*, const char32_t*>, 8>{{{"", U""},
                                                                           {"", U""},
                                                                           {"", U""},
                                                                           {"", U""},
                                                                           {"a-c", U"abc"},
                                                                           {"a-k", U"abcdefghijk"},
                                                                           {"\\d", U"0123456789"},
                                                                           {"[:blank:]", U" \t"}}});
  const bool is_negated = random_.one_in(5);
  return one_of((is_negated ? "[^" : "[") + text + name + ']', members + named, folds, is_negated);
}

Expression ExpressionMaker::leaf(bool folds) {
  using Line = std::string_view;
  const bool is_short = random_.one_in(2);
  switch (random_.below(24)) {
    case 0:
      return assertion(is_short ? "^" : "\\A", [](Line, std::size_t at) { return at == 0; });
    case 1:
      return assertion(is_short ? "$" : "\\z",
                       [](Line line, std::size_t at) { return at == line.size(); });
    case 2:
      return assertion("\\b", [](Line line, std::size_t at) {
        return is_ascii_word(line, at - 1) != is_ascii_word(line, at);
      });
    case 3:
      return nothing();
    case 4:
    case 5:
      return one_of(".", U"", false, true);
    case 6:
      return one_of(is_short ? "\\s" : "\\S", U" \t\r", false, !is_short);
    case 7:
    case 8:
    case 9:
      return bracket(folds);
    case 10:
    case 11: {
      Expression other = is_short ? literal(!folds) : bracket(!folds);
      other.text = (folds ? "(?-i:" : "(?i:") + other.text + ')';
      return other;
    }
    default:
      return literal(folds);
  }
}

Expression ExpressionMaker::grouped(Expression inner) {
  inner.text = random_.pick(std::array{"(", "(?:", "(?:", "(?sm:", "((?m)"}) + inner.text + ')';
  inner.is_atom = true;
  return inner;
}

Expression ExpressionMaker::repeat(const Expression& body) {
  struct Form {
    const char* text;
    int least;
    int most;  // -1 for any number.
  };
  Form form = random_.pick(std::array<Form, 9>{{{"*", 0, -1},
                                                {"+", 1, -1},
                                                {"?", 0, 1},
                                                {"?", 0, 1},
                                                {"{2}", 2, 2},
                                                {"{0}", 0, 0},
                                                {"{1,3}", 1, 3},
                                                {"{0,2}", 0, 2},
                                                {"{2,}", 2, -1}}});
  // Engines differ on which match a loop round an empty one prefers.
  if (body.may_be_empty && form.most < 0) form = {"?", 0, 1};
  const bool is_lazy = random_.one_in(4);
  Expression all = form.most < 0 ? star(body, is_lazy) : nothing();
  for (int times = form.least; times < form.most; ++times)
    all = optional(sequence(body, all), is_lazy);
  for (int times = 0; times < form.least; ++times) all = sequence(body, all);
  all.text = (body.is_atom ? body : grouped(body)).text + form.text + (is_lazy ? "?" : "");
  all.is_atom = false;
  return all;
}

Expression ExpressionMaker::make(bool ignores_case) {
  const bool folds = ignores_case != random_.one_in(8);
  std::vector<Expression> pool;
  for (int count = 1 + random_.below(random_.one_in(3) ? 10 : 4); count > 0; --count)
    pool.push_back(leaf(folds));
  for (int repeats = random_.below(3); pool.size() > 1 || repeats > 0;) {
    const std::size_t at = random_.below(pool.size());
    if (at + 1 < pool.size()) {
      if (random_.one_in(3)) {
        // A branch often begins as its neighbour does, which is what engines factor out.
        if (random_.one_in(3)) pool[at + 1] = sequence(pool[at], pool[at + 1]);
        pool[at] = choice(pool[at], pool[at + 1]);
        if (pool.size() > 2 || repeats > 0) pool[at] = grouped(pool[at]);
      } else {
        pool[at] = sequence(pool[at], pool[at + 1]);
      }
      pool.erase(pool.begin() + static_cast<std::ptrdiff_t>(at) + 1);
    } else if (repeats > 0) {
      Expression& body = pool[random_.below(pool.size())];
      body = repeat(body);
      --repeats;
    }
  }
  if (folds != ignores_case) pool[0].text.insert(0, folds ? "(?i)" : "(?-i)");
  if (pool[0].text.empty()) pool[0].text = "()";
  return pool[0];
}

}  // namespace sufx::test
