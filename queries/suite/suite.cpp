#include "queries/suite/suite.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/field.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"
#include "fuzz/parser/parser.hpp"
#include "system/output_file.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t shown_misses = 10;
constexpr std::size_t trees_tried_for_guards = 4;
constexpr std::size_t most_edges_tried = 20'000;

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

// Primes are appended to the name until no other symbol has it.
Symbol add_named_terminal(Grammar& grammar, std::string name) {
  while (std::ranges::count(grammar.names, name) > 0) name += '\'';
  const Symbol terminal = add_terminal(grammar);
  grammar.names[terminal] = std::move(name);
  return terminal;
}

// Each text of --foreign becomes a terminal that no rule has.
TokenTexts add_foreign_tokens(Grammar& grammar, const std::vector<std::string>& foreign) {
  TokenTexts texts;
  for (const std::string& text : foreign) {
    if (text.empty()) throw InputError("--foreign: expected a text that is not empty");
    texts[add_named_terminal(grammar, text)] = text;
  }
  return texts;
}

Lexicon lexicon_with_samples(GrammarFile& file, const std::optional<Lexicon>& lexer,
                             const SuiteOptions& options, const SampleFile& samples) {
  Lexicon lexicon = lexer ? *lexer : literal_lexicon(file);
  // Without a lexer, prose would be written as its name.
  for (TokenAction& action : lexicon.actions) {
    const auto is_it = [&](const ProseRule& prose) { return prose.terminal == action.terminal; };
    if (!lexer && action.terminal && std::ranges::any_of(file.prose, is_it)) {
      action = {.foreign_token = unwanted_text};
    }
  }
  samples.spell_prose(file, lexicon);
  return with_texts(lexicon, token_texts_of(file, options.tokens));
}

Word prose_terminals(const GrammarFile& file) {
  Word terminals;
  for (const ProseRule& prose : file.prose) {
    if (prose.terminal) terminals.push_back(*prose.terminal);
  }
  return terminals;
}

std::vector<WrittenRuleName> written_names(const GrammarFile& file) {
  const Grammar& grammar = file.grammar;
  std::vector<WrittenRuleName> names;
  for (const std::string& name : grammar.names) names.push_back({name});
  for (const RuleId rule : grammar.rule_ids() | std::views::reverse) {
    const Symbol symbol = grammar.rules[rule].lhs;
    if (file.origins.empty()) break;
    if (!file.origins[rule].owner.empty()) names[symbol].name = file.origins[rule].owner;
    names[symbol].line = file.origins[rule].line;
    names[symbol].is_helper =
        names[symbol].name != grammar.names[symbol] || file.sets.contains(grammar.names[symbol]);
  }
  return names;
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

Suite::Suite(GrammarFile file, const std::optional<Lexicon>& lexer, const GrammarEngine& engine,
             const SuiteOptions& options)
    : file_(std::move(file)),
      k_(options.k),
      samples_(options.samples),
      lexicon_(lexicon_with_samples(file_, lexer, options, samples_)),
      foreign_(add_foreign_tokens(file_.grammar, options.foreign)),
      stray_(add_named_terminal(file_.grammar, "(no token)")),
      language_(file_.grammar, file_.error_token ? Word{*file_.error_token} : Word{}, engine,
                options.conflicts),
      specification_(language_, {lexicon_, stray_, prose_terminals(file_), file_.end_token,
                                 samples_.for_grammar(file_.grammar)}),
      writer_(language_, lexicon_, foreign_, options.blanks),
      level_(file_.is_of_characters ? TextLevel::characters
             : lexer                ? TextLevel::lexer
                                    : TextLevel::tokens),
      blanks_(options.blanks),
      names_(written_names(file_)),
      derived_(language_.grammar(), writer_.unwritable()),
      source_{language_, derived_, writer_, options.seed} {
  if (options.samples) samples_.check(book());
  if (is_rewritten()) {
    for (const RuleOrigin& origin : file_.origins) source_.owners.push_back(origin.owner);
  }
  cover_ = covering_sentences(source_, options.k, options.length);
  if (level_ == TextLevel::characters || options.samples) add_sentences_with_edges();
  add_misses(options.near_misses);
}

bool Suite::is_rewritten() const {
  return level_ == TextLevel::characters ||
         std::ranges::any_of(names_, &WrittenRuleName::is_helper);
}

const Phrasebook& Suite::book() const {
  return book_ ? *book_ : book_.emplace(specification_, writer_, level_, names_, foreign_, blanks_);
}

const DriftList& Suite::drift() const { return drift_ ? *drift_ : drift_.emplace(book()); }

// Puts the samples into the covering sentences. Then adds sentences from the edges of the drift
// list, such as the ends of character ranges, if they bring a new character.
void Suite::add_sentences_with_edges() {
  std::set<std::string> texts;
  std::set<std::string> characters;
  const auto add = [&](const std::string& text, bool needs_news) {
    if (specification_.expectation_of(text, Rigor::fast) != Expectation::accept) return;
    const std::size_t known = characters.size();
    const std::vector<std::size_t> cuts = character_cuts(text);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      characters.insert(text.substr(cuts[i - 1], cuts[i] - cuts[i - 1]));
    }
    if ((needs_news && characters.size() == known) || !texts.insert(text).second) return;
    cover_.sentences.push_back({specification_.read(text).word, text});
  };
  for (const SuiteTest& test : std::exchange(cover_.sentences, {})) {
    add(book().with_samples(test.text), false);
  }
  for (std::size_t i = 0; i < std::min(drift().edges(), most_edges_tried); ++i) {
    if (const auto text = book().fitted(drift().at(i).text)) add(*text, true);
  }
}

void Suite::add_misses(std::size_t count) {
  const bool has_samples = !specification_.rules().samples.empty();
  if (level_ == TextLevel::characters || has_samples) {
    add_drifting_misses(0, drift().edges(), count / 2);
  }
  if (has_samples) {
    add_drifting_misses(drift().edges(), drift().size(), count);
    return;
  }
  for (SuiteTest& test : near_misses(source_, count - misses_.size())) {
    const bool is_open =
        !file_.prose.empty() && specification_.read(test.text).is_sentence != false;
    if (!is_open && std::ranges::count(misses_, test.text, &SuiteTest::text) == 0) {
      misses_.push_back(std::move(test));
    }
  }
}

// Takes non-sentences from that part of the drift list, until there are `count` near misses.
void Suite::add_drifting_misses(std::size_t from, std::size_t to, std::size_t count) {
  Random random(source_.seed);
  std::vector<std::size_t> indices;
  for (std::size_t i = 0; i < std::min(to - from, most_edges_tried); ++i) {
    indices.push_back(from + (to - from > most_edges_tried ? random.below(to - from) : i));
  }
  random.shuffle(indices);
  for (const std::size_t index : indices) {
    if (misses_.size() >= count) break;
    const DriftText made = drift().at(index);
    const std::optional<std::string> text = book().fitted(made.text);
    if (!text || std::ranges::count(misses_, *text, &SuiteTest::text) > 0) continue;
    const TextReading reading = specification_.read(*text);
    if (reading.is_sentence != false) continue;
    misses_.push_back(
        {reading.word, *text, fmt::format("{} in {}", made.edit, names_[made.symbol].name)});
  }
}

std::vector<std::string> Suite::doubts_about(const std::string& sentence) const try {
  std::vector<std::string> doubts = file_.unmodelled;
  const Word word = specification_.read(sentence).word;
  for (const Tree& tree : language_.parse(word, trees_tried_for_guards).trees) {
    if (!doubts.empty()) doubts = unmodelled_in(file_, {&tree, 1});
  }
  return doubts;
} catch (const OutOfBudget&) {
  return file_.unmodelled;
}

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

// A rule with groups, repeats or sets counts once, and is covered if all that it became is.
Json Suite::coverage() const {
  const Grammar& grammar = language_.grammar();
  const Sentences any(grammar);
  const Sentences inputs(grammar, language_.barred());
  const bool by_name = is_rewritten();
  std::set<std::string> written;
  for (const Symbol symbol : grammar.nonterminals()) {
    if (!names_[symbol].is_helper) written.insert(names_[symbol].name);
  }
  const std::size_t rules = by_name ? written.size() : grammar.rules.size();
  Json missed = Json::array();
  for (const RuleId rule : cover_.missed_rules) {
    const Symbol symbol = grammar.rules[rule].lhs;
    const std::string& name = names_[symbol].name;
    if (specification_.rules().samples.contains(symbol) && book().context(symbol)) continue;
    if (by_name && written.erase(name) == 0) continue;
    Json& entry =
        missed.emplace_back(Json{{"rule", rule},
                                 {"shown", by_name ? name : show_rule(grammar, rule)},
                                 {"because", reason_for_missing(source_, rule, any, inputs)}});
    if (!file_.origins.empty()) entry["line"] = file_.origins[rule].line;
  }
  return {{"rules", rules},        {"covered_rules", rules - missed.size()}, {"k", k_},
          {"paths", cover_.paths}, {"covered_paths", cover_.covered_paths},  {"missed", missed}};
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
  for (std::size_t i = 0; i < std::min(missed.size(), shown_misses); ++i) {
    const std::string line =
        missed[i].contains("line") ? " (line " + missed[i]["line"].dump() + ")" : "";
    fields.push_back({i == 0 ? "missed" : "",
                      fmt::format("{}{}: {}", clipped(missed[i]["shown"].get<std::string>(), 100),
                                  line, missed[i]["because"].get<std::string>())});
  }
  if (missed.size() > shown_misses) {
    fields.push_back(
        {"", fmt::format("and {} more, which --json lists", missed.size() - shown_misses)});
  }
  return show_fields(fields);
}

}  // namespace parsecheck
