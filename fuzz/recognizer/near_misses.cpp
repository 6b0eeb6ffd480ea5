// Makes texts that a parser must reject. At each place in each rule, it edits the rule's shortest
// sentence once. An edit may give another sentence, so only the words that the language lacks are
// kept.

#include <fmt/core.h>

#include <algorithm>
#include <map>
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
constexpr std::size_t nodes_per_miss = 2'000;
constexpr std::size_t fewest_misses_paid_for = 300;

// A place in a rule, and its tokens [begin, end) in the rule's shortest sentence. The place after
// the last symbol has none.
struct Site {
  Item item;
  std::shared_ptr<const Word> sentence;
  std::size_t begin = 0;
  std::size_t end = 0;
};

std::vector<Item> places_in_rules(const SuiteSource& source) {
  const Grammar& grammar = source.language.grammar();
  std::vector<Item> places;
  for (const RuleId rule : grammar.rule_ids()) {
    if (!source.sentences.is_useful(rule) ||
        source.sentences.length_using(rule) > longest_sentence) {
      continue;
    }
    for (std::uint32_t dot = 0; dot <= grammar.rules[rule].rhs.size(); ++dot) {
      places.push_back({rule, dot});
    }
  }
  return places;
}

// Derives a rule's sentence when a place in it is first needed.
class Sites {
 public:
  Sites(const SuiteSource& source, std::size_t most_nodes)
      : source_(source), most_nodes_(most_nodes) {}

  // In a deep grammar every sentence has a large tree, so the work is limited by their nodes.
  bool is_spent() const { return nodes_ > most_nodes_; }

  std::optional<Site> at(Item item) {
    const Grammar& grammar = source_.language.grammar();
    auto [entry, is_new] = derived_.try_emplace(item.rule);
    auto& [sentence, cuts, nodes] = entry->second;
    if (const auto tree = is_new ? source_.sentences.tree_with({{item.rule}}, 0) : std::nullopt) {
      sentence = std::make_shared<const Word>(reference::yield(grammar, *tree).value());
      const std::vector<Constituent> constituents = constituents_of(grammar, *tree);
      cuts = std::ranges::find(constituents, item.rule, &Constituent::rule)->cuts;
      nodes = tree->rules.size();
    }
    nodes_ += sentence ? nodes : most_nodes_ / 20;
    if (!sentence) return std::nullopt;
    return Site{item, sentence, cuts[item.dot],
                cuts[std::min<std::size_t>(item.dot + 1, cuts.size() - 1)]};
  }

 private:
  struct Derived {
    std::shared_ptr<const Word> sentence;
    std::vector<std::size_t> cuts;
    std::size_t nodes = 0;
  };

  const SuiteSource& source_;
  std::size_t most_nodes_;
  std::map<RuleId, Derived> derived_;
  std::size_t nodes_ = 0;
};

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
  std::vector<Item> places = places_in_rules(source);
  Word tokens = stray_tokens(source);
  random.shuffle(places);
  random.shuffle(tokens);
  Misses misses(source);
  const std::size_t most_nodes = nodes_per_miss * std::max(count, fewest_misses_paid_for);
  const auto has_room = [&] { return 3 * misses.tests.size() < 2 * count; };
  Sites cut(source, most_nodes);
  for (const Item place : places) {
    if (!has_room() || cut.is_spent()) break;
    const std::optional<Site> site = cut.at(place);
    if (!site) continue;
    const Word& sentence = *site->sentence;
    misses.add(*site, site->end, {}, "dropped");
    if (has_room())
      misses.add(*site, site->begin, part_of(sentence, site->begin, site->end), "doubled");
    if (has_room()) misses.add(*site, sentence.size(), {}, "cut off");
  }
  Sites extended(source, most_nodes);
  const std::size_t tries = places.empty() || tokens.empty() ? 0 : tries_per_miss * count;
  for (std::size_t turn = 0; turn < tries && misses.tests.size() < count && !extended.is_spent();
       ++turn) {
    const std::optional<Site> found = extended.at(random.pick(places));
    if (!found) continue;
    const Site& site = *found;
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
