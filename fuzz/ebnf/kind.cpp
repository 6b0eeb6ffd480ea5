// A parser generator that lists "operators" gets these cases beside those with plain rules.

#include "formats/ebnf/case.hpp"
#include "fuzz/ebnf/ebnf.hpp"
#include "fuzz/parser/given_file.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/proved/questions.hpp"

namespace parsecheck {
namespace {

// Unlike `tidied`, this lets each rule keep its name.
ExpressionGrammar with_reached_rules(const ExpressionGrammar& grammar) {
  ExpressionGrammar reached = tidied(grammar);
  reached.names[0] = grammar.names[grammar.start];
  std::vector<std::uint32_t> origins{grammar.start};
  for (std::size_t rule = 0; rule < origins.size(); ++rule) {
    const auto before = nodes_of(grammar.bodies[origins[rule]]);
    const auto after = nodes_of(reached.bodies[rule]);
    for (std::size_t i = 0; i < after.size(); ++i) {
      if (after[i]->number != origins.size() || reached.is_terminal(after[i]->number)) continue;
      reached.names[origins.size()] = grammar.names[before[i]->number];
      origins.push_back(before[i]->number);
    }
  }
  return reached;
}

// The file's rules with those of its operators that the tool lists, if it may be sent them.
std::optional<ExpressionGrammar> given_operators(const GrammarFile& file, const Given& given,
                                                 const EbnfClaims& claims) {
  std::optional<ExpressionGrammar> grammar = grammar_as_written(file);
  if (!grammar) return std::nullopt;
  grammar = with_only(claims.operators, with_reached_rules(*grammar));
  if (operators_in(*grammar).empty()) return std::nullopt;
  Grammar named{.names = grammar->names};
  make_names_plain(named);
  grammar->names = named.names;
  const auto reason = within(10 * steps_to_classify, [&](Budget& budget) {
                        return claims.why_not_sent(*grammar, budget);
                      }).value_or("the grammar is too large to tell whether the tool takes it");
  if (!reason) return grammar;
  given.warn("the operators are written out as plain rules: " + std::string(*reason));
  return std::nullopt;
}

void keep_given_operators(Promise& plain, const EbnfClaims& claims) {
  plain.read_given = [=](const Given& given) -> Case {
    const GrammarFile file = read_given_grammar(given, claims.parser);
    const Word word = read_given_word(given, file);
    const GrammarCase written_out = plain_given_case(file.grammar, word, given, claims.parser);
    // Bodies cannot have precedence, and without it the tool would report a conflict.
    if (!written_out.grammar.precedence.empty()) return written_out;
    const auto grammar = given_operators(file, given, claims);
    if (!grammar) return written_out;
    Random random(0);
    return word.empty() ? with_covering_words(*grammar, random) : EbnfCase{*grammar, {word}};
  };
  plain.relatives = [=](const Given& given) {
    const GrammarFile file = read_given_grammar(given, claims.parser);
    GivenFamily family = plain_given_family(file.grammar, given, claims.parser);
    if (const auto grammar = given_operators(file, given, claims)) {
      const std::vector<Strategy> more = strategies_around(*grammar, claims);
      family.strategies.insert(family.strategies.begin(), more.begin(), more.end());
    }
    return family;
  };
}

std::vector<Promise> ebnf_promises(const JsonField& hello) {
  const auto claims = hello["kind"].text() == "parser" ? EbnfClaims::from(hello) : std::nullopt;
  if (!claims) return {};
  std::vector<Promise> promises = kind_of(typeid(GrammarCase)).promises(hello);
  keep_given_operators(promises.front(), *claims);
  promises.push_back(typed_promise<EbnfCase>(*claims));
  return promises;
}

}  // namespace

CaseKind ebnf_kind() {
  CaseKind kind = typed_kind<EbnfCase, ebnf_case_from_json>("ebnf", {"grammar", "operators"});
  kind.rule_count = [](const Case& subject) { return as<EbnfCase>(subject).grammar.bodies.size(); };
  add_campaign<EbnfEnumerator>(kind, ebnf_checks, random_ebnf_case, mutated_ebnf_case);
  kind.size = [](const Case& subject) {
    std::size_t size = 0;
    for (const Expression& body : as<EbnfCase>(subject).grammar.bodies) size += size_of(body);
    return size;
  };
  kind.promises = ebnf_promises;
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    const Source source{"hello", {}};
    request["right"] =
        right_answer_for(as<EbnfCase>(subject), {ParserClaims::from({request["hello"], source})},
                         defect_named(request["kind"].get<std::string>()).value_or(Defect::crash));
  };
  kind.proofs = ebnf_proofs();
  return kind;
}

}  // namespace parsecheck
