// Judges a parser generator on one case. It sends the grammar and judges the verdict, the sets and
// the table in the reply. If those allow it, it then sends the words and judges each result.

#include "oracle/parser/parser.hpp"

#include <nlohmann/json.hpp>

#include "formats/json/grammar.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/parser/expected.hpp"
#include "oracle/parser/judges.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_per_grammar = 300'000'000;
constexpr std::uint64_t steps_per_word = 50'000'000;
constexpr std::size_t max_completion = 8;
constexpr std::size_t max_completions_asked = 100;

bool reads_past(const JsonField& result, std::size_t position) {
  const auto error_at = result.find("error_at");
  return error_at && error_at->value().is_number_unsigned() && error_at->number() > position;
}

class ParserJudge {
 public:
  ParserJudge(const GrammarCase& subject, Adapter& adapter, const ParserClaims& claims, Rigor rigor,
              Examination& examination)
      : subject_(subject),
        grammar_(subject.grammar),
        words_(subject.inputs),
        adapter_(adapter),
        claims_(claims),
        rigor_(rigor),
        engine_(rigor == Rigor::fast ? optimized_grammar_engine() : confirming_engine()),
        examination_(examination),
        reduced_(!has_feature(grammar_, Feature::useless_symbols, engine_, budget_)) {}

  void run() {
    if (const auto reason = claims_.why_not_sent(grammar_, engine_, budget_)) {
      examination_.record(Skip{std::string(*reason)});
    } else if (judge_grammar() && !words_.empty()) {
      judge_words();
    }
  }

 private:
  struct Question {
    std::size_t input;
    ParseResult truth;
    std::optional<ExpectedTokens> expected;
  };

  // True if the tool has rightly built a parser, and its words are worth asking about.
  bool judge_grammar() {
    const bool should_build = claims_.builds_some || claims_.builds(grammar_, engine_, budget_);
    const Reply reply = adapter_.ask({{"op", "grammar"}, {"grammar", grammar_to_json(grammar_)}});
    const std::optional<bool> status = has_built_parser(reply.root(), examination_);
    if (!status.has_value()) return false;
    const bool built = *status;

    if (claims_.builds_some && !built) {
      examination_.record(Skip{"the tool built no parser, which its class `some` allows"});
    } else if (reduced_) {
      examination_.record(
          judge_status(grammar_, should_build, reply.root(), claims_, engine_, budget_));
      examination_.record(judge_sets(grammar_, reply.root(), claims_.k, engine_, budget_));
    } else if (!built || !should_build) {
      examination_.record(Skip{"useless symbols: the class is not judged"});
    }
    if (!built || !should_build) return false;
    // If the table is wrong, the words would only report the same defect again.
    return !has_wrong_table(reply.root()) && claims_.parses;
  }

  bool has_wrong_table(const JsonField& reply) {
    if (!claims_.has_tables() || (claims_.parses && !reply.find("table"))) return false;
    return judge_table(subject_, reply["table"], claims_, reduced_, engine_, examination_);
  }

  std::vector<Question> questions() {
    const bool wants_all = claims_.trees == ParserClaims::Trees::all;
    const bool ranked = !grammar_.precedence.empty();
    const WordParser parse = ranked
                                 ? engine_.table_parser(grammar_, claims_.table_method(), budget_)
                                 : engine_.parser(grammar_, budget_);
    const std::size_t listed = wants_all || ranked ? max_compared_trees + 1 : 1;
    std::vector<Question> asked;
    for (std::size_t input = 0; input < words_.size(); ++input) {
      std::optional<ExpectedTokens> expected;
      auto truth = within(steps_per_word, [&](Budget& budget) {
        ParseResult result = parse(words_[input], listed, budget);
        // A correct tool may list a token after which precedence or a useless rule leads nowhere.
        if (claims_.expected && !result.accept && reduced_ && !ranked) {
          expected = expected_tokens(grammar_, parse, words_[input], result, budget);
        }
        return result;
      });
      if (!truth) {
        ++examination_.counts["words"]["skipped: out of budget"];
      } else if (truth->trees.size() > max_compared_trees) {
        // An adapter that ignores "max_trees" would take long enough to look hung.
        ++examination_.counts["words"]["skipped: too many trees"];
      } else {
        asked.push_back({input, std::move(*truth), std::move(expected)});
      }
    }
    return asked;
  }

  void judge_words() {
    const std::vector<Question> asked = questions();
    if (asked.empty() || !judge_answers(asked)) {
      examination_.record(Skip{"none of the words could be judged"});
    }
  }

  Reply ask_about(const std::vector<Word>& words) {
    Json listed = Json::array();
    for (const Word& word : words) listed.push_back(word_to_json(grammar_, word));
    return adapter_.ask(
        {{"op", "parse"}, {"words", std::move(listed)}, {"max_trees", max_listed_trees}});
  }

  // A tool that reads past an error often goes on to accept some word that contains the error. That
  // is the same defect, but easier to understand, so we search for such a word. The search is
  // breadth first, and extends only the prefixes that the tool reads to their end.
  void seek_accepted_completion(const Word& prefix) {
    std::vector<Word> level{prefix};
    for (std::size_t added = 0; added <= max_completion && !level.empty(); ++added) {
      const Reply reply = ask_about(level);
      const std::vector<JsonField> results = results_of(reply.root(), level.size(), "word");
      std::vector<Word> longer;
      for (std::size_t i = 0; i < level.size(); ++i) {
        if (const auto accept = results[i].find("accept"); accept && accept->boolean()) {
          examination_.witnesses[Defect::wrong_error_position] =
              GrammarCase{grammar_, {level[i]}, subject_.k};
          return;
        }
        if (!reads_past(results[i], level[i].size() - 1)) continue;
        for (const Symbol next : grammar_.terminals()) {
          if (longer.size() < max_completions_asked) longer.emplace_back(level[i]).push_back(next);
        }
      }
      level = std::move(longer);
    }
  }

  bool judge_answers(const std::vector<Question>& asked) {
    std::vector<Word> words;
    words.reserve(asked.size());
    for (const Question& question : asked) words.push_back(words_[question.input]);
    const Reply reply = ask_about(words);
    const std::vector<JsonField> results = results_of(reply.root(), words.size(), "word");
    bool judged = false;
    auto& tally = examination_.counts["words"];
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const auto& [input, truth, expected] = asked[i];
      Outcome outcome = judge_word(grammar_, words_[input], truth, results[i], claims_, reduced_);
      if (const auto* skip = std::get_if<Skip>(&outcome)) {
        ++tally["skipped: " + skip->reason];
        continue;
      }
      if (claims_.expected && !truth.accept && std::holds_alternative<Agree>(outcome)) {
        ++examination_.counts["expected tokens"]
                             [expected ? "compared" : "skipped: precedence or useless symbols"];
        if (expected) outcome = judge_expected(grammar_, *expected, results[i]);
      }
      judged = true;
      ++tally[truth.accept ? "sentences" : "non-sentences"];
      const auto* mismatch = std::get_if<Mismatch>(&outcome);
      if (mismatch != nullptr && mismatch->kind == Defect::wrong_error_position &&
          rigor_ == Rigor::confirming && asked.size() == 1 && truth.error_at < words[i].size() &&
          reads_past(results[i], truth.error_at)) {
        words[i].resize(truth.error_at + 1);
        seek_accepted_completion(words[i]);
      }
      examination_.record(std::move(outcome), input);
    }
    return judged;
  }

  const GrammarCase& subject_;
  const Grammar& grammar_;
  const std::vector<Word>& words_;
  Adapter& adapter_;
  const ParserClaims& claims_;
  Rigor rigor_;
  const GrammarEngine& engine_;
  Examination& examination_;
  Budget budget_{steps_per_grammar};
  bool reduced_;
};

}  // namespace

void judge_tool(const GrammarCase& subject, Adapter& adapter, const ParserClaims& claims,
                Rigor rigor, Examination& examination) {
  ParserJudge(subject, adapter, claims, rigor, examination).run();
}

}  // namespace parsecheck
