#include "queries/suite/trial.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "fuzz/parser/shrink_word.hpp"

namespace parsecheck {
namespace {

// Each costs the whole timeout, and again for each step of its shrinking.
constexpr std::size_t most_hangs = 3;
constexpr std::size_t runs_per_shrinking = 300;

using Rules = std::set<RuleId>;

class Trier {
 public:
  Trier(const SuiteSource& source, const ParserCommand& command)
      : source_(source), language_(source.language), command_(command) {}

  Trial run(const std::vector<SuiteTest>& tests) {
    const std::vector<Word> failed = failures_among(tests);
    for (const Word& word : failed) {
      for (const Word& part : failing_parts(word)) ++shrunk_[shrunk(part)];
    }
    // Shortest first, so that each cause is shown by its smallest word.
    std::vector<std::pair<Word, std::uint64_t>> words(shrunk_.begin(), shrunk_.end());
    std::ranges::stable_sort(words, {}, [](const auto& entry) { return entry.first.size(); });
    for (const auto& [word, count] : words) report(word, count);
    trial_.finished = !interrupted();
    return trial_;
  }

 private:
  struct Answer {
    std::optional<std::string> text{};
    Difference wrong{};
  };

  const Answer& ask(const Word& word) {
    const auto [entry, is_new] = answers_.try_emplace(word);
    Answer& answer = entry->second;
    if (!is_new || interrupted() || !(answer.text = source_.writer.text_of(word))) return answer;
    const bool is_sentence = language_.contains(word);
    ++runs_;
    answer.wrong = command_.judge(*answer.text, is_sentence);
    if (interrupted()) answer = {};
    if (answer.text && is_sentence && !answer.wrong) proven_.merge(rules_in(word));
    return answer;
  }

  void skip(const std::string& reason, std::uint64_t count) {
    trial_.tally.skipped += count;
    trial_.tally.counts["skips"][reason] += count;
  }

  std::vector<Word> failures_among(const std::vector<SuiteTest>& tests) {
    std::vector<Word> failed;
    std::size_t hangs = 0;
    std::set<bool> verdicts;
    trial_.tally.cases = tests.size();
    for (const SuiteTest& test : tests) {
      const Answer& answer = hangs < most_hangs ? ask(test.word) : unasked_;
      if (!answer.text) {
        skip("not run", 1);
        ++trial_.tally.unconfirmed;
        continue;
      }
      const bool is_sentence = test.edit.empty();
      ++trial_.tally.counts["tests"][is_sentence ? "sentences" : "near misses"];
      verdicts.insert(is_sentence != answer.wrong.has_value());
      if (!answer.wrong) continue;
      failed.push_back(test.word);
      hangs += answer.wrong->kind == Defect::hang ? 1 : 0;
    }
    has_one_answer_ = verdicts.size() == 1;
    return failed;
  }

  Rules rules_in(const Word& word) const {
    const std::vector<Tree> trees = language_.parse(word, 1).trees;
    return trees.empty() ? Rules{} : Rules(trees[0].rules.begin(), trees[0].rules.end());
  }

  // The rules of the word that are in no sentence that the command has accepted.
  Rules suspects_in(const Word& word) const {
    Rules rules = rules_in(word);
    std::erase_if(rules, [&](RuleId rule) { return proven_.contains(rule); });
    return rules;
  }

  bool fails_like(const Word& word, const Word& original) {
    const Difference& wrong = ask(word).wrong;
    return wrong && wrong->is_like(*ask(original).wrong);
  }

  // A sentence may hold several defects, so each suspect is tried in a sentence of its own.
  std::set<Word> failing_parts(const Word& word) {
    std::set<Word> parts;
    if (ask(word).wrong->kind != Defect::rejects_sentence || has_one_answer_) return {word};
    for (const RuleId rule : suspects_in(word)) {
      const std::optional<Word> part = source_.sentences.using_rule(rule, word.size());
      if (part && fails_like(*part, word)) parts.insert(*part);
    }
    return parts.empty() ? std::set{word} : parts;
  }

  std::optional<Symbol> offending_token(const Word& word) const {
    const std::size_t at = language_.parse(word, 0).error_at;
    return at < word.size() ? std::optional(word[at]) : std::nullopt;
  }

  Word shrunk(const Word& word) {
    const Defect kind = ask(word).wrong->kind;
    const std::size_t last_run = runs_ + runs_per_shrinking;
    const auto fails = [&](const Word& smaller) {
      if (kind == Defect::rejects_sentence && !language_.contains(smaller)) return false;
      // Keeping the token at which it goes wrong keeps it from slipping to another defect.
      if (kind == Defect::accepts_non_sentence && !has_one_answer_ &&
          (language_.contains(smaller) || offending_token(smaller) != offending_token(word))) {
        return false;
      }
      return (runs_ < last_run || answers_.contains(smaller)) && fails_like(smaller, word);
    };
    const auto trees_of = [&](const Word& parsed) { return language_.parse(parsed, 1).trees; };
    return shrunk_word(word, language_.grammar(), source_.sentences, trees_of, fails);
  }

  bool has_cause_of(const Word& word, const Disagreement& known) {
    const Word& smaller = known.test.word;
    if (!fails_like(word, smaller)) return false;
    if (known.mismatch.kind == Defect::rejects_sentence) {
      const Rules suspects = suspects_in(smaller);
      const Rules rules = rules_in(word);
      if (suspects.empty()) return std::ranges::includes(rules, rules_in(smaller));
      return std::ranges::find_first_of(rules, suspects) != rules.end();
    }
    if (known.mismatch.kind != Defect::accepts_non_sentence) return true;
    const auto place_of_error = [&](const Word& wrong) {
      const ParseResult result = language_.parse(wrong, 0);
      return std::tuple(result.expected, result.error_at == 0, result.error_at == wrong.size());
    };
    return place_of_error(word) == place_of_error(smaller);
  }

  bool repeats(const Word& word, const Answer& answer) const try {
    const Difference again = command_.judge(*answer.text, language_.surely_contains(word));
    return again && again->is_like(*answer.wrong) && !interrupted();
  } catch (const OutOfBudget&) {
    return false;
  }

  void report(const Word& word, std::uint64_t count) {
    const Answer& answer = ask(word);
    const auto known = std::ranges::find_if(
        trial_.disagreements, [&](const Disagreement& each) { return has_cause_of(word, each); });
    if (!repeats(word, answer)) {
      trial_.tally.counts["skips"]["failed, but could not be confirmed"] += count;
      trial_.tally.unconfirmed += count;
    } else if (known == trial_.disagreements.end()) {
      trial_.disagreements.push_back({{word, *answer.text}, *answer.wrong, {}, count});
    } else {
      known->other_texts.push_back(*answer.text);
      known->count += count;
    }
  }

  const SuiteSource& source_;
  const Language& language_;
  const ParserCommand& command_;
  const Answer unasked_;
  Trial trial_;
  std::map<Word, Answer> answers_;
  std::map<Word, std::uint64_t> shrunk_;
  Rules proven_;
  std::size_t runs_ = 0;
  bool has_one_answer_ = false;  // the command accepts every test, or none
};

}  // namespace

Trial try_suite(const SuiteSource& source, const std::vector<SuiteTest>& tests,
                const ParserCommand& command) {
  return Trier(source, command).run(tests);
}

}  // namespace parsecheck
