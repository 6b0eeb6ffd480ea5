// Makes texts that a parser must reject. At each place in each rule, it edits the rule's shortest
// sentence once. An edit may give another sentence, so only the words that the language lacks are
// kept.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"
#include "fuzz/parser/sentences.hpp"
#include "fuzz/recognizer/recognizer.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_sentence = 1'000;
constexpr std::size_t tries_per_miss = 20;

// A place in a rule, and its tokens [begin, end) in the rule's shortest sentence. The place after
// the last symbol has none.
struct Site {
  Item item;
  std::shared_ptr<const Word> sentence;
  std::size_t begin = 0;
  std::size_t end = 0;
};

std::vector<Site> sites_of(const SuiteSource& source) {
  const Grammar& grammar = source.language.grammar();
  std::vector<Site> sites;
  for (const RuleId rule : grammar.rule_ids()) {
    if (!source.sentences.using_rule(rule, longest_sentence)) continue;
    const std::optional<Tree> tree = source.sentences.tree_with({{rule}}, 0);
    if (!tree) continue;
    const auto sentence = std::make_shared<const Word>(reference::yield(grammar, *tree).value());
    const std::vector<Constituent> constituents = constituents_of(grammar, *tree);
    const std::vector<std::size_t>& cuts =
        std::ranges::find(constituents, rule, &Constituent::rule)->cuts;
    for (std::uint32_t dot = 0; dot < cuts.size(); ++dot) {
      sites.push_back({{rule, dot},
                       sentence,
                       cuts[dot],
                       cuts[std::min<std::size_t>(dot + 1, cuts.size() - 1)]});
    }
  }
  return sites;
}

// The tokens to insert: all that can be written. Those that occur in no rule are repeated until
// they make up about a quarter of the list.
Word stray_tokens(const SuiteSource& source) {
  const Grammar& grammar = source.language.grammar();
  std::set<Symbol> unused(grammar.terminals().begin(), grammar.terminals().end());
  for (const Symbol terminal : source.writer.unwritable()) unused.erase(terminal);
  Word tokens(unused.begin(), unused.end());
  for (const Rule& rule : grammar.rules) {
    for (const Symbol symbol : rule.rhs) unused.erase(symbol);
  }
  const std::size_t rounds = unused.empty() ? 0 : tokens.size() / 3 / unused.size();
  for (std::size_t i = 0; i < rounds; ++i)
    tokens.insert(tokens.end(), unused.begin(), unused.end());
  return tokens;
}

class Misses {
 public:
  explicit Misses(const SuiteSource& source) : source_(source) {}

  std::vector<SuiteTest> tests{};

  // Replaces the tokens from the site's beginning to `end` by `part`.
  void add(const Site& site, std::size_t end, const Word& part, const std::string& verb) try {
    const Word word = spliced(*site.sentence, site.begin, end, part);
    if (!tried_.insert(word).second || source_.language.contains(word)) return;
    if (const auto text = source_.writer.text_of(word)) {
      const std::string place = source_.owners.empty()
                                    ? "at " + show_item(source_.language.grammar(), site.item)
                                    : "in " + source_.owners[site.item.rule];
      tests.push_back({word, *text, fmt::format("{} {}", verb, clipped(place, 203))});
    }
  } catch (const OutOfBudget&) {
    return;
  }

 private:
  const SuiteSource& source_;
  std::set<Word> tried_;
};

}  // namespace

std::vector<SuiteTest> near_misses(const SuiteSource& source, std::size_t count) {
  Random random(source.seed);
  std::vector<Site> sites = sites_of(source);
  Word tokens = stray_tokens(source);
  random.shuffle(sites);
  random.shuffle(tokens);
  Misses misses(source);
  for (const Site& site : sites) {
    const Word& sentence = *site.sentence;
    const Word own = part_of(sentence, site.begin, site.end);
    const auto has_room = [&] { return 3 * misses.tests.size() < 2 * count; };
    if (has_room()) misses.add(site, site.end, {}, "dropped");
    if (has_room()) misses.add(site, site.begin, own, "doubled");
    if (has_room()) misses.add(site, sentence.size(), {}, "cut off");
  }
  const std::size_t tries = sites.empty() || tokens.empty() ? 0 : tries_per_miss * count;
  for (std::size_t turn = 0; turn < tries && misses.tests.size() < count; ++turn) {
    const Site& site = random.pick(sites);
    const Symbol token = tokens[turn % tokens.size()];
    const bool replaces = site.begin < site.end && random.percent(60);
    misses.add(site, replaces ? site.end : site.begin, {token},
               show_symbol(source.language.grammar(), token) + (replaces ? " instead" : " added"));
  }
  std::ranges::stable_sort(misses.tests, {},
                           [](const SuiteTest& test) { return test.word.size(); });
  return misses.tests;
}

}  // namespace parsecheck
