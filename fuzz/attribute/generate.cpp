#include "fuzz/attribute/attribute.hpp"

#include <utility>

#include "formats/attribute/formula.hpp"

namespace parsecheck {
namespace {

// Within these limits the reference judges a case quickly.
constexpr std::size_t max_bred_syntax = 36;
constexpr std::size_t max_bred_attributes = 6;
constexpr std::size_t max_bred_formulas = 400;
constexpr std::size_t max_bred_children = 3;

enum class FlowStyle : std::uint8_t {
  upwards,        // no inherited attributes
  left_to_right,  // equations read only what a left-to-right walk has already computed
  any,
  // A symbol's inherited attributes read its own synthesized ones, and each of its rules depends on
  // a different one. Only this style often gives a non-circular grammar that the strong test
  // rejects.
  feedback,
};

ValueType random_type(Random& random) {
  return random.percent(50) ? ValueType::number : ValueType(random.below(4));
}

class FormulaMaker {
 public:
  FormulaMaker(const AttributeGrammar& grammar, FlowStyle style, Random& random)
      : grammar_(grammar), style_(style), random_(random) {}

  Formula operator()(RuleId rule, Occurrence target) {
    const std::vector<Occurrence> reads = reads_for(rule, target);
    return make(grammar_.attributes[target.attribute].type, reads, random_.below(3));
  }

  // A formula that contains all the reads, with at least `depth` operators on some path.
  Formula make(ValueType type, const std::vector<Occurrence>& reads, std::uint32_t depth) {
    if (depth == 0 && reads.empty()) return constant(type);
    if (depth == 0 && reads.size() == 1) return converted({Kind::read, {}, "", reads[0]}, type);
    Formula formula;
    const std::vector<ValueType> types = choose_operator(type, formula);
    std::vector<std::vector<Occurrence>> shares(types.size());
    std::size_t next = random_.below(types.size());
    for (const Occurrence read : reads) shares[next++ % types.size()].push_back(read);
    for (std::size_t i = 0; i < types.size(); ++i) {
      const bool goes_deeper = depth > 0 && i == next % types.size();
      formula.parts.push_back(make(types[i], shares[i], goes_deeper ? depth - 1 : 0));
    }
    return formula;
  }

 private:
  using Kind = Formula::Kind;

  bool is_inherited(Occurrence at) const { return grammar_.attributes[at.attribute].inherited; }

  std::vector<Occurrence> reads_for(RuleId rule, Occurrence target) {
    const FlowStyle style = random_.percent(3) ? FlowStyle::any : style_;
    const bool is_normal = random_.percent(90);
    const auto time = [&](Occurrence at) {
      return std::tuple(at.position == 0 && !is_inherited(at), at.position, !is_inherited(at),
                        at.attribute);
    };
    std::vector<Occurrence> reads = occurrences_in(grammar_, rule);
    std::erase_if(reads, [&](Occurrence read) {
      if (style == FlowStyle::feedback) return !is_feedback(rule, read, target);
      if (style == FlowStyle::any) return is_normal && is_defined_here(grammar_, read);
      return time(read) >= time(target);
    });
    random_.shuffle(reads);
    const std::size_t most = style == FlowStyle::any ? random_.below(3) : random_.between(1, 3);
    if (reads.size() > most) reads.resize(most);
    return reads;
  }

  // The attributes are s1 … sn and i1 … in. Each ik reads the synthesized attribute after sk, and
  // each rule has one sk that reads its ik.
  bool is_feedback(RuleId rule, Occurrence read, Occurrence target) {
    const std::size_t pairs = grammar_.attributes.size() / 2;
    if (is_defined_here(grammar_, read)) return false;
    if (target.position > 0) {
      return read.position == target.position && read.attribute == (target.attribute + 1) % pairs;
    }
    if (read.position > 0) return random_.percent(40);
    return read.attribute == target.attribute + pairs && target.attribute == rule % pairs;
  }

  Formula constant(ValueType type) {
    static constexpr std::array numbers{"0", "1",   "1",    "2",   "2",  "3",
                                        "7", "0.5", "2.50", "010", "96", "18446744073709551616"};
    static constexpr std::array strings{"", "a", "b", "ab", "1", R"(\")", R"(\\)", R"(é\n)", "#("};
    if (type == ValueType::number) return {Kind::number, {}, random_.pick(numbers)};
    if (type == ValueType::string) return {Kind::string, {}, random_.pick(strings)};
    if (type == ValueType::tree) return {Kind::node, {}, random_.percent(50) ? "A" : "Nil"};
    return {Kind::boolean, {}, random_.percent(50) ? "true" : "false"};
  }

  Formula converted(const Formula& formula, ValueType type) {
    const ValueType given = type_of(grammar_, formula);
    if (given == type) return formula;
    if (type == ValueType::tree) return {Kind::node, {formula}, "Box"};
    if (type == ValueType::string && given == ValueType::number) return {Kind::numeral, {formula}};
    if (type == ValueType::boolean) return {Kind::equal, {formula, constant(given)}};
    return {Kind::choice, {converted(formula, ValueType::boolean), constant(type), constant(type)}};
  }

  // Sets the formula's kind, and gives the types of its operands.
  std::vector<ValueType> choose_operator(ValueType type, Formula& formula) {
    if (random_.percent(10)) {
      formula.kind = Kind::choice;
      return {ValueType::boolean, type, type};
    }
    if (type == ValueType::tree) {
      formula = {Kind::node, {}, random_.percent(50) ? "A" : "Pair"};
      std::vector<ValueType> types(random_.between(1, 3));
      for (ValueType& child : types) child = random_.percent(50) ? type : random_type(random_);
      return types;
    }
    const FormulaOperator* op = operator_of(Kind::add);
    if (type != ValueType::number || random_.percent(80)) {
      do op = &formula_operators()[random_.below(formula_operators().size())];
      while (op->result != type);
    }
    formula.kind = op->kind;
    return std::vector(op->arity, op->operands.value_or(ValueType(random_.below(4))));
  }

  const AttributeGrammar& grammar_;
  FlowStyle style_;
  Random& random_;
};

// A nonterminal's first rule leads only to later ones, so nearly all are useful. Where each rule
// opens with a terminal of its own, the grammar is LL(1) and LR(1).
Grammar random_syntax(Random& random, std::uint32_t scale, bool needs_choices) {
  const Symbol count = random.between(needs_choices || random.percent(90) ? 2 : 1, 2 + scale / 40);
  Grammar syntax = blank_grammar(3, count);
  const bool is_keyed = random.percent(50);
  for (const Symbol lhs : syntax.nonterminals()) {
    const Symbol last = syntax.symbol_count() - 1;
    const Symbol rules = random.between(needs_choices && lhs == last ? 2 : 1, 2 + scale / 70);
    for (Symbol index = 0; index < rules; ++index) {
      Word symbols;
      if (index == 0 && lhs < last && random.percent(93)) symbols.push_back(lhs + 1);
      while (symbols.size() < 2 && (index > 0 || lhs < last) && random.percent(45)) {
        const bool goes_down = index == 0 && random.percent(97);
        symbols.push_back(random.between(goes_down ? lhs + 1 : syntax.start, last));
      }
      if (random.percent(40)) symbols.push_back(random.below(3));
      random.shuffle(symbols);
      if (is_keyed && (!symbols.empty() || random.percent(70)))
        symbols.insert(symbols.begin(), index);
      syntax.rules.push_back({lhs, std::move(symbols)});
    }
  }
  return syntax;
}

void add_random_attribute(AttributeGrammar& grammar, bool inherited, std::uint32_t density,
                          Random& random) {
  Word owners;
  for (const Symbol symbol : grammar.syntax.nonterminals()) {
    if (inherited && symbol == grammar.syntax.start) continue;
    if (random.percent(density)) owners.push_back(symbol);
  }
  add_attribute(grammar, inherited, random_type(random), std::move(owners));
}

AttributeCase completed_case(AttributeGrammar grammar, FlowStyle style, Random& random) {
  mend(grammar, FormulaMaker(grammar, style, random));
  AttributeCase subject = tidied({std::move(grammar)});
  subject.inputs = sample_trees(subject.grammar.syntax, random, 4);
  return subject;
}

AttributeCase bred_from(const AttributeCase& parent, AttributeGrammar child, Random& random) {
  const Grammar& syntax = child.syntax;
  const auto is_wide = [&](const Rule& rule) {
    const auto is_child = [&](Symbol symbol) { return !syntax.is_terminal(symbol); };
    return std::cmp_greater(std::ranges::count_if(rule.rhs, is_child), max_bred_children);
  };
  if (size_of(syntax) > max_bred_syntax || child.attributes.size() > max_bred_attributes ||
      formulas_in(child).size() > max_bred_formulas || std::ranges::any_of(syntax.rules, is_wide)) {
    return parent;
  }
  return completed_case(std::move(child), FlowStyle(random.between(1, 2)), random);
}

void mutate_syntax(AttributeGrammar& grammar, RuleId rule, Random& random) {
  Grammar& syntax = grammar.syntax;
  const std::uint32_t length = syntax.rules[rule].rhs.size();
  const std::uint32_t roll = random.below(4);
  if (roll == 0 && length > 0) return erase_symbol(grammar, rule, random.between(1, length));
  if (roll == 1) {
    syntax.rules.push_back(Rule(syntax.rules[rule]));
    grammar.equations.emplace_back();
    return;
  }
  Symbol symbol = random.below(syntax.symbol_count());
  if (roll == 2) {
    symbol = add_nonterminal(syntax);
    syntax.rules.push_back({symbol});
    for (Attribute& attribute : grammar.attributes) attribute.owners.push_back(symbol);
  }
  insert_symbol(grammar, rule, random.between(1, length + 1), symbol);
}

void mutate_equation(AttributeGrammar& grammar, RuleId rule, Random& random) {
  Formula& whole = random.pick(grammar.equations[rule]).formula;
  const std::vector<Formula*> parts = nodes_of(whole);
  Formula& place = random.percent(40) ? whole : *random.pick(parts);
  std::vector<Occurrence> reads = occurrences_in(grammar, rule);
  random.shuffle(reads);
  reads.resize(std::min<std::size_t>(reads.size(), random.below(3)));
  place = FormulaMaker(grammar, FlowStyle::any, random)
              .make(type_of(grammar, place), reads, random.below(2));
}

}  // namespace

AttributeCase random_attribute_case(Random& random, std::uint32_t scale) {
  const auto style = FlowStyle(random.below(4));
  const bool feeds_back = style == FlowStyle::feedback;
  AttributeGrammar grammar{random_syntax(random, scale, feeds_back)};
  for (const bool inherited : {false, true}) {
    const std::uint32_t count = feeds_back ? 2 : random.between(1, 2 + scale / 80);
    for (std::uint32_t i = 0; i < count && !(inherited && style == FlowStyle::upwards); ++i) {
      add_random_attribute(grammar, inherited, feeds_back || i == 0 ? 100 : 70, random);
    }
  }
  return completed_case(std::move(grammar), style, random);
}

AttributeCase mutated_attribute_case(const AttributeCase& subject, Random& random) {
  if (subject.grammar.syntax.rules.empty()) return subject;
  AttributeGrammar grammar = subject.grammar;
  const RuleId rule = random.below(grammar.syntax.rule_count());
  const std::uint32_t roll = random.below(100);
  if (roll < 55 && !grammar.equations[rule].empty()) {
    mutate_equation(grammar, rule, random);
  } else if (roll < 80) {
    mutate_syntax(grammar, rule, random);
  } else if (roll < 87) {
    add_random_attribute(grammar, random.percent(50), 70, random);
  } else if (roll < 92 && !grammar.attributes.empty()) {
    Word& owners = random.pick(grammar.attributes).owners;
    owners.erase(owners.begin() + random.below(owners.size()));
  } else if (const auto fewer = without_rules(subject, [&](RuleId id) { return id == rule; })) {
    grammar = fewer->grammar;
  }
  return bred_from(subject, std::move(grammar), random);
}

AttributeCase crossed_case(const AttributeCase& host, const AttributeCase& donor, Random& random) {
  const Grammar& theirs = donor.grammar.syntax;
  if (theirs.rules.empty() || host.grammar.attributes.empty()) return host;
  AttributeGrammar grammar = host.grammar;
  Grammar& ours = grammar.syntax;
  const auto own = [&](Symbol symbol) {
    if (theirs.is_terminal(symbol) && ours.terminal_count > 0) return symbol % ours.terminal_count;
    const Symbol rank = symbol - std::min(symbol, theirs.terminal_count);
    return ours.terminal_count + rank % (ours.symbol_count() - ours.terminal_count);
  };
  const RuleId given = random.below(theirs.rule_count());
  Rule& rule = ours.rules.emplace_back(Rule{own(theirs.rules[given].lhs)});
  for (const Symbol symbol : theirs.rules[given].rhs) rule.rhs.push_back(own(symbol));
  for (auto& [target, formula] : grammar.equations.emplace_back(donor.grammar.equations[given])) {
    target.attribute %= grammar.attributes.size();
    for (Formula* part : nodes_of(formula)) part->occurrence.attribute %= grammar.attributes.size();
  }
  return bred_from(host, std::move(grammar), random);
}

}  // namespace parsecheck
