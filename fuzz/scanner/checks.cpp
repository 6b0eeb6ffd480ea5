#include "fuzz/scanner/checks.hpp"

#include "fuzz/derived_check.hpp"
#include "fuzz/regex/regex.hpp"
#include "oracle/scanner/scanner.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

// The reference tries every path through a lazy rule, so its time is exponential in this.
constexpr std::size_t longest_lazy_text = 10;

bool takes_empty_text(const Regex& regex) {
  Budget budget(steps_per_check);
  return reference::matches(regex, "", budget);
}

// As in ANTLR, a lazy rule has no context, and no endless repeat of something that may be empty.
std::vector<std::uint32_t> random_lazy_repeats(const ScannerRule& rule, Random& random) {
  std::vector<std::uint32_t> lazy;
  if (rule.trailing || rule.line_start) return lazy;
  std::uint32_t number = 0;
  for (const Regex* node : nodes_of(rule.pattern)) {
    if (node->kind != Regex::Kind::repeat) continue;
    if (node->max == Regex::unbounded && takes_empty_text(node->parts[0])) return {};
    if (random.percent(50)) lazy.push_back(number);
    ++number;
  }
  return lazy;
}

// Makes the code of one action. It compares only what the reader promises to follow: the start
// condition, and the character of a one-character pattern.
struct ActionMaker {
  using Kind = ActionCode::Kind;

  Random& random;
  std::size_t modes = 1;
  std::optional<Kind> character{};  // the expression that gives it, if there is one
  bool in_function = false;

  static ActionCode leaf(Kind kind, std::size_t value) {
    return {kind, {}, static_cast<int>(value)};
  }
  ActionCode subject() {
    return {character && random.percent(65) ? *character : Kind::current_mode};
  }
  std::vector<ActionCode> values_of(const ActionCode& asked) {
    const bool is_mode = asked.kind == Kind::current_mode;
    std::vector<ActionCode> values;
    for (std::size_t i = 0; i < (is_mode ? modes : 3); ++i) {
      values.push_back(is_mode ? leaf(Kind::condition, i) : leaf(Kind::character, 'a' + i));
    }
    random.shuffle(values);
    return values;
  }

  ActionCode test() {
    if (random.percent(25))
      return {random.percent(50) ? Kind::both : Kind::either, {test(), test()}};
    const ActionCode asked = subject();
    return {random.percent(65) ? Kind::equal : Kind::unequal, {asked, values_of(asked)[0]}};
  }

  ActionCode mode() {
    if (random.percent(15)) return {Kind::choose, {test(), mode(), mode()}};
    return leaf(Kind::condition, random.below(modes));
  }

  ActionCode token() {
    if (random.percent(15)) return {Kind::choose, {test(), token(), token()}};
    if (character && random.percent(15)) return {*character};
    if (character && !in_function && random.percent(15)) {
      ActionMaker callee{random, modes, Kind::parameter, true};
      return {Kind::call, {{*character}, {Kind::block, {callee.statement(1), callee.giving()}}}};
    }
    if (random.percent(15)) return leaf(Kind::character, 'a' + random.below(2));
    return leaf(Kind::token, random.below(3));
  }
  ActionCode giving() { return {Kind::give, {token()}}; }

  ActionCode switching(int depth) {
    ActionCode code{Kind::switch_on, {subject()}};
    std::vector<ActionCode> labels{{Kind::label}};
    for (const ActionCode& value : values_of(code.parts[0]))
      labels.push_back({Kind::label, {value}});
    random.shuffle(labels);
    labels.resize(random.between(1, labels.size()));
    for (const ActionCode& label : labels) {
      code.parts.insert(code.parts.end(), {label, statement(depth - 1)});
      if (random.percent(60)) code.parts.push_back({Kind::leave});
    }
    return code;
  }

  ActionCode block(int depth) {
    ActionCode code;
    for (auto left = random.below(3); left > 0; --left) code.parts.push_back(statement(depth));
    return code;
  }

  ActionCode statement(int depth) {
    if (depth > 0 && random.percent(15)) return switching(depth);
    if (depth > 0 && random.percent(35)) {
      // Only a block may hold another `if` here, because that would take the `else`.
      ActionCode code{Kind::if_else,
                      {test(), random.percent(50) ? statement(0) : block(depth - 1)}};
      if (random.percent(50)) code.parts.push_back(statement(depth - 1));
      return code;
    }
    if (in_function || random.percent(50)) return giving();
    if (random.percent(15)) return {Kind::pop};
    return {random.percent(50) ? Kind::begin : Kind::push, {mode()}};
  }
};

// Gives a scanner that has just one mode a second one, in which most of its rules are active too.
Scanner with_modes(Scanner scanner, Random& random) {
  if (scanner.conditions.size() > 1) return scanner;
  scanner.conditions.emplace_back("OTHER");
  for (ScannerRule& rule : scanner.rules) {
    if (random.percent(75)) rule.conditions.push_back(1);
  }
  return scanner;
}

}  // namespace

std::vector<LexiconCase> with_lexer_actions(const ScannerCase& subject, Random& random) {
  std::vector<LexiconCase> variants(3, {{subject.scanner}, subject.inputs});
  for (auto& [lexicon, inputs] : variants) {
    lexicon.scanner = with_modes(subject.scanner, random);
    for (const ScannerRule& rule : lexicon.scanner.rules) {
      TokenAction action{.more = random.percent(20)};
      if (random.percent(5)) action.foreign_token = "a foreign token";
      if (!action.more && random.percent(80)) action.terminal = lexicon.actions.size();
      while (random.percent(30)) {
        action.mode_changes.push_back({static_cast<ModeChange::Kind>(random.below(3)),
                                       random.below(lexicon.scanner.conditions.size())});
      }
      action.lazy_repeats = random_lazy_repeats(rule, random);
      for (std::string& text : inputs) {
        if (!action.lazy_repeats.empty()) text = text.substr(0, longest_lazy_text);
      }
      lexicon.actions.push_back(std::move(action));
    }
  }
  return variants;
}

std::vector<FlexCase> with_flex_actions(const ScannerCase& subject, Random& random) {
  FlexCase flex{with_modes(subject.scanner, random), {}, subject.inputs};
  std::vector<std::string>& names = flex.scanner.conditions;
  for (std::size_t i = 0; i < names.size(); ++i) {
    names[i] = i == 0 ? "INITIAL" : "MODE" + std::to_string(i);
  }
  for (ScannerRule& rule : flex.scanner.rules) {
    if (takes_empty_text(rule.pattern)) rule.pattern = any_of(ByteSet::range('a', 'c'));
    if (rule.conditions.empty()) rule.conditions = {0};
    rule.switch_to.reset();
    ActionMaker maker{random, names.size()};
    if (rule.pattern.kind == Regex::Kind::bytes && rule.pattern.bytes.size() > 0) {
      maker.character = ActionCode::Kind::first_byte;
    }
    flex.actions.push_back(maker.block(2));
  }
  return {flex};
}

std::vector<LexerPair> with_changed_lexers(const ScannerCase& subject, Random& random) {
  const LexiconCase made = with_lexer_actions(subject, random).front();
  std::vector<LexerPair> pairs(2, {made.lexicon, {}, made.inputs});
  Lexicon& plain = pairs[1].first;
  for (ScannerRule& rule : plain.scanner.rules) rule = {rule.pattern};
  for (TokenAction& action : plain.actions) action = {action.terminal};
  for (auto& [first, second, inputs] : pairs) {
    second = first;
    if (first.actions.empty()) continue;
    const std::size_t one = random.below(first.actions.size());
    const std::size_t other = random.below(first.actions.size());
    if (random.percent(40)) {
      std::swap(second.scanner.rules[one], second.scanner.rules[other]);
      std::swap(second.actions[one], second.actions[other]);
    } else if (random.percent(50)) {
      second.scanner.rules.pop_back();
      second.actions.pop_back();
    } else {
      second.actions[one].terminal = first.actions[other].terminal;
    }
    if (random.percent(50)) std::swap(first, second);
  }
  return pairs;
}

std::vector<Check> lexer_checks() {
  std::vector<Check> checks = scanner_checks();
  checks.insert(checks.end(),
                {derived_check("scanner/modes", "tokens with modes, `more` and lazy rules",
                               with_lexer_actions, lexicons_agree, optimized_lexicon_engine()),
                 derived_check("scanner/flex-actions", "tokens of a flex file's C code",
                               with_flex_actions, flex_actions_agree, FlexEngine{}),
                 derived_check("scanner/compare", "the proofs of `compare` about two lexers",
                               with_changed_lexers, lexer_proofs_hold, LexerProvers{})});
  return checks;
}

}  // namespace parsecheck
