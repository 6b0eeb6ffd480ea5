#include "oracle/proved/questions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/expression/json.hpp"
#include "formats/json/grammar.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/parse/compare.hpp"
#include "oracle/proved/certificates.hpp"

namespace parsecheck {
namespace {

ProvedVerdict proved_verdict_in(const Grammar& grammar, const JsonField& result) {
  if (is_past_a_limit(result)) throw NoReply(Skip{"past a limit of the proved program"});
  ProvedVerdict verdict{result["accept"].boolean()};
  const auto at = result.find("error_at");
  if (!at) return verdict;
  verdict.error_at = at->number();
  const Json& names = result["expected"].value();
  for (const Symbol terminal : grammar.terminals()) {
    const auto is_it = [&](const Json& name) { return name == grammar.names[terminal]; };
    if (std::ranges::any_of(names, is_it)) verdict.expected.push_back(terminal);
  }
  return verdict;
}

struct ExpansionSize {
  std::size_t parts = 0;
  std::size_t rounds = 0;

  void add(const Expression& node) {
    parts += 1 + node.text.size();
    rounds += node.max == Expression::unbounded ? node.min : node.max;
    for (const Expression& part : node.parts) add(part);
  }
};

std::string show_table_gap(const Grammar& grammar, const JsonField& reply) {
  const auto state = reply.find("state");
  if (!state) return "the checker does not accept its items";
  const std::string& name = reply["on"].text();
  const auto symbol =
      static_cast<Symbol>(std::ranges::find(grammar.names, name) - grammar.names.begin());
  const bool at_end = symbol == grammar.symbol_count();
  std::string move = at_end || grammar.is_terminal(symbol) ? "shift" : "have a goto";
  if (reply.find("accept")) move = "accept";
  if (const auto rule = reply.find("rule"); rule && rule->number() < grammar.rule_count()) {
    move = fmt::format("reduce by rule {}, {},", rule->number(),
                       show_rule(grammar, static_cast<RuleId>(rule->number())));
  }
  return fmt::format("state {} does not {} {}", state->number(), move,
                     at_end ? "at the end" : "on " + show_symbol(grammar, symbol));
}

}  // namespace

std::size_t longest_recognized_by(const ExpressionGrammar& grammar) {
  ExpansionSize size;
  for (const Expression& body : grammar.bodies) size.add(body);
  if (size.parts + size.rounds > 600) throw NoReply(Skip{"the grammar is too large to recompute"});
  return std::min(longest_recognized, 2000 / (1 + size.rounds));
}

std::vector<ProvedVerdict> proved_verdicts(Prover& prover, const Grammar& grammar,
                                           const std::vector<Word>& words) {
  Json request = {{"words", Json::array()}};
  for (const Word& word : words) request["words"].push_back(word_to_json(grammar, word));
  const Reply reply = prover.ask("parse", std::move(request));
  std::vector<ProvedVerdict> verdicts;
  for (const JsonField& result : results_of(reply.root(), words.size(), "word")) {
    verdicts.push_back(proved_verdict_in(grammar, result));
  }
  return verdicts;
}

Difference compare_rejections(const Grammar& grammar, const ProvedVerdict& proved,
                              const ParseResult& got) {
  if (!proved.error_at || got.accept) return std::nullopt;
  if (proved.error_at == got.error_at && proved.expected == got.expected) return std::nullopt;
  return Mismatch{show_parse_error(grammar, *proved.error_at, proved.expected),
                  show_parse_error(grammar, got.error_at, got.expected)};
}

std::optional<Confirmation> confirm_error(const Grammar& grammar, const ProvedVerdict& proved,
                                          std::string_view expected) {
  for (const std::string_view start :
       {"an error at ", "rejected, with an error at ", "rejected at "}) {
    if (!expected.starts_with(start)) continue;
    if (proved.accept) return Confirmation::settled(false, "the word is a sentence");
    if (!proved.error_at) return std::nullopt;
    std::size_t at = 0;
    const char* rest = std::from_chars(expected.begin() + start.size(), expected.end(), at).ptr;
    const bool lists_tokens = std::string_view(rest, expected.end()).starts_with(", expecting ");
    const std::string truth = show_parse_error(grammar, *proved.error_at, proved.expected);
    return Confirmation::settled(lists_tokens ? expected == truth : at == proved.error_at,
                                 "the word has " + truth);
  }
  return std::nullopt;
}

Completeness completeness_of(Prover& prover, const Grammar& grammar, Json table) {
  Json request;
  request["table"] = std::move(table);
  const Reply reply = prover.ask("check-complete", std::move(request));
  const JsonField root = reply.root();
  if (root["valid"].boolean()) return {.is_deterministic = root["deterministic"].boolean()};
  Completeness result{show_table_gap(grammar, root)};
  if (const auto word = root.find("word")) result.lost = word_from_json(grammar, *word);
  return result;
}

std::optional<std::string> language_fault(Prover& prover, const Dfa& dfa, const Regex& regex,
                                          Budget& budget) {
  constexpr std::uint64_t steps_per_pair = 2000;  // of a state and the regex's marks
  Json request;
  request["dfa"] = dfa_to_json(dfa, budget);
  request["tree"] = expression_tree(regex);
  request["max_pairs"] = budget.left() / steps_per_pair;
  const Reply reply = prover.ask("check-language", std::move(request));
  if (is_past_a_limit(reply.root())) throw OutOfBudget();
  if (reply.root()["valid"].boolean()) return std::nullopt;
  const auto bytes = reply.root().find("bytes");
  if (!bytes) return "the checker does not accept its certificate";
  std::string text;
  for (const JsonField& byte : bytes->items()) text += static_cast<char>(byte.number());
  return "they differ on " + clipped(show_text(text), 300);
}

}  // namespace parsecheck
