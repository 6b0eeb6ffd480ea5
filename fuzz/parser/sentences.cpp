// Derives sentences that use chosen rules. Two tables are computed once: the rule that gives each
// symbol its shortest word, and the place where the symbol stands in a shortest sentence. To derive
// a sentence, we wrap the wanted rules in those places up to the start symbol, and expand every
// nonterminal that is left by its shortest rule.

#include "fuzz/parser/sentences.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

// Shortest yields can be exponentially long; anything this long is as good as unproductive.
constexpr std::size_t endless = std::size_t{1} << 30;

// Deeper trees would test the JSON library of an adapter rather than its tool.
constexpr std::size_t deepest = 600;

constexpr std::size_t most_nodes = 100'000;
// Choices that add no token could go on for ever.
constexpr std::size_t most_choices = 1'000;

// The work of deriving a sentence for each rule grows with the grammar's depth times its number of
// rules, so that product is limited.
constexpr std::size_t most_levels_by_rules = 100'000'000;

void check_levels(const Grammar& grammar, std::size_t levels) {
  if (levels * grammar.rules.size() <= most_levels_by_rules) return;
  throw InputError("the grammar nests too deeply to derive its sentences: with " +
                   counted(grammar.rules.size(), "rule") + ", the limit is " +
                   counted(levels - 1, "level"));
}

void replace(Word& form, std::size_t position, const Word& with) {
  const auto place = form.erase(form.begin() + static_cast<std::ptrdiff_t>(position));
  form.insert(place, with.begin(), with.end());
}

std::vector<std::size_t> positions_where(const Word& form, const auto& wanted) {
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < form.size(); ++i) {
    if (wanted(form[i])) positions.push_back(i);
  }
  return positions;
}

}  // namespace

Sentences::Sentences(const Grammar& grammar, const Word& barred)
    : grammar_(grammar),
      rules_of_(grammar.symbol_count()),
      uses_(grammar.symbol_count()),
      length_(grammar.symbol_count(), endless),
      shortest_rule_(grammar.symbol_count()),
      parent_(grammar.symbol_count()) {
  find_shortest_yields(barred);
  for (const RuleId rule : grammar.rule_ids()) {
    if (length_of(grammar.rules[rule].rhs) < endless)
      rules_of_[grammar.rules[rule].lhs].push_back(rule);
  }
  find_shortest_contexts();
  find_unbounded_symbols();
  for (const RuleId rule : grammar.rule_ids()) {
    if (!is_useful(rule)) continue;
    const Word& rhs = grammar.rules[rule].rhs;
    for (std::size_t i = 0; i < rhs.size(); ++i) uses_[rhs[i]].push_back({rule, i});
  }
}

// Only a strict improvement changes a choice, so following the choices never loops. The rules are
// gone through in passes, each of which skips those whose symbols have not changed.
void Sentences::find_shortest_yields(const Word& barred) {
  std::fill_n(length_.begin(), grammar_.terminal_count, 1);
  for (const Symbol terminal : barred) length_[terminal] = endless;
  std::vector<std::vector<RuleId>> users(grammar_.symbol_count());
  std::set<std::pair<std::size_t, RuleId>> due;  // with the pass
  const auto revisit = [&](std::size_t pass, RuleId rule) {
    const Symbol lhs = grammar_.rules[rule].lhs;
    const std::size_t length = length_of(grammar_.rules[rule].rhs);
    if (length >= length_[lhs]) return;
    length_[lhs] = length;
    shortest_rule_[lhs] = rule;
    for (const RuleId user : users[lhs]) due.emplace(user > rule ? pass : pass + 1, user);
  };
  // In the first pass, only the rules up to the present one are users so far.
  for (const RuleId rule : grammar_.rule_ids()) {
    for (const Symbol symbol : grammar_.rules[rule].rhs) users[symbol].push_back(rule);
    revisit(0, rule);
  }
  while (!due.empty()) {
    const auto [pass, rule] = due.extract(due.begin()).value();
    revisit(pass, rule);
  }
}

void Sentences::find_shortest_contexts() {
  around_.assign(grammar_.symbol_count(), endless);
  around_[grammar_.start] = 0;
  std::vector<std::size_t> levels(grammar_.symbol_count());
  std::vector<Symbol> improved{grammar_.start};
  for (std::size_t next = 0; next < improved.size(); ++next) {
    const Symbol lhs = improved[next];
    for (const RuleId rule : rules_of_[lhs]) {
      const Word& rhs = grammar_.rules[rule].rhs;
      const std::size_t whole = around_[lhs] + length_of(rhs);
      for (std::size_t i = 0; i < rhs.size(); ++i) {
        if (whole - length_[rhs[i]] >= around_[rhs[i]]) continue;
        around_[rhs[i]] = whole - length_[rhs[i]];
        parent_[rhs[i]] = Place{rule, i};
        levels[rhs[i]] = levels[lhs] + 1;
        check_levels(grammar_, levels[rhs[i]]);
        improved.push_back(rhs[i]);
      }
    }
  }
}

// Finds the symbols with trees of any depth: the greatest set in which each symbol has a rule that
// mentions a member.
void Sentences::find_unbounded_symbols() {
  unbounded_.assign(grammar_.symbol_count(), true);
  std::vector<std::size_t> mentions(grammar_.symbol_count());  // of members, in the symbol's rules
  std::vector<Word> users(grammar_.symbol_count());
  Word bounded;
  for (Symbol symbol = 0; symbol < grammar_.symbol_count(); ++symbol) {
    for (const RuleId rule : rules_of_[symbol]) {
      for (const Symbol next : grammar_.rules[rule].rhs) users[next].push_back(symbol);
      mentions[symbol] += grammar_.rules[rule].rhs.size();
    }
    if (mentions[symbol] == 0) bounded.push_back(symbol);
  }
  for (std::size_t next = 0; next < bounded.size(); ++next) {
    unbounded_[bounded[next]] = false;
    for (const Symbol user : users[bounded[next]]) {
      if (--mentions[user] == 0) bounded.push_back(user);
    }
  }
}

std::size_t Sentences::length_using(RuleId rule) const {
  return around_[grammar_.rules[rule].lhs] + length_of(grammar_.rules[rule].rhs);
}

std::size_t Sentences::length_of(const Word& form) const {
  std::size_t length = 0;
  for (const Symbol symbol : form) length += length_[symbol];
  return std::min(length, endless);
}

std::optional<Word> Sentences::finished(const Word& form, std::size_t max_length) const {
  if (length_of(form) > max_length) return std::nullopt;
  Word word;
  for (Word pending(form.rbegin(), form.rend()); !pending.empty();) {
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (grammar_.is_terminal(symbol)) {
      word.push_back(symbol);
    } else if (length_[symbol] > 0) {
      const Word& rhs = grammar_.rules[shortest_rule_[symbol]].rhs;
      pending.insert(pending.end(), rhs.rbegin(), rhs.rend());
    }
  }
  return word;
}

std::optional<Word> Sentences::in_context(Symbol symbol, Word form, std::size_t max_length) const {
  while (symbol != grammar_.start) {
    const std::optional<Place>& place = parent_[symbol];
    if (!place) return std::nullopt;
    Word outer = grammar_.rules[place->rule].rhs;
    replace(outer, place->position, form);
    form = std::move(outer);
    symbol = grammar_.rules[place->rule].lhs;
  }
  return finished(form, max_length);
}

std::optional<Word> Sentences::using_rule(RuleId rule, std::size_t max_length) const {
  return in_context(grammar_.rules[rule].lhs, grammar_.rules[rule].rhs, max_length);
}

std::optional<Word> Sentences::using_pair(RuleId rule, std::size_t position, RuleId child,
                                          std::size_t max_length) const {
  Word form = grammar_.rules[rule].rhs;
  replace(form, position, grammar_.rules[child].rhs);
  return in_context(grammar_.rules[rule].lhs, std::move(form), max_length);
}

bool Sentences::is_useful(RuleId rule) const {
  const Symbol lhs = grammar_.rules[rule].lhs;
  return length_of(grammar_.rules[rule].rhs) < endless && (lhs == grammar_.start || parent_[lhs]);
}

std::optional<Tree> Sentences::tree_with(Path path, std::size_t max_length,
                                         const Chooser& choose) const {
  if (!std::ranges::all_of(path, [&](Place place) { return is_useful(place.rule); })) return {};
  std::ranges::reverse(path);
  while (const std::optional<Place>& parent = parent_[grammar_.rules[path.back().rule].lhs]) {
    path.push_back(*parent);
  }
  std::ranges::reverse(path);
  std::size_t length = length_[grammar_.start];
  for (const Place& place : path) {
    length += length_of(grammar_.rules[place.rule].rhs) - length_[grammar_.rules[place.rule].lhs];
  }
  Tree tree = expanded(path, max_length - std::min(length, max_length), choose);
  if (tree.rules.size() > most_nodes) return std::nullopt;
  return tree;
}

std::optional<Tree> Sentences::tree_around(Path path, std::size_t spare, Random& random) const {
  const std::size_t least = using_rule(path.back().rule, most_choices).value_or(Word{}).size();
  for (std::size_t height = random.below(1U << random.below(7)); height > 0; --height) {
    const std::vector<Place>& uses = uses_[grammar_.rules[path.front().rule].lhs];
    if (!uses.empty()) path.insert(path.begin(), random.pick(uses));
  }
  const std::uint32_t variety = random.below(100);
  return tree_with(path, least + spare, [&](const Path&, Symbol symbol) -> std::optional<RuleId> {
    if (!random.percent(variety)) return std::nullopt;
    return random.pick(rules_of_[symbol]);
  });
}

// Builds a tree that contains the path, from left to right. The chooser's rules may make the
// sentence up to `spare` tokens longer than the shortest one.
Tree Sentences::expanded(const Path& path, std::size_t spare, const Chooser& choose) const {
  Tree tree{{path[0].rule}};
  Path open{{path[0].rule}};  // from the root to the next symbol
  std::size_t followed = 1;   // the rules of the path that are in the tree
  while (!open.empty() && tree.rules.size() <= most_nodes) {
    Place& place = open.back();
    const Word& rhs = grammar_.rules[place.rule].rhs;
    if (place.position == rhs.size()) {
      open.pop_back();
      if (!open.empty()) ++open.back().position;
      continue;
    }
    const Symbol symbol = rhs[place.position];
    if (grammar_.is_terminal(symbol)) {
      ++place.position;
      continue;
    }
    RuleId rule = shortest_rule_[symbol];
    if (followed < path.size() && open.size() == followed && place == path[followed - 1]) {
      rule = path[followed++].rule;
    } else if (choose && tree.rules.size() < most_choices) {
      const RuleId chosen = choose(open, symbol).value_or(rule);
      const std::size_t added = length_of(grammar_.rules[chosen].rhs) - length_[symbol];
      if (added <= spare) {
        spare -= added;
        rule = chosen;
      }
    }
    tree.rules.push_back(rule);
    open.push_back({rule});
  }
  return tree;
}

std::optional<Word> Sentences::bushy(Random& random, std::size_t max_length) const {
  Word form{grammar_.start};
  for (std::size_t step = 0; step < 4 * max_length + 4; ++step) {
    const auto open =
        positions_where(form, [&](Symbol symbol) { return !rules_of_[symbol].empty(); });
    if (open.empty()) break;
    const std::size_t position = random.pick(open);
    const auto draw = [&] { return &grammar_.rules[random.pick(rules_of_[form[position]])].rhs; };
    // Takes the longer of two draws, because with a single draw most derivations end at once.
    const Word* rhs = draw();
    if (const Word* other = draw(); other->size() > rhs->size()) rhs = other;
    if (length_of(form) - length_[form[position]] + length_of(*rhs) <= max_length) {
      replace(form, position, *rhs);
    }
  }
  return finished(form, max_length);
}

std::optional<Word> Sentences::deep(Random& random, std::size_t max_length) const {
  Word form{grammar_.start};
  std::size_t tip = 0;
  std::size_t length = length_[grammar_.start];
  // Keeping to one choice for each symbol nests the same construct in itself.
  const bool steady = random.percent(70);
  std::vector<std::optional<Place>> choices(grammar_.symbol_count());
  for (std::size_t step = 0; step < std::min(8 * max_length, deepest) && unbounded_[form[tip]];
       ++step) {
    std::optional<Place>& choice = choices[form[tip]];
    if (!steady) choice.reset();
    while (!choice) {
      const RuleId rule = random.pick(rules_of_[form[tip]]);
      const auto onward = positions_where(grammar_.rules[rule].rhs,
                                          [&](Symbol symbol) { return unbounded_[symbol]; });
      if (!onward.empty()) choice = Place{rule, random.pick(onward)};
    }
    const Word& rhs = grammar_.rules[choice->rule].rhs;
    length += length_of(rhs) - length_[form[tip]];
    if (length > max_length) break;
    replace(form, tip, rhs);
    tip += choice->position;
  }
  return finished(form, max_length);
}

}  // namespace parsecheck
