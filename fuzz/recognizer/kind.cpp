// A case is saved in one of two forms. One text comes with the grammar and its word, so that the
// reference can judge it again without the user's files. A batch has just its texts and answers.

#include <fmt/core.h>

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <set>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/field.hpp"
#include "formats/parser/case.hpp"
#include "formats/regex/pattern.hpp"
#include "fuzz/recognizer/blame.hpp"
#include "fuzz/recognizer/case.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/parser/parser.hpp"

namespace parsecheck {

struct RecognizerCase::Saved {
  GrammarCase plain;
  std::optional<WrittenRuleName> rule;  // the first release named none
  bool is_judged = true;
  Conflicts conflicts = Conflicts::both_ways;
};

namespace {

using SavedText = RecognizerCase::Saved;

// A longer text may take a correct parser long enough to time out.
constexpr std::size_t longest_small_text = 200;

// The findings of one run share their grammar, whose parser is costly to build.
const Language& saved_language(const Grammar& grammar, Conflicts conflicts = Conflicts::both_ways) {
  static std::pair<Grammar, Conflicts> last;
  static std::unique_ptr<Language> language;
  if (!language || last.first != grammar || last.second != conflicts) {
    language = std::make_unique<Language>(grammar, Word{}, optimized_grammar_engine(), conflicts);
    last = {grammar, conflicts};
  }
  return *language;
}

// In the word, a text of --foreign is its own terminal.
SavedText saved_form(const RecognizerCase& subject) {
  if (subject.saved) return *subject.saved;
  const Phrasebook& book = *subject.book;
  const std::string& text = subject.inputs[0].text;
  TextReading reading = book.specification.read(text);
  for (const auto& [terminal, foreign] : book.foreign) {
    const bool is_stray = reading.unexpected == book.specification.rules().stray;
    if (is_stray && text.substr(reading.error_at).starts_with(foreign)) {
      reading.word.back() = terminal;
    }
  }
  const Expectation expectation = subject.expectations(Rigor::fast)[0];
  return {{book.grammar, {reading.word}},
          blamed_rule(book, text),
          expectation == Expectation::accept || expectation == Expectation::reject,
          book.specification.language().conflicts()};
}

bool has_one_known_text(const RecognizerCase& subject) {
  return subject.inputs.size() == 1 && (subject.saved || subject.book != nullptr);
}

std::optional<WrittenRuleName> rule_named_in(const RecognizerCase& subject) {
  if (!has_one_known_text(subject)) return std::nullopt;
  return subject.saved ? subject.saved->rule : blamed_rule(*subject.book, subject.inputs[0].text);
}

Case read_one_text(const JsonField& field) {
  SavedText saved{grammar_case_from_json(field), std::nullopt};
  if (saved.plain.inputs.size() != 1) throw field.error("expected a grammar and a word");
  if (const auto rule = field.find("rule")) {
    const auto line = field.find("line");
    saved.rule = {rule->text(), line ? line->number() : 0};
  }
  if (const auto judged = field.find("judged")) saved.is_judged = judged->boolean();
  if (field.find("conflicts")) saved.conflicts = Conflicts::as_yacc;
  return RecognizerCase{.inputs = {{bytes_from_json(field["text"])}},
                        .saved = std::make_shared<SavedText>(std::move(saved))};
}

Case read_text_batch(const JsonField& field) {
  RecognizerCase batch;
  for (const JsonField& text : field["recognize"].items()) {
    batch.inputs.push_back({bytes_from_json(text)});
  }
  if (const auto list = field.find("accept")) {
    const std::vector<JsonField> answers = list->items();
    if (answers.size() != batch.inputs.size()) throw list->error("expected one for each text");
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (answers[i].value().is_null()) continue;
      batch.inputs[i].saved = answers[i].boolean() ? Expectation::accept : Expectation::reject;
    }
  }
  return batch;
}

Json identity_of_texts(const Case& subject) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  if (typed.saved && !typed.saved->rule) return json_of(typed.saved->plain);
  Json texts = Json::array();
  for (const auto& input : typed.inputs) texts.push_back(bytes_to_json(input.text));
  return {{"recognize", std::move(texts)}};
}

Json write_texts(const Case& subject) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  if (!has_one_known_text(typed)) {
    Json json = identity_of_texts(subject);
    for (const Expectation each : typed.expectations(Rigor::fast)) {
      const bool is_judged = each == Expectation::accept || each == Expectation::reject;
      json["accept"].push_back(is_judged ? Json(each == Expectation::accept) : Json());
    }
    return json;
  }
  const SavedText saved = saved_form(typed);
  Json json = json_of(saved.plain);
  json["text"] = bytes_to_json(typed.inputs[0].text);
  if (saved.rule) json["rule"] = saved.rule->name;
  if (saved.rule && saved.rule->line > 0) json["line"] = saved.rule->line;
  if (!saved.is_judged) json["judged"] = false;
  if (saved.conflicts == Conflicts::as_yacc) json["conflicts"] = "yacc";
  return json;
}

std::vector<Field> show_texts(const Case& subject) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  std::vector<Field> fields;
  for (const auto& input : typed.inputs | std::views::take(shown_lines)) {
    const std::string text = clipped(input.text, 400);
    fields.push_back({"text", text});
    const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~'; };
    if (text.empty() || trimmed(text) != text || !std::ranges::all_of(text, is_plain)) {
      fields.push_back({"quoted", show_text(text)});
    }
  }
  if (const auto rule = rule_named_in(typed)) {
    const std::string line = rule->line > 0 ? fmt::format(" (line {})", rule->line) : "";
    fields.push_back({"rule", clipped(rule->name, 200) + line});
  } else if (typed.saved) {
    const GrammarCase& plain = typed.saved->plain;
    fields.push_back({"word", clipped(show_word(plain.grammar, plain.inputs[0]), 400)});
  }
  return fields;
}

// A finding of the first release stays apart from those that it stayed apart from then.
Traits cause_without_a_rule(const GrammarCase& plain, Defect defect) {
  const Word& word = plain.inputs[0];
  const ParseResult result = saved_language(plain.grammar).parse(word, 1);
  if (defect == Defect::accepts_non_sentence) {
    return {
        {"place of the error", boost::hash_value(std::tuple(result.expected, result.error_at == 0,
                                                            result.error_at == word.size()))}};
  }
  Traits traits;
  for (const Tree& tree : result.trees) {
    for (const RuleId rule : tree.rules) traits.insert({"rule", rule});
  }
  return traits;
}

// Wrong answers have one cause for each rule. Crashes and hangs are told apart by their signatures.
Traits cause_in_text(const Case& subject, Defect defect) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  if (defect != Defect::rejects_sentence && defect != Defect::accepts_non_sentence) return {};
  if (const auto rule = rule_named_in(typed)) return {{"written rule", text_digest(rule->name)}};
  return typed.saved ? cause_without_a_rule(typed.saved->plain, defect) : Traits{};
}

// Each rule of a rejected sentence is tried in a shortest sentence of its own.
std::vector<Case> sentences_of_each_rule(const Case& subject, Defect defect) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  const Phrasebook* book = typed.book;
  if (defect != Defect::rejects_sentence || book == nullptr || typed.inputs.size() != 1) return {};
  std::set<Case> cases;
  for (const TextPart& part : book->specification.parts_of(typed.inputs[0].text)) {
    if (book->grammar.is_terminal(part.symbol)) continue;
    const auto sentence = book->sentence_with(part.rule);
    if (const auto text = sentence ? book->fitted(*sentence) : std::nullopt) {
      cases.insert(RecognizerCase{{{*text}}, book});
    }
  }
  return {cases.begin(), cases.end()};
}

std::vector<Candidate> simplify_text(const Case& subject) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  if (typed.book == nullptr || typed.inputs.size() != 1) return {};
  std::vector<Candidate> candidates;
  for (auto& propose : simpler_texts(*typed.book, typed.inputs[0].text)) {
    candidates.emplace_back([&, propose = std::move(propose)]() -> Case {
      const std::string proposed = propose();
      const auto text = proposed == std::string{any_junk} ? proposed : typed.book->fitted(proposed);
      return text ? RecognizerCase{{{*text}}, typed.book} : subject;
    });
  }
  return candidates;
}

std::vector<std::size_t> complexity_of_texts(const Case& subject) {
  std::vector<std::size_t> measure{subject.input_count()};
  for (const auto& input : as<RecognizerCase>(subject).inputs) {
    std::vector<std::size_t> own = plainness_of(input.text);
    own.insert(own.begin() + 1, input.text.find(any_junk) == std::string::npos ? 1 : 0);
    measure.insert(measure.end(), own.begin(), own.end());
  }
  return measure;
}

Description describe_texts(const Case& subject) {
  const auto& inputs = as<RecognizerCase>(subject).inputs;
  if (inputs.size() > 1) return {.sizes = {{"much text"}}};
  if (inputs.empty() || inputs[0].text.size() <= longest_small_text) return {.is_small = true};
  return {.sizes = {{"much text"}}};
}

std::vector<Promise> recognizer_promises(const JsonField& hello) {
  const auto kind = hello.find("kind");
  if (!kind || kind->text() != "recognizer") return {};
  const auto judge = [](const Case& subject, Adapter& adapter, Rigor rigor, Examination& seen) {
    const RecognizerCase& typed = as<RecognizerCase>(subject);
    const std::vector<TextAnswer> answers = answers_from(adapter, typed.texts());
    judge_answers(typed.expectations(rigor), answers, seen);
  };
  const auto strategies = [](std::uint64_t) -> std::vector<Strategy> {
    throw InputError("a recognizer is tested against its grammar: use `suite GRAMMAR --adapter`");
  };
  return {{typeid(RecognizerCase), judge, strategies}};
}

}  // namespace

std::vector<std::string> RecognizerCase::texts() const {
  std::vector<std::string> all;
  all.reserve(inputs.size());
  for (const Input& input : inputs) all.push_back(input.text);
  return all;
}

std::vector<Expectation> RecognizerCase::expectations(Rigor rigor) const {
  std::vector<Expectation> all;
  for (const Input& input : inputs) {
    if (book != nullptr) {
      all.push_back(book->specification.expectation_of(input.text, rigor));
    } else if (saved && saved->is_judged) {
      const GrammarCase& plain = saved->plain;
      const bool is_sentence =
          saved_language(plain.grammar, saved->conflicts).surely_contains(plain.inputs[0]);
      all.push_back(is_sentence ? Expectation::accept : Expectation::reject);
    } else {
      all.push_back(input.saved);
    }
  }
  return all;
}

std::strong_ordering RecognizerCase::operator<=>(const RecognizerCase& other) const {
  const auto by_text = [](const Input& one, const Input& two) { return one.text <=> two.text; };
  return std::lexicographical_compare_three_way(inputs.begin(), inputs.end(), other.inputs.begin(),
                                                other.inputs.end(), by_text);
}

CaseKind recognizer_kind() {
  CaseKind kind{.name = "text", .type = typeid(RecognizerCase), .keys = {"grammar", "text"}};
  kind.read = read_one_text;
  kind.identity = identity_of_texts;
  kind.write = write_texts;
  kind.show = show_texts;
  kind.brief = [](const Case& subject) {
    const auto& inputs = as<RecognizerCase>(subject).inputs;
    return inputs.empty() ? "" : inputs.back().text;
  };
  kind.describe = describe_texts;
  kind.cause = cause_in_text;
  kind.complexity = complexity_of_texts;
  kind.shrink_steps = [](const Case&) { return std::vector<ShrinkStep>{simplify_text}; };
  kind.with_fresh_inputs = [](const Case& candidate, const Case&) { return candidate; };
  kind.parts = sentences_of_each_rule;
  kind.tool = "recognizer";
  kind.tool_title = "a parser of one grammar";
  kind.promises = recognizer_promises;
  kind.proofs = Proofs{
      .confirm = [](const Case& subject, const Mismatch& mismatch, std::size_t k, Prover& prover) {
        const RecognizerCase& typed = as<RecognizerCase>(subject);
        if (!has_one_known_text(typed)) return Confirmation::uncovered("the case has no grammar");
        const SavedText saved = saved_form(typed);
        if (saved.conflicts == Conflicts::as_yacc) {
          return Confirmation::uncovered("no theorem is about the choices of yacc");
        }
        return confirm_about_grammar(saved.plain, mismatch, k, prover);
      }};
  return kind;
}

// It only reads. A case that has been read belongs to the kind above.
CaseKind text_batch_kind() {
  CaseKind kind{.name = "texts", .type = typeid(RecognizerCase), .keys = {"recognize"}};
  kind.read = read_text_batch;
  return kind;
}

}  // namespace parsecheck
