// Judges a parser generator on a grammar with operators. The expansion to plain rules screens the
// answers, and the reference, which expands nothing, confirms an accusation.

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "optimized/ebnf/expansion.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/ebnf/ebnf.hpp"
#include "oracle/parser/expected.hpp"
#include "oracle/parser/judges.hpp"
#include "reference/ebnf/ebnf.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_per_ebnf_case = 300'000'000;
constexpr std::uint64_t steps_per_ebnf_word = 100'000'000;

struct EbnfTruth {
  EbnfVerdict verdict{};
  std::map<std::string, EbnfTree> trees{};  // by their text
  bool has_every_tree = false;
  bool has_too_many_derivations = false;
  std::optional<ExpectedTokens> expected{};
};

// Our own answers about the words of one grammar.
class EbnfTruths {
 public:
  EbnfTruths(const ExpressionGrammar& grammar, Rigor rigor, Budget& budget)
      : grammar_(grammar),
        rigor_(rigor),
        plain_(optimized::expanded(grammar, ListRecursion::left, budget)),
        parse_(optimized_grammar_engine().chart_parser(plain_, budget)) {}
  EbnfTruths(const EbnfTruths&) = delete;

  EbnfTruth about(const Word& word, bool lists_trees, Budget& budget) const {
    const ParseResult result = parse_(word, lists_trees ? max_compared_trees + 1 : 1, budget);
    EbnfTruth truth{.verdict = {result.accept, result.error_at},
                    .has_every_tree = result.count == std::to_string(result.trees.size()),
                    .has_too_many_derivations = result.trees.size() > max_compared_trees};
    const bool confirms = rigor_ == Rigor::confirming;
    if (confirms) truth.verdict = reference::ebnf_verdict(grammar_, word, budget);
    for (const Tree& tree : result.trees) {
      EbnfTree folded = optimized::without_helpers(grammar_, plain_, tree);
      if (confirms && !reference::is_ebnf_tree(grammar_, folded, word, budget)) continue;
      std::string text = show_ebnf_tree(grammar_, folded);
      truth.trees.emplace(std::move(text), std::move(folded));
    }
    return truth;
  }

  // For a rejected word. The reference tries each terminal after the prefix.
  ExpectedTokens expected_in(const Word& word, const EbnfVerdict& verdict, Budget& budget) const {
    if (rigor_ == Rigor::fast) {
      return expected_tokens(plain_, parse_, word, parse_(word, 0, budget), budget);
    }
    ExpectedTokens right{word};
    right.prefix.resize(verdict.error_at);
    if (reference::ebnf_verdict(grammar_, right.prefix, budget).accept) right.names.insert("");
    for (const Symbol terminal : plain_.terminals()) {
      Word longer = right.prefix;
      longer.push_back(terminal);
      const auto [accept, error_at] = reference::ebnf_verdict(grammar_, longer, budget);
      if (accept || error_at == longer.size()) right.names.insert(plain_.names[terminal]);
    }
    return right;
  }

 private:
  const ExpressionGrammar& grammar_;
  Rigor rigor_;
  Grammar plain_;
  WordParser parse_;
};

class EbnfJudge {
 public:
  EbnfJudge(const EbnfCase& subject, Adapter& adapter, const EbnfClaims& claims,
            Examination& examination)
      : grammar_(subject.grammar),
        words_(subject.inputs),
        adapter_(adapter),
        claims_(claims),
        examination_(examination) {}

  void run(Rigor rigor) {
    if (const auto reason = claims_.why_not_sent(grammar_, budget_)) {
      examination_.record(Skip{std::string(*reason)});
    } else if (has_built() && !words_.empty() && !judge_words(rigor)) {
      examination_.record(Skip{"none of the words could be judged"});
    }
  }

 private:
  static Mismatch wrong(Defect kind, std::string expected, std::string got) {
    return {.expected = std::move(expected), .got = std::move(got), .kind = kind};
  }

  bool has_built() {
    const Reply reply =
        adapter_.ask({{"op", "grammar"}, {"grammar", ebnf_grammar_to_json(grammar_)}});
    const std::optional<bool> built = has_built_parser(reply.root(), examination_);
    if (built == false) examination_.record(judge_refusal(reply.root()));
    return built == true;
  }

  Outcome judge_refusal(const JsonField& reply) {
    const bool is_conflict = reply["status"].text() == "conflict";
    const ParserClaims& parser = claims_.parser;
    if (!parser.grammar_class.is_general() &&
        (is_conflict || parser.builds_some || !claims_.is_likely_built(grammar_, budget_))) {
      return Skip{"the tool built no parser, which its own expansion of operators may justify"};
    }
    return wrong_refusal(reply, "a parser: the grammar is " + parser.grammar_class.title(parser.k));
  }

  // True if some word was judged.
  bool judge_words(Rigor rigor) {
    auto& tally = examination_.counts["words"];
    const EbnfTruths truths(grammar_, rigor, budget_);
    std::vector<std::pair<std::size_t, EbnfTruth>> asked;
    Json listed = Json::array();
    for (std::size_t input = 0; input < words_.size(); ++input) {
      auto truth = within(steps_per_ebnf_word, [&](Budget& budget) {
        EbnfTruth known = truths.about(words_[input], wants_all_trees(), budget);
        if (claims_.parser.expected && !known.verdict.accept) {
          known.expected = truths.expected_in(words_[input], known.verdict, budget);
        }
        return known;
      });
      if (!truth || truth->has_too_many_derivations) {
        ++tally[truth ? "skipped: too many trees" : "skipped: out of budget"];
        continue;
      }
      asked.emplace_back(input, std::move(*truth));
      listed.push_back(ebnf_word_to_json(grammar_, words_[input]));
    }
    if (asked.empty()) return false;
    const Reply reply = adapter_.ask(
        {{"op", "parse"}, {"words", std::move(listed)}, {"max_trees", max_listed_trees}});
    const std::vector<JsonField> results = results_of(reply.root(), asked.size(), "word");
    bool judged = false;
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const auto& [input, truth] = asked[i];
      Outcome outcome = judge_result(words_[input], truth, results[i]);
      if (const auto* skip = std::get_if<Skip>(&outcome)) {
        ++tally["skipped: " + skip->reason];
        continue;
      }
      judged = true;
      ++tally[truth.verdict.accept ? "sentences" : "non-sentences"];
      examination_.record(std::move(outcome), input);
    }
    return judged;
  }

  // Only trees differ from those of plain rules. The rest is judged by the same function.
  Outcome judge_result(const Word& word, const EbnfTruth& truth, const JsonField& result) {
    const auto [accept, error_at] = truth.verdict;
    Outcome outcome = judge_word(terminals_, word, {.accept = accept, .error_at = error_at}, result,
                                 without_trees_, true);
    if (auto* mismatch = std::get_if<Mismatch>(&outcome); mismatch && !truth.trees.empty()) {
      mismatch->expected += ", as " + clipped(truth.trees.begin()->first, 300);
    }
    if (truth.expected && std::holds_alternative<Agree>(outcome)) {
      ++examination_.counts["expected tokens"]["compared"];
      return judge_expected(terminals_, *truth.expected, result);
    }
    const bool has_trees = accept && claims_.parser.trees != ParserClaims::Trees::none;
    return has_trees && std::holds_alternative<Agree>(outcome) ? judge_trees(word, truth, result)
                                                               : outcome;
  }

  // Several derivations may give one tree, as in a? a?, so a repeated tree is no defect.
  Outcome judge_trees(const Word& word, const EbnfTruth& truth, const JsonField& result) {
    const auto field = result.find("trees");
    if (!field && !wants_all_trees()) {
      // Reductions number the rules of the tool's own expansion, which we do not know.
      if (result.find("reductions")) return Agree{};
      throw result.error("an accepted word needs \"trees\"");
    }
    std::set<std::string> right;
    for (const auto& [text, tree] : truth.trees) right.insert(text);
    const std::string expected = (truth.has_every_tree ? "" : "at least ") + listing(right);
    const std::vector<JsonField> listed = field ? field->items() : std::vector<JsonField>{};
    std::set<std::string> offered;
    for (const JsonField& each : listed) {
      const auto tree = ebnf_tree_from_json(grammar_, each.value());
      const std::string text = tree ? show_ebnf_tree(grammar_, *tree) : to_line(each.value());
      if (!offered.insert(text).second) continue;
      if (!tree || !reference::is_ebnf_tree(grammar_, *tree, word, budget_)) {
        return wrong(Defect::wrong_tree, expected,
                     clipped(text, 300) + ", which is no tree of the word");
      }
    }
    const bool lacks_one =
        wants_all_trees() && truth.has_every_tree && !std::ranges::includes(offered, right);
    if (!offered.empty() && !lacks_one) return Agree{};
    if (listed.size() >= max_listed_trees) return Skip{"too many repeated trees"};
    return wrong(Defect::lost_tree, expected, listing(offered));
  }

  static std::string listing(const std::set<std::string>& trees) {
    std::string text = counted(trees.size(), "tree");
    std::size_t shown = 0;
    for (const std::string& tree : trees) {
      if (shown++ == 4) return text + "\n…";
      text += (trees.size() == 1 ? ": " : "\n") + clipped(tree, 300);
    }
    return text;
  }

  bool wants_all_trees() const { return claims_.parser.trees == ParserClaims::Trees::all; }

  const ExpressionGrammar& grammar_;
  const std::vector<Word>& words_;
  Adapter& adapter_;
  const EbnfClaims& claims_;
  Examination& examination_;
  Budget budget_{steps_per_ebnf_case};
  const Grammar terminals_ = terminals_alone(grammar_);
  const ParserClaims without_trees_{.k = claims_.parser.k, .errors = claims_.parser.errors};
};

}  // namespace

void judge_tool(const EbnfCase& subject, Adapter& adapter, const EbnfClaims& claims, Rigor rigor,
                Examination& examination) {
  EbnfJudge(subject, adapter, claims, examination).run(rigor);
}

// Only what the finding is about, so that a reproducer asserts no more than it has to.
Json right_answer_for(const EbnfCase& subject, const EbnfClaims& claims, Defect kind) {
  Json right = Json::object();
  if (claims.parser.grammar_class.is_general() || kind == Defect::refuses_supported ||
      !subject.inputs.empty()) {
    right["status"] = "ok";
  }
  if (subject.inputs.size() != 1) return right;
  Budget budget(steps_per_ebnf_case);
  const EbnfTruths truths(subject.grammar, Rigor::confirming, budget);
  const EbnfTruth truth = truths.about(subject.inputs[0], true, budget);
  right["accept"] = truth.verdict.accept;
  if (kind == Defect::wrong_expected) {
    right["expected"] = truths.expected_in(subject.inputs[0], truth.verdict, budget).names;
  }
  if (kind == Defect::wrong_error_position) right["error_at"] = truth.verdict.error_at;
  if ((kind == Defect::wrong_tree || kind == Defect::lost_tree) && truth.has_every_tree) {
    for (const auto& [text, tree] : truth.trees) {
      right["trees"].push_back(ebnf_tree_to_json(subject.grammar, tree));
    }
  }
  return right;
}

}  // namespace parsecheck
