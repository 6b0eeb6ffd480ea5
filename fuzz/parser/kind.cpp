#include "formats/grammar/grammar_file.hpp"
#include "formats/grammar/word_reader.hpp"
#include "formats/json/grammar.hpp"
#include "formats/parser/case.hpp"
#include "fuzz/parser/checks.hpp"
#include "fuzz/parser/given_file.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/parser/sentences.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/parser/expected.hpp"
#include "oracle/parser/judges.hpp"
#include "oracle/parser/parser.hpp"

namespace parsecheck {
namespace {

// Warns of rules that no derived word will use, and refuses a grammar that has no others.
void check_word_lengths(const Grammar& grammar, const Given& given) {
  const Sentences sentences(grammar);
  std::size_t useful = 0;
  std::size_t too_long = 0;
  for (const RuleId rule : grammar.rule_ids()) {
    if (!sentences.is_useful(rule)) continue;
    ++useful;
    if (!sentences.using_rule(rule, longest_given_word)) ++too_long;
  }
  if (too_long == 0) return;
  const std::string limit = "more than " + counted(longest_given_word, "token");
  if (too_long == useful) {
    throw InputError(given.language + ": every sentence has " + limit +
                     ", so none can be derived; give one to `" + own_name() + " shrink`");
  }
  given.warn("no word covers " + counted(too_long, "rule") + " whose sentences have " + limit);
}

std::vector<Promise> parser_promises(const JsonField& hello) {
  if (hello["kind"].text() != "parser") return {};
  const ParserClaims claims = ParserClaims::from(hello);
  Promise promise = typed_promise<GrammarCase>(claims);
  promise.read_given = [=](const Given& given) {
    const GrammarFile file = read_given_grammar(given, claims);
    return plain_given_case(file.grammar, read_given_word(given, file), given, claims);
  };
  promise.relatives = [=](const Given& given) {
    return plain_given_family(read_given_grammar(given, claims).grammar, given, claims);
  };
  promise.fitted = [=](const Case& subject) { return fitted(as<GrammarCase>(subject), claims); };
  promise.lookahead = claims.k;
  return {promise};
}

// Only what the finding is about, so that a reproducer asserts no more than it has to.
Json right_answer(const GrammarCase& subject, const ParserClaims& claims, Defect kind) {
  const Grammar& grammar = subject.grammar;
  const GrammarEngine& engine = confirming_engine();
  Budget budget(300'000'000);
  const bool reduced = !has_feature(grammar, Feature::useless_symbols, engine, budget);
  Json right = Json::object();
  if (kind == Defect::missed_conflict) return {{"status", "conflict"}};
  // Tools differ on some conflicts, so after a crash or a hang any verdict will do.
  const bool must_build =
      claims.builds_some ? !subject.inputs.empty() : claims.builds(grammar, engine, budget);
  if (!must_build) return right;
  right["status"] = "ok";
  if (subject.inputs.size() != 1) return right;

  const WordParser parse = grammar.precedence.empty()
                               ? engine.parser(grammar, budget)
                               : engine.table_parser(grammar, claims.table_method(), budget);
  const ParseResult truth = parse(subject.inputs[0], max_compared_trees, budget);
  right["accept"] = truth.accept;
  if (kind == Defect::accepts_non_sentence || kind == Defect::rejects_sentence ||
      kind == Defect::crash || kind == Defect::hang) {
    return right;
  }
  if (kind == Defect::wrong_expected) {
    right["expected"] = expected_tokens(grammar, parse, subject.inputs[0], truth, budget).names;
  }
  if (!truth.accept && claims.errors && reduced) right["error_at"] = truth.error_at;
  if (truth.accept && truth.count == std::to_string(truth.trees.size())) {
    for (const Tree& tree : truth.trees) {
      if (tree.rules.size() >= max_json_depth / 2) throw OutOfBudget{};  // too deep to be sent
      right["trees"].push_back(parse_json({"a tree", tree_to_json_text(grammar, tree)}));
    }
  }
  return right;
}

}  // namespace

GrammarFile read_given_grammar(const Given& given, const ParserClaims& claims) {
  GrammarFile file = read_grammar(given.language, given.start);
  for (const std::string& warning : file.warnings) given.warn(warning);
  if (file.grammar.lr_type != LrType::lalr) {
    given.warn("the tool builds its own kind of table, so %define lr.type is left out");
    file.grammar.lr_type = LrType::lalr;
  }
  if (!file.grammar.precedence.empty() && !claims.takes_precedence()) {
    given.warn("the tool takes no precedence declarations, so they are left out");
  }
  return file;
}

Word read_given_word(const Given& given, const GrammarFile& file) {
  if (!given.input_file) return word_named(file.grammar, given.inputs, file.aliases);
  return read_word(file.grammar, read_token_file(*given.input_file, file), file.aliases);
}

GrammarCase plain_given_case(const Grammar& grammar, Word word, const Given& given,
                             const ParserClaims& claims) {
  if (word.empty()) check_word_lengths(grammar, given);
  return given_case(grammar, std::move(word), claims);
}

GivenFamily plain_given_family(const Grammar& grammar, const Given& given,
                               const ParserClaims& claims) {
  check_word_lengths(grammar, given);
  if (const std::string reason = why_not_built(grammar, claims); !reason.empty()) {
    given.warn(reason + ", so words are tried only on its parts and variants");
  }
  return {GrammarCase{grammar}, strategies_around(grammar, claims)};
}

CaseKind parser_kind() {
  CaseKind kind = typed_kind<GrammarCase, grammar_case_from_json>("grammar", {"grammar"});
  kind.draw = [](const Case& subject, std::string_view answer) {
    return draw_trees_in(as<GrammarCase>(subject), answer);
  };
  kind.tiniest = [](const Case& subject) { return tiniest_like(as<GrammarCase>(subject)); };
  kind.rule_count = [](const Case& subject) {
    return as<GrammarCase>(subject).grammar.rules.size();
  };
  add_campaign<GrammarEnumerator>(kind, grammar_checks, random_grammar_case, mutated_grammar_case);
  kind.size = [](const Case& subject) { return size_of(as<GrammarCase>(subject).grammar); };
  kind.tool = "parser";
  kind.tool_title = "a parser generator";
  kind.given = {"--grammar", "FILE", "The grammar on which the tool fails"};
  kind.promises = parser_promises;
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    const Source source{"hello", {}};
    request["right"] =
        right_answer(as<GrammarCase>(subject), ParserClaims::from({request["hello"], source}),
                     defect_named(request["kind"].get<std::string>()).value_or(Defect::crash));
  };
  kind.proofs = parser_proofs();
  return kind;
}

}  // namespace parsecheck
