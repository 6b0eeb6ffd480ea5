#include "optimized/scanner/lexer.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "optimized/scanner/lazy_rule.hpp"
#include "optimized/scanner/rules.hpp"

namespace parsecheck::optimized {
namespace {

constexpr std::size_t cache_bytes = std::size_t{64} << 20;
// After this many empty matches in a row, we assume that the modes change in an endless cycle.
constexpr std::size_t most_empty_matches = 1'000;

}  // namespace

LazyDfa greedy_dfa(const Lexicon& lexicon, std::size_t most_bytes, Budget& budget,
                   std::optional<std::size_t> kept) {
  Scanner scanner = lexicon.scanner;
  for (std::size_t i = 0, number = 0; i < scanner.rules.size(); ++i) {
    const bool is_lazy = !lexicon.actions[i].lazy_repeats.empty();
    if (is_lazy && number++ != kept) scanner.rules[i].pattern = {Regex::Kind::bytes};
  }
  auto [subsets, entries] = compile_rules(scanner, budget);
  return {std::move(subsets), std::move(entries), most_bytes};
}

bool matches_empty(const Regex& regex) {
  switch (regex.kind) {
    case Regex::Kind::sequence:
      return std::ranges::all_of(regex.parts, matches_empty);
    case Regex::Kind::choice:
      return std::ranges::any_of(regex.parts, matches_empty);
    case Regex::Kind::repeat:
      return regex.min == 0 || matches_empty(regex.parts[0]);
    default:
      return false;
  }
}

bool names_the_end(const Regex& regex) {
  return regex.kind == Regex::Kind::text_end || std::ranges::any_of(regex.parts, names_the_end);
}

struct Lexer::Machines {
  struct Mode {
    std::vector<std::uint32_t> lazy_rules{};
    std::vector<std::uint32_t> empty_rules{};
    std::vector<std::uint32_t> end_rules{};  // with Lexicon::reads_end, those that name the end
  };

  LazyDfa dfa;
  TrailingContexts contexts;
  std::vector<std::optional<LazyRule>> lazy_rules{};  // by rule
  // For a rule that may match the empty text, the trailing context that must follow, if any.
  std::map<std::uint32_t, LazyRule> followers{};
  std::vector<Mode> modes{};
  std::map<std::pair<LexerGuess::Scope, std::uint32_t>, std::string> guesses{};
};

Lexer::Lexer(const Lexicon& lexicon, Budget& budget)
    : lexicon_(lexicon),
      machines_(std::make_unique<Machines>(
          Machines{greedy_dfa(lexicon, cache_bytes, budget),
                   TrailingContexts(lexicon.scanner, cache_bytes, budget)})) {
  machines_->lazy_rules.resize(lexicon.actions.size());
  machines_->modes.resize(lexicon.scanner.conditions.size());
  for (std::uint32_t i = 0; i < lexicon.actions.size(); ++i) {
    const ScannerRule& rule = lexicon.scanner.rules[i];
    const TokenAction& action = lexicon.actions[i];
    auto& lazy = machines_->lazy_rules[i];
    const bool is_lazy = !action.lazy_repeats.empty();
    const bool reads_end = lexicon.reads_end && names_the_end(rule.pattern);
    if (is_lazy || reads_end) lazy.emplace(rule.pattern, action.lazy_repeats, budget);
    const bool may_be_empty = !action.mode_changes.empty() && matches_empty(rule.pattern);
    if (may_be_empty && rule.trailing && !matches_empty(*rule.trailing)) {
      machines_->followers.emplace(i, LazyRule(*rule.trailing, {}, budget));
    }
    for (const Condition condition : rule.conditions) {
      Machines::Mode& mode = machines_->modes[condition];
      if (is_lazy) mode.lazy_rules.push_back(i);
      if (reads_end) mode.end_rules.push_back(i);
      if (may_be_empty) mode.empty_rules.push_back(i);
    }
  }
  for (const auto& [scope, number, reason] : lexicon.guesses) {
    machines_->guesses.try_emplace({scope, number}, reason);
  }
}

Lexer::~Lexer() = default;

std::optional<Token> Lexer::match_through_end(std::string_view text, std::size_t start,
                                              Condition mode, Budget& budget) {
  for (const std::uint32_t rule : machines_->modes[mode].end_rules) {
    if (machines_->lazy_rules[rule]->matches_through_end(text, start, budget)) {
      return Token{rule, start, text.size()};
    }
  }
  return std::nullopt;
}

std::optional<Token> Lexer::match_at_end(std::string_view text, Condition mode, Budget& budget) {
  if (const auto token = match_through_end(text, text.size(), mode, budget)) return token;
  for (std::uint32_t i = 0; i < lexicon_.actions.size(); ++i) {
    const ScannerRule& rule = lexicon_.scanner.rules[i];
    budget.spend(4);
    if (std::ranges::binary_search(rule.conditions, mode) && matches_empty(rule.pattern)) {
      return Token{i, text.size(), text.size()};
    }
  }
  return std::nullopt;
}

std::optional<Token> Lexer::match(std::string_view text, std::size_t start, Condition mode,
                                  Budget& budget) {
  LazyDfa& dfa = machines_->dfa;
  Token best{rejecting, start, start};
  const bool at_line_start = start == 0 || text[start - 1] == '\n';
  StateId state = dfa.start(entry_of(mode, at_line_start), budget);
  std::size_t at = start;
  while (at < text.size() && state != Dfa::dead) {
    state = dfa.next(state, text[at++], budget);
    const Label rule = at == text.size() ? dfa.final_label(state) : dfa.label(state);
    if (rule != rejecting) best = {rule, start, at};
  }
  budget.spend(4 + at - start);

  for (const std::uint32_t rule : machines_->modes[mode].lazy_rules) {
    const auto end = machines_->lazy_rules[rule]->match_end(text, start, budget);
    if (end > best.end || (end == best.end && rule < best.rule)) best = {rule, start, *end};
  }
  if (best.rule == rejecting) {
    for (const std::uint32_t rule : machines_->modes[mode].empty_rules) {
      if (lexicon_.scanner.rules[rule].line_start && !at_line_start) continue;
      const auto next = machines_->followers.find(rule);
      if (next == machines_->followers.end() || next->second.match_end(text, start, budget)) {
        return Token{rule, start, start};
      }
    }
    return std::nullopt;
  }
  if (best.end == text.size()) best = match_through_end(text, start, mode, budget).value_or(best);
  if (lexicon_.scanner.rules[best.rule].trailing) {
    const std::string_view matched = text.substr(start, best.end - start);
    best.end = start + machines_->contexts.token_length(best.rule, matched, budget);
  }
  return best;
}

bool Lexer::change_modes(std::uint32_t rule, ModeStack& modes) const {
  modes.back() = lexicon_.scanner.rules[rule].switch_to.value_or(modes.back());
  for (const auto [kind, mode] : lexicon_.actions[rule].mode_changes) {
    if (kind != ModeChange::Kind::push) modes.pop_back();
    if (kind != ModeChange::Kind::pop) modes.push_back(mode);
    if (modes.empty()) return false;
  }
  return true;
}

LexedText Lexer::read(std::string_view text, Budget& budget) {
  LexedText result;
  const std::size_t room = std::min<std::size_t>(text.size() + 1, 32);
  result.word.reserve(room);
  result.starts.reserve(room);
  result.ends.reserve(room);
  TextPlace token_start;
  const auto fail = [&](std::string cause) {
    result.stop = token_start;
    result.error = std::move(cause);
    return std::move(result);
  };
  const auto note_guess = [&](LexerGuess::Scope scope, std::uint32_t number) {
    const auto found = machines_->guesses.find({scope, number});
    if (found == machines_->guesses.end() || !result.guess.empty()) return;
    result.guess = found->second;
    result.tokens_before_guess = result.word.size();
  };
  ModeStack modes{0};
  std::size_t empty_matches = 0;
  // ANTLR stops without another match once a finished token has reached the end.
  bool tries_end = lexicon_.reads_end;
  for (std::size_t at = 0; at < text.size() || tries_end;) {
    const std::optional<Token> token = at < text.size() ? match(text, at, modes.back(), budget)
                                                        : match_at_end(text, modes.back(), budget);
    if (!token && at == text.size()) return result;
    empty_matches = token && token->end > at ? 0 : empty_matches + 1;
    if (!token || empty_matches > most_empty_matches) return fail("no lexer rule matches here");
    note_guess(LexerGuess::Scope::rule, token->rule);
    if (!change_modes(token->rule, modes)) return fail("the lexer has no mode to return to");
    const TokenAction& action = lexicon_.actions[token->rule];
    if (action.ends_text) return result;
    if (!action.foreign_token.empty()) {
      return fail("the lexer gives " + action.foreign_token + ", which the grammar does not have");
    }
    at = token->end;
    tries_end = lexicon_.reads_end && action.more;
    if (action.more) continue;
    const TextPlace end = advanced(token_start, text, at);
    if (action.terminal) {
      budget.spend(5);
      result.word.push_back(*action.terminal);
      result.starts.push_back(token_start);
      result.ends.push_back(at);
      result.stop = end;
    }
    token_start = end;
  }
  note_guess(LexerGuess::Scope::end_of_text, modes.back());
  if (token_start.offset < text.size()) return fail("the text ends inside this token");
  return result;
}

}  // namespace parsecheck::optimized
