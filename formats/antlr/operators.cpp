#include "formats/antlr/operators.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

namespace parsecheck::antlr {
namespace {

using Kind = Ebnf::Kind;
using Names = std::set<std::string>;
using Helpers = std::map<std::string, Helper>;

// With more alternatives than this, the LALR table that precedence needs costs more than the layers
// do.
constexpr std::size_t most_alternatives_to_declare = 400;
// If finding the followers takes more steps than this, the layers are used instead.
constexpr std::uint64_t steps_for_followers = 200'000'000;

bool is_self(const Ebnf& part, const EbnfAlternative& alternative) {
  return part.kind == Kind::nonterminal && part.name == alternative.lhs;
}

bool has_left_operand(const ParserAlternative& alternative) {
  const std::vector<Ebnf>& parts = alternative.written.body.parts;
  return parts.size() > 1 && is_self(parts.front(), alternative.written);
}

bool has_right_operand(const ParserAlternative& alternative) {
  const std::vector<Ebnf>& parts = alternative.written.body.parts;
  return parts.size() > 1 && is_self(parts.back(), alternative.written);
}

// Two operators can compete for an operand only if the rule has both a left and a right operand.
bool needs_precedence(const ParserRule& rule) {
  return std::ranges::any_of(rule, has_left_operand) &&
         std::ranges::any_of(rule, has_right_operand);
}

bool add_all(Names& names, const Names& more) {
  const std::size_t before = names.size();
  names.insert(more.begin(), more.end());
  return names.size() > before;
}

void collect_terminals(const Ebnf& ebnf, Names& terminals) {
  if (ebnf.kind == Kind::terminal) terminals.insert(ebnf.name);
  for (const Ebnf& part : ebnf.parts) collect_terminals(part, terminals);
}

bool is_one_terminal(const Ebnf& ebnf) {
  const bool is_choice =
      ebnf.kind == Kind::choice || (ebnf.kind == Kind::sequence && ebnf.parts.size() == 1);
  return ebnf.kind == Kind::terminal ||
         (is_choice && std::ranges::all_of(ebnf.parts, is_one_terminal));
}

// The terminals that can follow each rule, where it is not the left operand of its own operators.
class Followers {
 public:
  Followers(const std::vector<ParserRule>& rules, Budget& budget) : budget_(&budget) {
    while (std::exchange(changed_, false)) {
      for (const ParserRule& rule : rules) {
        for (const ParserAlternative& alternative : rule) {
          const std::string& lhs = alternative.written.lhs;
          const Ebnf& body = alternative.written.body;
          changed_ |= add_all(first_[lhs], before(body.parts, {""}, false));
          const bool is_operator = needs_precedence(rule) && has_left_operand(alternative);
          before(std::span(body.parts).subspan(is_operator ? 1 : 0), follow_[lhs], true);
        }
      }
    }
  }

  const Names& of(const std::string& rule) { return follow_[rule]; }

 private:
  // FIRST(parts next), with "" for ε. If `notes` is set, it also records what follows each
  // nonterminal.
  Names before(std::span<const Ebnf> parts, Names next, bool notes) {
    for (std::size_t i = parts.size(); i-- > 0;) next = before(parts[i], next, notes);
    return next;
  }

  Names before(const Ebnf& ebnf, const Names& next, bool notes) {
    budget_->spend(10);
    if (ebnf.kind == Kind::terminal) return {ebnf.name};
    budget_->spend(10 * next.size());
    if (ebnf.kind == Kind::sequence) return before(ebnf.parts, next, notes);
    Names first;
    if (ebnf.kind == Kind::nonterminal) {
      if (notes) changed_ |= add_all(follow_[ebnf.name], next);
      first = first_[ebnf.name];
      budget_->spend(10 * first.size());
      if (first.erase("") > 0) add_all(first, next);
      return first;
    }
    Names after = next;
    if (notes && (ebnf.kind == Kind::star || ebnf.kind == Kind::plus)) {
      add_all(after, before(ebnf.parts[0], next, false));
    }
    for (const Ebnf& part : ebnf.parts) add_all(first, before(part, after, notes));
    if (ebnf.kind == Kind::star || ebnf.kind == Kind::optional) add_all(first, next);
    return first;
  }

  Budget* budget_;  // only while it is built
  std::map<std::string, Names> first_;
  std::map<std::string, Names> follow_;
  bool changed_ = true;
};

// An alternative with an operand at either end, and the terminals that start its operator.
struct Operator {
  ParserAlternative* alternative;
  Names terminals{};
};

// The operators of all rules that need precedence, strongest first. The list is empty if
// declarations would be unsafe: if an operator is more than single terminals and operands, or if
// its terminal is also used in a place where precedence would change the parse.
std::vector<Operator> separate_operators(std::vector<ParserRule>& rules) {
  std::vector<Operator> operators;
  Names after_operands;
  Names prefixes;
  Names elsewhere;
  for (ParserRule& rule : rules) {
    const bool has_operators = needs_precedence(rule);
    for (ParserAlternative& alternative : rule) {
      std::span<const Ebnf> rest = alternative.written.body.parts;
      const bool follows_operand = has_left_operand(alternative);
      if (has_operators && (follows_operand || has_right_operand(alternative))) {
        const Ebnf& mark = rest[follows_operand ? 1 : 0];
        rest = rest.subspan(follows_operand ? 2 : 1);
        const auto is_plain = [&](const Ebnf& part) {
          return is_one_terminal(part) || is_self(part, alternative.written);
        };
        if (!is_one_terminal(mark)) return {};
        if (has_right_operand(alternative) && !std::ranges::all_of(rest, is_plain)) return {};
        collect_terminals(mark, operators.emplace_back(Operator{&alternative}).terminals);
        for (const std::string& terminal : operators.back().terminals) {
          if (!(follows_operand ? after_operands : prefixes).insert(terminal).second) return {};
        }
      }
      for (const Ebnf& part : rest) collect_terminals(part, elsewhere);
    }
  }
  const auto meet = [](const Names& some, const Names& others) {
    return std::ranges::any_of(some, [&](const auto& name) { return others.contains(name); });
  };
  if (operators.empty() || meet(prefixes, elsewhere)) return {};
  add_all(after_operands, prefixes);
  auto followers =
      within(steps_for_followers, [&](Budget& budget) { return Followers(rules, budget); });
  if (!followers) return {};
  for (const Operator& found : operators) {
    if (meet(followers->of(found.alternative->written.lhs), after_operands)) return {};
  }
  return operators;
}

// Writes ANTLR's precedence climbing out as plain rules. The last alternative has level 1, and
// earlier ones have higher levels.
class Layers {
 public:
  Layers(const ParserRule& rule, Names& names, Helpers& helpers, Budget& budget)
      : rule_(rule), names_(names), helpers_(helpers), budget_(budget) {}

  std::vector<EbnfAlternative> build() && {
    layers_.emplace_back(simplest({1, 0}), name());
    const auto is_primary = [](const ParserAlternative& alternative) {
      return !has_left_operand(alternative) && !has_right_operand(alternative);
    };
    const bool shares_primaries = std::ranges::count_if(rule_, is_primary) > 1;
    const std::string primary = shares_primaries ? new_name("_primary", false) : "";
    for (std::size_t i = 0; i < layers_.size(); ++i) {
      budget_.spend(rule_.size());
      const auto [layer, lhs] = layers_[i];
      for (std::size_t level = rule_.size(); level > 0; --level) {
        if (!(shares_primaries && is_primary(at(level)))) add(layer, lhs, level);
      }
      if (!shares_primaries) continue;
      const EbnfAlternative& first = rule_[0].written;
      const Ebnf body{.kind = Kind::nonterminal, .name = primary, .offset = first.body.offset};
      result_.push_back({lhs, body, first.line, {}, {}, first.source});
    }
    for (const ParserAlternative& alternative : rule_) {
      if (!shares_primaries || !is_primary(alternative)) continue;
      result_.emplace_back(alternative.written).lhs = primary;
    }
    for (EbnfAlternative& alternative : result_) {
      if (alternative.lhs != name()) alternative.owner = name();
    }
    return std::move(result_);
  }

 private:
  // A layer is a set of expressions, and gets one nonterminal. Every operator on the left edge of
  // their trees has at least the level `least`. No operand on the right edge would absorb an
  // operator of the level `next` that follows the expression.
  struct Layer {
    std::size_t least = 0;
    std::size_t next = 0;
    bool operator==(const Layer&) const = default;
  };

  const std::string& name() const { return rule_[0].written.lhs; }
  const ParserAlternative& at(std::size_t level) const { return rule_[rule_.size() - level]; }

  // The lowest level of operator that the right operand absorbs.
  std::size_t reach(std::size_t level) const {
    return has_left_operand(at(level)) && !at(level).is_right_associative ? level + 1 : level;
  }

  bool allows(Layer layer, std::size_t level) const {
    return (!has_left_operand(at(level)) || level >= layer.least) &&
           (!has_right_operand(at(level)) || reach(level) > layer.next);
  }

  // Layers with the same trees all give the same result here, and so share a nonterminal.
  Layer simplest(Layer layer) const {
    budget_.spend(4 * rule_.size() + layers_.size() / 4);
    while (layer.least <= rule_.size() &&
           !(has_left_operand(at(layer.least)) && allows(layer, layer.least))) {
      ++layer.least;
    }
    std::size_t next = 0;
    for (std::size_t level = 1; level <= rule_.size(); ++level) {
      if (allows({layer.least, 0}, level) && !allows(layer, level)) next = reach(level);
    }
    return {layer.least, next};
  }

  std::string new_name(const std::string& suffix, bool is_node = true) {
    std::string fresh = name() + suffix;
    while (!names_.insert(fresh).second) fresh += '_';
    helpers_[fresh] = {name(), is_node};
    return fresh;
  }

  std::string name_of(Layer layer) {
    layer = simplest(layer);
    const auto known = std::ranges::find(layers_, layer, &std::pair<Layer, std::string>::first);
    if (known != layers_.end()) return known->second;
    return layers_.emplace_back(layer, new_name("_" + std::to_string(layers_.size()))).second;
  }

  void add(Layer layer, const std::string& lhs, std::size_t level) {
    if (!allows(layer, level)) return;
    budget_.spend(16 + lhs.size() / 8 + steps_to_copy(at(level).written.body));
    EbnfAlternative copy = at(level).written;
    copy.lhs = lhs;
    if (has_left_operand(at(level))) copy.body.parts.front().name = name_of({layer.least, level});
    if (has_right_operand(at(level))) {
      copy.body.parts.back().name = name_of({reach(level), layer.next});
    }
    result_.push_back(std::move(copy));
  }

  const ParserRule& rule_;
  Names& names_;
  Helpers& helpers_;
  Budget& budget_;
  std::vector<std::pair<Layer, std::string>> layers_;
  std::vector<EbnfAlternative> result_;
};

}  // namespace

std::vector<RankedTerminals> declare_precedence(std::vector<ParserRule>& rules) {
  std::size_t alternatives = 0;
  for (const ParserRule& rule : rules) alternatives += rule.size();
  if (alternatives > most_alternatives_to_declare) return {};
  const std::vector<Operator> operators = separate_operators(rules);
  std::vector<RankedTerminals> levels;
  for (const auto& [alternative, terminals] : operators | std::views::reverse) {
    if (terminals.empty()) continue;
    RankedTerminals& level = levels.emplace_back();
    if (alternative->is_right_associative) level.associativity = Associativity::right;
    level.terminals.assign(terminals.begin(), terminals.end());
    // A prefix operator gets a made-up terminal for its %prec, since its own may be an infix
    // operator too.
    if (!has_left_operand(*alternative)) level.terminals = {"prefix_" + *terminals.begin()};
    if (has_right_operand(*alternative)) alternative->written.prec = level.terminals[0];
  }
  return levels;
}

std::vector<EbnfAlternative> in_layers(const ParserRule& rule, Names& names, Helpers& helpers,
                                       Budget& budget) {
  if (needs_precedence(rule)) return Layers(rule, names, helpers, budget).build();
  std::vector<EbnfAlternative> unchanged;
  for (const ParserAlternative& alternative : rule) unchanged.push_back(alternative.written);
  return unchanged;
}

}  // namespace parsecheck::antlr
