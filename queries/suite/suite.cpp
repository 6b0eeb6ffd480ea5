#include "queries/suite/suite.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/field.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"
#include "fuzz/parser/parser.hpp"
#include "system/output_file.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t shown_rules = 10;

TokenTexts token_texts_of(const GrammarFile& file, const std::optional<std::string>& path) {
  if (!path) return {};
  const Source source = read_text(*path);
  const Json document = parse_json(source);
  const JsonField map(document, source);
  const auto names = std::vector(file.grammar.names.begin(),
                                 file.grammar.names.begin() + file.grammar.terminal_count);
  TokenTexts texts;
  for (const std::string& name : map.keys()) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
      throw map[name].error("the grammar has no such terminal." + suggestion(name, names));
    }
    if (map[name].text().empty()) throw map[name].error("expected a text that is not empty");
    texts[found - names.begin()] = map[name].text();
  }
  return texts;
}

// Each becomes a terminal that no rule has.
TokenTexts add_foreign_tokens(Grammar& grammar, const std::vector<std::string>& foreign) {
  TokenTexts texts;
  for (const std::string& text : foreign) {
    if (text.empty()) throw InputError("--foreign: expected a text that is not empty");
    std::string name = text;
    while (std::ranges::count(grammar.names, name) > 0) name += '\'';
    const Symbol terminal = add_terminal(grammar);
    grammar.names[terminal] = name;
    texts[terminal] = text;
  }
  return texts;
}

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

// The files of an earlier suite are removed, since they would look like tests of this grammar.
void write_tests(const std::filesystem::path& folder, const std::vector<SuiteTest>& tests,
                 const std::string& suffix) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with("test-") && name.ends_with(suffix) &&
        std::min(name.find_first_not_of("0123456789", 5), name.size()) + suffix.size() ==
            name.size()) {
      std::filesystem::remove(entry.path());
    }
  }
  for (std::size_t i = 0; i < tests.size(); ++i) {
    write_atomically(folder / fmt::format("test-{:04}{}", i + 1, suffix), tests[i].text);
  }
}

Json tests_to_json(const Grammar& grammar, const std::vector<SuiteTest>& tests) {
  Json list = Json::array();
  for (const SuiteTest& test : tests) {
    Json& entry = list.emplace_back(
        Json{{"word", word_to_json(grammar, test.word)}, {"text", bytes_to_json(test.text)}});
    if (!test.edit.empty()) entry["edit"] = test.edit;
  }
  return list;
}

}  // namespace

Suite::Suite(GrammarFile file, const Lexicon& lexicon, const GrammarEngine& engine,
             const SuiteOptions& options)
    : file_(std::move(file)),
      k_(options.k),
      lexicon_(with_texts(lexicon, token_texts_of(file_, options.tokens))),
      foreign_(add_foreign_tokens(file_.grammar, options.foreign)),
      language_(std::make_shared<Language>(
          file_.grammar, file_.error_token ? Word{*file_.error_token} : Word{}, engine)),
      writer_(*language_, lexicon_, foreign_, options.blanks),
      derived_(language_->grammar(), writer_.unwritable()),
      source_{*language_, derived_, writer_, options.seed},
      cover_(covering_sentences(source_, options.k, options.length)),
      misses_(near_misses(source_, options.near_misses)) {}

std::vector<SuiteTest> Suite::tests() const {
  std::vector<SuiteTest> all = sentences();
  if (!all.empty()) all.insert(all.end(), misses_.begin(), misses_.end());
  return all;
}

Json Suite::to_json() const {
  return {{"sentences", tests_to_json(file_.grammar, sentences())},
          {"near_misses", tests_to_json(file_.grammar, misses_)},
          {"coverage", coverage()},
          {"unmodelled", file_.unmodelled}};
}

void Suite::write_to(const std::filesystem::path& folder, const std::string& suffix) const {
  write_tests(folder / "accept", sentences(), suffix);
  write_tests(folder / "reject", misses_, suffix);
}

Json Suite::coverage() const {
  const Grammar& grammar = language_->grammar();
  const Sentences any(grammar);
  const Sentences inputs(grammar, language_->barred());
  Json missed = Json::array();
  for (const RuleId rule : cover_.missed_rules) {
    Json& entry =
        missed.emplace_back(Json{{"rule", rule},
                                 {"shown", show_rule(grammar, rule)},
                                 {"because", reason_for_missing(source_, rule, any, inputs)}});
    if (!file_.rule_lines.empty()) entry["line"] = file_.rule_lines[rule];
  }
  return {{"rules", grammar.rules.size()},
          {"covered_rules", grammar.rules.size() - missed.size()},
          {"k", k_},
          {"paths", cover_.paths},
          {"covered_paths", cover_.covered_paths},
          {"missed", missed}};
}

std::string show_coverage(const Json& coverage) {
  const auto number = [&](const char* key) { return grouped(coverage[key]); };
  std::string text = fmt::format("{} of {} rules", number("covered_rules"), number("rules"));
  if (coverage["k"] > 1) {
    text += fmt::format("; {} of {} paths of {} rules", number("covered_paths"), number("paths"),
                        number("k"));
  }
  std::vector<Field> fields{{"covered", text}};
  const Json& missed = coverage["missed"];
  for (std::size_t i = 0; i < std::min(missed.size(), shown_rules); ++i) {
    const std::string line =
        missed[i].contains("line") ? " (line " + missed[i]["line"].dump() + ")" : "";
    fields.push_back({i == 0 ? "missed" : "",
                      fmt::format("{}{}: {}", clipped(missed[i]["shown"].get<std::string>(), 100),
                                  line, missed[i]["because"].get<std::string>())});
  }
  if (missed.size() > shown_rules) {
    fields.push_back(
        {"", fmt::format("and {} more, which --json lists", missed.size() - shown_rules)});
  }
  return show_fields(fields);
}

}  // namespace parsecheck
