#include "queries/suite/missed.hpp"

#include <algorithm>

#include "formats/answers/grammar_text.hpp"

namespace parsecheck {
namespace {

std::string reason_for_missing(const SuiteSource& source, RuleId rule, const Sentences& any,
                               const Sentences& inputs) {
  if (!any.is_useful(rule)) return "no sentence uses it";
  if (!inputs.is_useful(rule)) return "it needs the error token";
  if (source.sentences.is_useful(rule)) return "no sentence with a text was found for it";
  const Word word = inputs.using_rule(rule, 100'000).value_or(Word{});
  const auto token = std::ranges::find_first_of(word, source.writer.unwritable());
  return "it needs a text for " +
         (token == word.end() ? "a token" : show_symbol(source.language.grammar(), *token));
}

}  // namespace

std::vector<std::string> why_missed(const SuiteSource& source, const Cover& cover) {
  const Sentences any(source.language.grammar());
  const Sentences inputs(source.language.grammar(), source.language.barred());
  std::vector<std::string> reasons;
  reasons.reserve(cover.missed_rules.size());
  for (const RuleId rule : cover.missed_rules) {
    reasons.push_back(reason_for_missing(source, rule, any, inputs));
  }
  return reasons;
}

}  // namespace parsecheck
