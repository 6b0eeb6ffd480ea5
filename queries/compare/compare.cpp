#include "queries/queries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/answers/as_written.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"
#include "optimized/scanner/lexer.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::size_t shown_rules = 5;
// Once one direction has a word, the other gets only this long.
constexpr std::size_t rounds_for_the_other_direction = 3;
constexpr Seconds time_for_the_other_direction{3};

constexpr std::array directions{"removed", "added"};

struct ComparisonAnswer {
  Comparison result{};
  std::vector<std::string> doubts{};
  Comparison opposite{};  // it has a word if one was found in the other direction too
  std::optional<LexerVerdict> lexers{};
  bool is_same_for_yacc = false;  // yacc's own parsers do not differ on the word
};

// The file's grammar as it is shown, over the shared alphabet.
struct ShownSide {
  ShownSide(const FilePair& pair, std::size_t side)
      : written(pair.files[side]),
        grammar(pair.shared.grammars[side]),
        hidden(grammar.symbol_count()) {
    for (const Symbol symbol : written.grammar.nonterminals()) {
      grammar.names[pair.shared.numbers[side][symbol]] = written.grammar.names[symbol];
      hidden[pair.shared.numbers[side][symbol]] = written.hidden[symbol];
    }
  }

  AsWritten written;
  Grammar grammar;
  std::vector<bool> hidden;
};

// What this side's lexer makes of the witness. Without a text, that is the word itself.
optimized::LexedText read_by(const FilePair& pair, std::size_t side, const Comparison& result) {
  if (!result.text) return {*result.word};
  Budget budget(UINT64_MAX);
  return optimized::Lexer(pair.lexers[side].lexicon, budget).read(*result.text, budget);
}

bool is_same_for_yacc(const FilePair& pair, ComparisonQuery query, const Comparison& result) {
  if (query.conflicts == Conflicts::as_yacc || (!pair.files[0].is_yacc && !pair.files[1].is_yacc)) {
    return false;
  }
  std::array<std::optional<Word>, 2> words;
  std::array<ComparisonQuery, 2> queries{query, query};
  for (const std::size_t side : {0, 1}) {
    if (auto read = read_by(pair, side, result); read.error.empty()) words[side] = read.word;
    if (pair.files[side].is_yacc) queries[side].conflicts = Conflicts::as_yacc;
  }
  const Language first = pair.language(0, queries[0], optimized_grammar_engine());
  const Language second = pair.language(1, queries[1], optimized_grammar_engine());
  query.only = result.accepted_by;
  return !excess_in({&first, &second}, words, pair.question(query));
}

ComparisonAnswer answer_about(const FilePair& pair, const ComparisonQuery& query,
                              const GrammarEngine& engine) {
  const auto compare = query.of_texts ? compare_texts : compare_words;
  ComparisonAnswer answer;
  if (pair.has_lexers) answer.lexers = verdict_on_lexers(pair);
  try {
    const Comparison result = compare(pair, query, engine);
    answer.doubts = doubts_about(pair, query, result);
    answer.result = result;
    if (!result.word) return answer;
    answer.is_same_for_yacc = is_same_for_yacc(pair, query, result);
    if (query.only) return answer;
    ComparisonQuery other = query;
    other.only = 1 - result.accepted_by;
    other.limits.rounds = rounds_for_the_other_direction;
    other.limits.deadline =
        Deadline(std::min(query.limits.deadline.left(), time_for_the_other_direction));
    Comparison opposite = compare(pair, other, engine);
    if (!opposite.word || !doubts_about(pair, other, opposite).empty()) return answer;
    answer.opposite = std::move(opposite);
    if (answer.doubts.empty()) return answer;
    // Only this word is sure, and it need not be a shortest one.
    answer.result = std::exchange(answer.opposite, {});
    answer.result.checked_up_to = result.checked_up_to;
    answer.doubts.clear();
    answer.is_same_for_yacc = is_same_for_yacc(pair, query, answer.result);
  } catch (const OutOfBudget&) {
    if (!answer.result.word) warn("a grammar is too large for this engine to build its parser");
  }
  return answer;
}

// Lexers whose code we do not follow may differ in it, or be the same in spite of their rules.
const char* lexer_verdict(const FilePair& pair, const LexerVerdict& verdict) {
  if (!pair.lexers[0].warnings.empty() || !pair.lexers[1].warnings.empty()) return "undecided";
  return verdict.equal ? "equal" : verdict.text ? "different" : "undecided";
}

const char* verdict_of(const ComparisonQuery& query, const Comparison& result) {
  if (result.because) return query.only ? "included" : "equal";
  return result.word ? "different" : "undecided";
}

Json witness_to_json(const FilePair& pair, const ComparisonAnswer& answer) {
  const Comparison& result = answer.result;
  const auto word_of = [&](const Comparison& each) {
    return word_to_json(pair.shared.grammars[each.accepted_by], *each.word);
  };
  Json json{{"word", word_of(result)},
            {"accepted_by", result.accepted_by},
            {"shortest", result.is_shortest()},
            {"removed", nullptr},
            {"added", nullptr}};
  if (result.text) json["text"] = *result.text;
  for (const Comparison* each : {&result, &answer.opposite}) {
    if (!each->word || each->trees) continue;
    const std::string key = directions.at(each->accepted_by);
    json[key] = word_of(*each);
    if (each->text) json[key + "_text"] = *each->text;
  }
  for (const std::size_t side : {0, 1}) {
    if (!result.trees) break;
    json["trees"].push_back(
        Json::parse(tree_to_json_text(pair.shared.grammars[side], (*result.trees)[side])));
  }
  if (answer.is_same_for_yacc) json["same_for_yacc"] = true;
  return json;
}

Json to_json(const FilePair& pair, const ComparisonQuery& query, const ComparisonAnswer& answer) {
  const Comparison& result = answer.result;
  Json json = {{"verdict", verdict_of(query, result)}};
  if (result.because) json["because"] = *result.because;
  if (result.word) json.update(witness_to_json(pair, answer));
  if (result.equal_without_precedence) json["equal_without_precedence"] = true;
  if (!answer.doubts.empty()) {
    json = {{"verdict", "undecided"},
            {"checked_up_to", nullptr},
            {"as_modelled", json},
            {"unmodelled", answer.doubts}};
  } else if (!result.because) {
    json["checked_up_to"] = result.checked_up_to ? Json(*result.checked_up_to) : Json();
  }
  if (answer.lexers) json["lexers"] = lexer_verdict(pair, *answer.lexers);
  return json;
}

// The rules in the word's tree that the other grammar lacks.
std::string show_cause(const FilePair& pair, std::size_t side, const Tree& tree) {
  const ShownSide ours(pair, side);
  std::vector<std::string> shown;
  for (const RuleId rule : rules_not_in(ours.grammar, ShownSide(pair, 1 - side).grammar)) {
    if (std::ranges::count(tree.rules, rule) == 0 || ours.written.is_link(rule)) continue;
    const Construct construct = ours.written.construct(rule);
    const std::string line =
        construct.text + (construct.line == 0 ? "" : fmt::format("  (line {})", construct.line));
    if (std::ranges::count(shown, line) == 0) shown.push_back(line);
  }
  return shown.size() > shown_rules ? "" : fmt::format("{}", fmt::join(shown, "\n"));
}

std::string show_rejection(const FilePair& pair, const ComparisonQuery& query,
                           const Comparison& result) {
  const std::size_t side = 1 - result.accepted_by;
  const optimized::LexedText read = read_by(pair, side, result);
  const std::size_t stop =
      pair.language(side, query, optimized_grammar_engine()).parse(read.word, 0).error_at;
  if (!read.error.empty()) return fmt::format("column {}: {}", read.stop.column, read.error);
  if (stop == read.word.size()) return "the end";
  // Without a text, the token is called as the word above has it.
  const Grammar& grammar = pair.shared.grammars[result.text ? side : result.accepted_by];
  return fmt::format("token {} ({})", stop + 1, show_symbol(grammar, read.word[stop]));
}

std::vector<Field> difference_fields(const FilePair& pair, const ComparisonQuery& query,
                                     const Comparison& result) {
  const std::size_t side = result.accepted_by;
  std::vector<Field> fields;
  if (result.text) fields.push_back({"text", pasteable(*result.text)});
  fields.push_back({"word", show_word(pair.shared.grammars[side], *result.word)});
  if (result.trees) {
    for (const std::size_t each : {0, 1}) {
      const ShownSide shown(pair, each);
      fields.push_back({each == 0 ? "old tree" : "new tree",
                        show_tree(shown.grammar, (*result.trees)[each], shown.hidden)});
    }
    return fields;
  }
  fields.push_back({"accepted", "by " + pair.paths[side]});
  fields.push_back({"rejected", fmt::format("by {}, at {}", pair.paths[1 - side],
                                            show_rejection(pair, query, result))});
  const Language language = pair.language(side, query, optimized_grammar_engine());
  for (const Tree& tree : language.parse(*result.word, 1).trees) {
    if (auto cause = show_cause(pair, side, tree); !cause.empty())
      fields.push_back({"through", cause});
  }
  if (pair.holds_error(result)) {
    fields.push_back({"note",
                      "the word has the error token, which no input contains: the grammars recover "
                      "differently"});
  }
  return fields;
}

std::string headline(const ComparisonQuery& query, const Comparison& result) {
  const std::string verdict = verdict_of(query, result);
  if (result.because) {
    return coloured(verdict, Colour::green) + ": " +
           (query.only ? fmt::format("nothing was {}, since ", directions.at(*query.only)) : "") +
           *result.because;
  }
  if (result.word) {
    return coloured(verdict, Colour::red) +
           (result.is_shortest() ? ", and no shorter word shows it" : "");
  }
  const std::string extent =
      query.only ? fmt::format("; nothing was {} among the words", directions.at(*query.only))
                 : "; they agree on every word";
  return coloured(verdict, Colour::yellow) + ": neither a difference nor a proof was found" +
         (result.checked_up_to ? extent + " of up to " + counted(*result.checked_up_to, "token")
                               : "");
}

void print(const FilePair& pair, const ComparisonQuery& query, const ComparisonAnswer& answer) {
  const Comparison& result = answer.result;
  std::vector<Field> fields;
  if (result.word) fields = difference_fields(pair, query, result);
  if (answer.is_same_for_yacc) {
    fields.push_back(
        {"note",
         "this needs a choice at a conflict that yacc would not make; --conflicts yacc "
         "compares the parsers that yacc builds"});
  }
  if (!answer.doubts.empty()) {
    fmt::print("{}, but as modelled ", coloured("undecided", Colour::yellow));
    fields.push_back({"unmodelled", fmt::format("{}", fmt::join(answer.doubts, "\n"))});
  }
  if (result.equal_without_precedence) {
    fields.push_back(
        {"note", "each derives the other's rules, so they can differ only by precedence"});
  }
  if (!result.word && !query.of_texts && answer.lexers && !answer.lexers->equal) {
    const auto& text = answer.lexers->text;
    fields.push_back({"note", fmt::format("this is about tokens; the lexer rules {}, and --text "
                                          "compares them too",
                                          text ? "differ on " + pasteable(*text) : "may differ")});
  }
  fmt::print("{}\n{}", headline(query, result), printable(show_fields(fields)));
  if (answer.opposite.word && !answer.opposite.trees) {
    fmt::print("\n{}", printable(show_fields(difference_fields(pair, query, answer.opposite))));
  }
}

}  // namespace

Exit print_comparison(const FilePair& pair, const ComparisonQuery& query,
                      const Settings& settings) {
  const ComparisonAnswer answer = answer_about(pair, query, settings.grammar_engine());
  if (settings.json) {
    print_json(to_json(pair, query, answer));
  } else {
    print(pair, query, answer);
  }
  if (!answer.doubts.empty()) return Exit::undecided;
  return answer.result.because ? Exit::holds : answer.result.word ? Exit::finding : Exit::undecided;
}

}  // namespace parsecheck::queries
