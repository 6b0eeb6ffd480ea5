// A small interpreter for the C in a flex action. Each value is a known integer or unknown. It
// gives up as soon as a branch or the result depends on an unknown value, so it never has to guess
// which way the code goes.

#include <algorithm>
#include <map>
#include <span>

#include "formats/scanner/flex/definitions.hpp"

namespace parsecheck {
namespace {

class ActionFollower {
 public:
  ActionFollower(const ActionFacts& facts, Budget& budget)
      : facts_(facts), budget_(budget), condition_(facts.condition) {}

  std::optional<ActionEffect> follow(const CodeTokens& action) && {
    try {
      if (run_body(action) == Ending::by_return) effect_.returned = known(returned_);
      return std::move(effect_);
    } catch (const Unknown&) {
      return std::nullopt;
    } catch (const OutOfBudget&) {
      return std::nullopt;
    }
  }

 private:
  struct Unknown {};
  enum class Ending : std::uint8_t { plain, by_break, by_return };
  using Code = std::span<const std::string_view>;
  using Value = std::optional<int>;

  static constexpr std::size_t most_steps = 500;  // which bounds the recursion too
  static constexpr std::size_t most_tokens = 2'000;

  static int known(Value value) { return value ? *value : throw Unknown{}; }

  static bool has(Code code, std::initializer_list<std::string_view> words) {
    return std::ranges::find_first_of(code, words) != code.end();
  }

  static bool starts(Code code, std::initializer_list<std::string_view> words) {
    return !std::ranges::search(code.first(std::min(code.size(), words.size())), words).empty();
  }

  static bool is(Code code, std::initializer_list<std::string_view> words) {
    return std::ranges::equal(code, words);
  }

  // The first place outside brackets where these marks stand, or else the end.
  static std::size_t find(Code code, std::initializer_list<std::string_view> marks) {
    long depth = 0;
    for (std::size_t at = 0; at < code.size(); ++at) {
      if (depth == 0 && starts(code.subspan(at), marks)) return at;
      depth += has(code.subspan(at, 1), {"(", "[", "{"}) ? 1 : 0;
      depth -= has(code.subspan(at, 1), {")", "]", "}"}) ? 1 : 0;
    }
    return code.size();
  }

  // Removes the code up to and including the mark, and returns the part before the mark.
  static Code take_until(Code& code, std::string_view mark) {
    const Code taken = code.first(find(code, {mark}));
    code = code.subspan(std::min(taken.size() + 1, code.size()));
    return taken;
  }

  // The same for the colon after a label or in ?:, which skips any ::.
  static Code take_until_colon(Code& code) {
    const Code all = code;
    take_until(code, ":");
    while (starts(code, {":"})) {
      code = code.subspan(1);
      take_until(code, ":");
    }
    return all.first(std::max<std::size_t>(all.size() - code.size(), 1) - 1);
  }

  static Code take_bracketed(Code& code, std::string_view opener, std::string_view closer) {
    if (!starts(code, {opener})) throw Unknown{};
    code = code.subspan(1);
    return take_until(code, closer);
  }

  void step(Code code) {
    budget_.spend(code.size());
    if (++steps_ > most_steps) throw Unknown{};
  }

  Ending run_body(CodeTokens code) {
    budget_.spend(code.size());
    std::erase(code, "\n");
    if (code.size() > most_tokens || has(code, {"#", "for", "while", "do", "goto", "continue"})) {
      throw Unknown{};
    }
    return run_all(code);
  }

  Ending run_all(Code code) {
    Ending ending = Ending::plain;
    while (!code.empty() && ending == Ending::plain) ending = take_statement(code, true);
    return ending;
  }

  Ending take_statement(Code& code, bool runs) {
    step(code);
    if (starts(code, {"{"})) {
      const Code block = take_bracketed(code, "{", "}");
      return runs ? run_all(block) : Ending::plain;
    }
    if (starts(code, {"if"})) return take_if(code, runs);
    if (starts(code, {"switch"})) return take_switch(code, runs);
    if (starts(code, {"case"}) || starts(code, {"default"})) {
      take_until_colon(code);
      return Ending::plain;
    }
    const Code statement = take_until(code, ";");
    if (!runs) return Ending::plain;
    if (starts(statement, {"break"})) return Ending::by_break;
    if (starts(statement, {"return"})) {
      returned_ = value_of(statement.subspan(1));
      return Ending::by_return;
    }
    const bool declares = starts(statement, {"int"}) || starts(statement, {"char"});
    if (declares && statement.size() > 1) locals_[statement[1]] = std::nullopt;
    value_of(statement.subspan(declares ? 1 : 0));
    return Ending::plain;
  }

  Ending take_if(Code& code, bool runs) {
    code = code.subspan(1);
    const Code test = take_bracketed(code, "(", ")");
    const bool holds = runs && known(value_of(test)) != 0;
    const Ending ending = take_statement(code, holds);
    if (!starts(code, {"else"})) return ending;
    code = code.subspan(1);
    return std::max(ending, take_statement(code, runs && !holds));
  }

  Ending take_switch(Code& code, bool runs) {
    code = code.subspan(1);
    const Code subject = take_bracketed(code, "(", ")");
    const Code body = take_bracketed(code, "{", "}");
    if (!runs) return Ending::plain;
    const int value = known(value_of(subject));
    Code chosen = body.subspan(find(body, {"default"}));
    for (Code rest = body; take_until(rest, "case"), !rest.empty();) {
      if (known(value_of(take_until_colon(rest))) != value) continue;
      chosen = rest;
      break;
    }
    return run_all(chosen) == Ending::by_return ? Ending::by_return : Ending::plain;
  }

  Value value_of(Code code) {
    step(code);
    if (code.empty()) return std::nullopt;
    if (find(code, {","}) < code.size()) return value_of_other(code);
    if (starts(code, {code[0], "="}) && !starts(code, {code[0], "=", "="})) {
      const Value value = value_of(code.subspan(2));
      if (locals_.contains(code[0])) locals_[code[0]] = value;
      return value;
    }
    if (const std::size_t at = find(code, {"?"}); at < code.size()) {
      Code otherwise = code.subspan(at + 1);
      const Code then = take_until_colon(otherwise);
      return value_of(known(value_of(code.first(at))) != 0 ? then : otherwise);
    }
    for (const std::string_view mark : {"|", "&"}) {
      if (const std::size_t at = find(code, {mark, mark}); at < code.size()) {
        const bool left = known(value_of(code.first(at))) != 0;
        return left == (mark == "|") ? left : known(value_of(code.subspan(at + 2))) != 0;
      }
    }
    for (const std::string_view mark : {"=", "!"}) {
      if (const std::size_t at = find(code, {mark, "="}); at < code.size()) {
        const int left = known(value_of(code.first(at)));
        return (left == known(value_of(code.subspan(at + 2)))) == (mark == "=");
      }
    }
    return value_of_operand(code);
  }

  Value value_of_operand(Code code) {
    while (code.size() > 3 && starts(code, {code[0], ":", ":"})) code = code.subspan(3);
    if (is(code, {"yytext", "[", "0", "]"}) || is(code, {"*", "yytext"})) return facts_.first_byte;
    if (is(code, {"YY_START"}) || is(code, {"YYSTATE"})) return condition_;
    if (is(code, {"0"})) return 0;
    if (code.size() == 1) {
      if (locals_.contains(code[0])) return locals_[code[0]];
      if (const Value constant = facts_.constant(code[0])) return constant;
    }
    if (code[0] == "BEGIN") return change_mode(code[0], ModeChange::Kind::set, code.subspan(1));
    const std::size_t open = code[0] == "(" ? 0 : 1;
    Code rest = code.subspan(open);
    if (!starts(rest, {"("})) return value_of_other(code);
    const Code inside = take_bracketed(rest, "(", ")");
    if (!rest.empty()) return value_of_other(code);
    return open == 0 ? value_of(inside) : value_of_call(code, inside);
  }

  Value value_of_call(Code call, Code arguments) {
    const std::string_view name = call[0];
    if (name == "yy_pop_state") return change_mode(name, ModeChange::Kind::pop, {});
    if (name == "yy_push_state") {
      return change_mode(name, ModeChange::Kind::push, take_until(arguments, ","));
    }
    if (name == "assert") return std::nullopt;
    if (name.starts_with("make_") && name.size() > 5) {  // Bison's token constructors
      if (const Value token = facts_.constant(name.substr(5))) return token;
      if (name.ends_with("YYEOF")) return 0;
    }
    const auto& callee = facts_.definitions.of(name);
    if (callee.body.empty() || callee.is_macro) return value_of_other(call);
    std::map<std::string_view, Value> locals;
    for (Code parameters = callee.parameters; !parameters.empty();) {
      const Code parameter = take_until(parameters, ",");
      if (!parameter.empty()) locals[parameter.back()] = value_of(take_until(arguments, ","));
    }
    std::swap(locals, locals_);
    const Value result = run_body(callee.body) == Ending::by_return ? returned_ : std::nullopt;
    locals_ = std::move(locals);
    return result;
  }

  // Code that we cannot follow may change any variable that it names, so their values become
  // unknown. If it could return or affect the scan, we give up.
  Value value_of_other(Code code) {
    for (const std::string_view token : code) {
      if (locals_.contains(token)) locals_[token] = std::nullopt;
      if (token == "return" || token == "yyterminate" || changes_scanning(token)) throw Unknown{};
      const CodeTokens& hidden = facts_.definitions.of(token).body;
      if (hidden.empty()) continue;
      step(hidden);
      value_of_other(hidden);
    }
    return std::nullopt;
  }

  Value change_mode(std::string_view call, ModeChange::Kind kind, Code target) {
    condition_ = kind == ModeChange::Kind::pop ? std::nullopt : Value(known(value_of(target)));
    effect_.mode_changes.push_back({kind, static_cast<Condition>(condition_.value_or(0))});
    effect_.mode_calls.push_back(call);
    return std::nullopt;
  }

  const ActionFacts& facts_;
  Budget& budget_;
  Value condition_;
  std::map<std::string_view, Value> locals_;
  Value returned_;
  ActionEffect effect_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<ActionEffect> effect_of(const CodeTokens& action, const ActionFacts& facts,
                                      Budget& budget) {
  return ActionFollower(facts, budget).follow(action);
}

}  // namespace parsecheck
