#include "fuzz/attribute/attribute.hpp"

#include <utility>

#include "formats/attribute/formula.hpp"

namespace parsecheck {
namespace {

constexpr std::uint32_t gone = ~std::uint32_t{0};

// Every attribute occurrence that the equations define or read.
std::vector<Occurrence*> mentions_in(std::vector<AttributeEquation>& equations) {
  std::vector<Occurrence*> found;
  for (auto& [target, formula] : equations) {
    found.push_back(&target);
    for (Formula* part : nodes_of(formula)) {
      if (part->kind == Formula::Kind::read) found.push_back(&part->occurrence);
    }
  }
  return found;
}

void mend_formula(const AttributeGrammar& grammar, const std::vector<Occurrence>& present,
                  Formula& formula, std::optional<ValueType> wanted) {
  using Kind = Formula::Kind;
  const FormulaOperator* const op = operator_of(formula.kind);
  for (std::size_t i = 0; i < formula.parts.size(); ++i) {
    std::optional<ValueType> type = op != nullptr ? op->operands : std::nullopt;
    if (formula.kind == Kind::numeral) type = ValueType::number;
    if (formula.kind == Kind::choice) type = i == 0 ? ValueType::boolean : wanted;
    const bool matches_previous = formula.kind == Kind::choice ? i == 2 : op != nullptr && i == 1;
    if (matches_previous) type = type_of(grammar, formula.parts[i - 1]);
    mend_formula(grammar, present, formula.parts[i], type);
  }
  const ValueType type = type_of(grammar, formula);
  if (type != wanted.value_or(type) ||
      (formula.kind == Kind::read && std::ranges::count(present, formula.occurrence) == 0)) {
    formula = plain_constant(wanted.value_or(type));
  }
}

// The new number of each item that is kept, and `gone` for the others.
std::vector<std::uint32_t> numbers_of(const std::vector<bool>& kept) {
  std::vector<std::uint32_t> numbers;
  std::uint32_t next = 0;
  for (const bool is_kept : kept) numbers.push_back(is_kept ? next++ : gone);
  return numbers;
}

// Unmarks each rule that uses a nonterminal without marked rules, and gives the symbols left.
std::vector<bool> surviving_symbols(const Grammar& syntax, std::vector<bool>& kept) {
  std::vector<bool> survives;
  for (bool shrank = true; std::exchange(shrank, false);) {
    survives.assign(syntax.symbol_count(), false);
    for (const RuleId id : syntax.rule_ids()) {
      if (kept[id]) survives[syntax.rules[id].lhs] = true;
    }
    for (const RuleId id : syntax.rule_ids()) {
      for (const Symbol symbol : syntax.rules[id].rhs) {
        if (!kept[id] || survives[symbol]) continue;
        survives[symbol] = syntax.is_terminal(symbol);
        kept[id] = survives[symbol];
        shrank = shrank || !kept[id];
      }
    }
  }
  return survives;
}

// For each rule the height of its lowest tree, or `gone` if it has none.
std::vector<std::uint32_t> rule_heights(const Grammar& syntax) {
  std::vector<std::uint32_t> of_rule(syntax.rule_count(), gone);
  std::vector<std::uint32_t> of_symbol(syntax.terminal_count, 0);
  of_symbol.resize(syntax.symbol_count(), gone);
  for (bool fell = true; std::exchange(fell, false);) {
    for (const RuleId id : syntax.rule_ids()) {
      const Rule& rule = syntax.rules[id];
      std::uint32_t below = 0;
      for (const Symbol symbol : rule.rhs) below = std::max(below, of_symbol[symbol]);
      if (below == gone || below + 1 >= of_rule[id]) continue;
      of_rule[id] = below + 1;
      of_symbol[rule.lhs] = std::min(of_symbol[rule.lhs], below + 1);
      fell = true;
    }
  }
  return of_rule;
}

// The first `free` nodes take any rule. The others take a rule of least height, so the tree ends.
std::optional<Tree> grown_tree(const Grammar& syntax, const std::vector<std::uint32_t>& heights,
                               std::size_t free, Random& random) {
  constexpr std::size_t most_nodes = 40;
  Tree tree;
  for (Word awaited{syntax.start}; !awaited.empty();) {
    const Symbol symbol = awaited.back();
    awaited.pop_back();
    if (syntax.is_terminal(symbol)) continue;
    std::vector<RuleId> options;
    std::uint32_t lowest = gone;
    for (const RuleId id : syntax.rule_ids()) {
      if (syntax.rules[id].lhs != symbol || heights[id] == gone) continue;
      options.push_back(id);
      lowest = std::min(lowest, heights[id]);
    }
    if (options.empty() || tree.rules.size() == most_nodes) return std::nullopt;
    if (tree.rules.size() >= free) {
      std::erase_if(options, [&](RuleId id) { return heights[id] > lowest; });
    }
    const Word& symbols = syntax.rules[tree.rules.emplace_back(random.pick(options))].rhs;
    awaited.insert(awaited.end(), symbols.rbegin(), symbols.rend());
  }
  return tree;
}

}  // namespace

Formula plain_constant(ValueType type) {
  using Kind = Formula::Kind;
  if (type == ValueType::number) return {Kind::number, {}, "0"};
  if (type == ValueType::boolean) return {Kind::boolean, {}, "false"};
  return type == ValueType::string ? Formula{Kind::string} : Formula{Kind::node, {}, "A"};
}

Formula weighted_sum(std::size_t constant, const std::vector<Occurrence>& reads) {
  using Kind = Formula::Kind;
  const auto number = [](std::size_t value) {
    return Formula{Kind::number, {}, std::to_string(value)};
  };
  Formula sum = number(constant);
  for (std::size_t i = 0; i < reads.size(); ++i) {
    Formula term{Kind::read, {}, "", reads[i]};
    if (i > 0) term = {Kind::multiply, {number(i + 1), term}};
    sum = i == 0 && constant == 0 ? term : Formula{Kind::add, {sum, term}};
  }
  return sum;
}

std::vector<Formula*> formulas_in(AttributeGrammar& grammar) {
  std::vector<Formula*> found;
  for (std::vector<AttributeEquation>& equations : grammar.equations) {
    for (AttributeEquation& equation : equations) append_nodes(equation.formula, found);
  }
  return found;
}

std::vector<Occurrence> occurrences_in(const AttributeGrammar& grammar, RuleId rule) {
  const Rule& symbols = grammar.syntax.rules[rule];
  std::vector<Occurrence> found;
  for (std::uint32_t position = 0; position <= symbols.rhs.size(); ++position) {
    for (const AttributeId attribute : grammar.attribute_ids()) {
      const Occurrence at{attribute, position};
      if (grammar.attributes[attribute].belongs_to(at.symbol_in(symbols))) found.push_back(at);
    }
  }
  return found;
}

void add_attribute(AttributeGrammar& grammar, bool inherited, ValueType type, Word owners) {
  for (int number = 1;; ++number) {
    const std::string name = (inherited ? "i" : "s") + std::to_string(number);
    if (std::ranges::count(grammar.attributes, name, &Attribute::name) > 0) continue;
    grammar.attributes.push_back({name, inherited, type, std::move(owners)});
    return;
  }
}

void insert_symbol(AttributeGrammar& grammar, RuleId rule, std::uint32_t position, Symbol symbol) {
  Word& symbols = grammar.syntax.rules[rule].rhs;
  symbols.insert(symbols.begin() + (position - 1), symbol);
  for (Occurrence* at : mentions_in(grammar.equations[rule])) {
    if (at->position >= position) ++at->position;
  }
}

void erase_symbol(AttributeGrammar& grammar, RuleId rule, std::uint32_t position) {
  Word& symbols = grammar.syntax.rules[rule].rhs;
  symbols.erase(symbols.begin() + (position - 1));
  for (Occurrence* at : mentions_in(grammar.equations[rule])) {
    if (at->position >= position) at->position = at->position == position ? gone : at->position - 1;
  }
}

void mend(AttributeGrammar& grammar, const std::function<Formula(RuleId, Occurrence)>& supply) {
  grammar.equations.resize(grammar.syntax.rule_count());
  for (const RuleId rule : grammar.syntax.rule_ids()) {
    const std::vector<Occurrence> present = occurrences_in(grammar, rule);
    std::vector<AttributeEquation> old = std::exchange(grammar.equations[rule], {});
    for (const Occurrence target : present) {
      if (!is_defined_here(grammar, target)) continue;
      const ValueType type = grammar.attributes[target.attribute].type;
      const auto kept = std::ranges::find(old, target, &AttributeEquation::target);
      Formula formula = kept != old.end() ? std::move(kept->formula)
                        : supply          ? supply(rule, target)
                                          : plain_constant(type);
      mend_formula(grammar, present, formula, type);
      grammar.equations[rule].push_back({target, std::move(formula)});
    }
  }
}

std::optional<AttributeCase> without_rules(const AttributeCase& subject,
                                           const std::function<bool(RuleId)>& drop) {
  const Grammar& syntax = subject.grammar.syntax;
  std::vector<bool> kept;
  for (const RuleId id : syntax.rule_ids()) kept.push_back(!drop(id));
  const std::vector<bool> survives = surviving_symbols(syntax, kept);
  if (!survives[syntax.start]) return std::nullopt;
  const std::vector<std::uint32_t> symbols = numbers_of(survives);
  const auto renumber = [](std::vector<std::uint32_t> items, const std::vector<std::uint32_t>& by) {
    for (std::uint32_t& item : items) item = by[item];
    std::erase(items, gone);
    return items;
  };

  AttributeCase result;
  AttributeGrammar& grammar = result.grammar;
  grammar.syntax.names.resize(std::ranges::count(survives, true));
  grammar.syntax.terminal_count =
      std::count(survives.begin(), survives.begin() + syntax.terminal_count, true);
  grammar.syntax.start = symbols[syntax.start];
  give_plain_names(grammar.syntax);

  std::vector<AttributeId> attributes;
  for (Attribute attribute : subject.grammar.attributes) {
    attribute.owners = renumber(attribute.owners, symbols);
    attributes.push_back(grammar.attributes.size());
    if (!attribute.owners.empty()) grammar.attributes.push_back(std::move(attribute));
  }
  std::vector<RuleId> rules(syntax.rule_count(), gone);
  for (const Symbol lhs : syntax.nonterminals()) {
    for (const RuleId id : syntax.rule_ids()) {
      if (!kept[id] || syntax.rules[id].lhs != lhs) continue;
      rules[id] = grammar.syntax.rule_count();
      grammar.syntax.rules.push_back({symbols[lhs], renumber(syntax.rules[id].rhs, symbols)});
      grammar.equations.push_back(subject.grammar.equations[id]);
      for (Occurrence* at : mentions_in(grammar.equations.back())) {
        at->attribute = attributes[at->attribute];
      }
    }
  }
  for (const Tree& tree : subject.inputs) {
    Tree renumbered{renumber(tree.rules, rules)};
    if (renumbered.rules.size() == tree.rules.size())
      result.inputs.push_back(std::move(renumbered));
  }
  return result;
}

AttributeCase tidied(const AttributeCase& subject) {
  return without_rules(subject, [](RuleId) { return false; }).value_or(subject);
}

std::vector<Tree> sample_trees(const Grammar& syntax, Random& random, std::size_t count) {
  const std::vector<std::uint32_t> heights = rule_heights(syntax);
  std::vector<Tree> trees;
  for (std::size_t attempt = 0; attempt < 2 * count && trees.size() < count; ++attempt) {
    std::optional<Tree> tree = grown_tree(syntax, heights, attempt == 0 ? 0 : attempt + 2, random);
    if (tree && std::ranges::count(trees, *tree) == 0) trees.push_back(std::move(*tree));
  }
  return trees;
}

}  // namespace parsecheck
