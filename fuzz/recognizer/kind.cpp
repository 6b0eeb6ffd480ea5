#include <boost/container_hash/hash.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/field.hpp"
#include "formats/parser/case.hpp"
#include "fuzz/recognizer/recognizer.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/parser/parser.hpp"

namespace parsecheck {

std::strong_ordering RecognizerCase::operator<=>(const RecognizerCase& other) const {
  if (const auto order = inputs <=> other.inputs; order != 0 || language == other.language) {
    return order;
  }
  return language->grammar() <=> other.language->grammar();
}

namespace {

const SuiteTest& test_of(const Case& subject) { return as<RecognizerCase>(subject).inputs.at(0); }

std::optional<Case> with_word(RecognizerCase subject, const Word& word) {
  const std::optional<std::string> text = subject.source->writer.text_of(word);
  if (!text) return std::nullopt;
  subject.inputs = {{word, *text}};
  return subject;
}

std::set<RuleId> rules_in(const Word& word, const Language& language) {
  std::set<RuleId> rules;
  for (const Tree& tree : language.parse(word, 1).trees) {
    rules.insert(tree.rules.begin(), tree.rules.end());
  }
  return rules;
}

// The findings of one run share their grammar, whose parser is costly to build.
Case read_recognizer_case(const JsonField& field) {
  const GrammarCase saved = grammar_case_from_json(field);
  if (saved.inputs.size() != 1) throw field.error("expected a grammar and a word");
  static std::shared_ptr<const Language> last;
  if (!last || last->grammar() != saved.grammar) {
    last = std::make_shared<Language>(saved.grammar, Word{}, optimized_grammar_engine());
  }
  return RecognizerCase{last, {{saved.inputs[0], bytes_from_json(field["text"])}}};
}

GrammarCase without_texts(const Case& subject) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  GrammarCase plain{typed.language->grammar()};
  for (const SuiteTest& test : typed.inputs) plain.inputs.push_back(test.word);
  return plain;
}

// The traits by which failures are grouped. A wrongly rejected sentence explains every other that
// uses all of its rules. Wrongly accepted texts have one cause if the grammar expected the same
// tokens where they go wrong. Other failures have no traits, so those of one sort form one group.
Traits cause_in_text(const Case& subject, Defect defect) {
  const Language& language = *as<RecognizerCase>(subject).language;
  const Word& word = test_of(subject).word;
  Traits traits;
  if (defect == Defect::rejects_sentence) {
    for (const RuleId rule : rules_in(word, language)) traits.insert({"rule", rule});
  } else if (defect == Defect::accepts_non_sentence) {
    const ParseResult result = language.parse(word, 0);
    traits.insert(
        {"place of the error", boost::hash_value(std::tuple(result.expected, result.error_at == 0,
                                                            result.error_at == word.size()))});
  }
  return traits;
}

// Each rule of a rejected sentence is tried in a shortest sentence of its own.
std::vector<Case> sentences_of_each_rule(const Case& subject, Defect defect) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  const Word& word = test_of(subject).word;
  if (defect != Defect::rejects_sentence) return {};
  std::set<Case> parts;
  for (const RuleId rule : rules_in(word, *typed.language)) {
    const std::optional<Word> shortest = typed.source->sentences.using_rule(rule, word.size());
    if (const auto part = shortest ? with_word(typed, *shortest) : std::nullopt) {
      parts.insert(*part);
    }
  }
  return {parts.begin(), parts.end()};
}

std::vector<Candidate> simplify_text(const Case& subject) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  if (typed.source == nullptr) return {};
  const Word& word = test_of(subject).word;
  std::vector<Candidate> candidates;
  for (Word& simpler : simpler_words(word, typed.language->parse(word, 1).trees,
                                     typed.language->grammar(), typed.source->sentences)) {
    candidates.emplace_back(
        [&, simpler = std::move(simpler)] { return with_word(typed, simpler).value_or(subject); });
  }
  return candidates;
}

}  // namespace

CaseKind recognizer_kind() {
  CaseKind kind{.name = "text", .type = typeid(RecognizerCase), .keys = {"grammar", "text"}};
  kind.read = read_recognizer_case;
  kind.identity = [](const Case& subject) { return json_of(without_texts(subject)); };
  kind.write = [](const Case& subject) {
    Json json = json_of(without_texts(subject));
    json["text"] = bytes_to_json(test_of(subject).text);
    return json;
  };
  kind.show = [](const Case& subject) {
    const Grammar& grammar = as<RecognizerCase>(subject).language->grammar();
    return std::vector<Field>{{"text", clipped(test_of(subject).text, 400)},
                              {"word", clipped(show_word(grammar, test_of(subject).word), 400)}};
  };
  kind.brief = [](const Case& subject) { return test_of(subject).text; };
  // No text of a suite is long enough to excuse a timeout.
  kind.describe = [](const Case&) { return Description{.is_small = true}; };
  kind.cause = cause_in_text;
  kind.complexity = [](const Case& subject) {
    std::vector<std::size_t> measure;
    for (const SuiteTest& test : as<RecognizerCase>(subject).inputs) {
      measure.push_back(test.word.size());
      measure.insert(measure.end(), test.word.begin(), test.word.end());
    }
    return measure;
  };
  kind.shrink_steps = [](const Case&) { return std::vector<ShrinkStep>{simplify_text}; };
  kind.with_fresh_inputs = [](const Case& candidate, const Case&) { return candidate; };
  kind.parts = sentences_of_each_rule;
  kind.proofs = Proofs{
      .confirm = [](const Case& subject, const Mismatch& mismatch, std::size_t k, Prover& prover) {
        return confirm_about_grammar(without_texts(subject), mismatch, k, prover);
      }};
  return kind;
}

}  // namespace parsecheck
