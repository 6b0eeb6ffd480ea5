#include "formats/ebnf/rules.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>
#include <utility>

#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

using Kind = Ebnf::Kind;

// The rest of a rule moves into a helper nonterminal if multiplying it out would give more
// alternatives than the first limit, or would copy one that is longer than the second.
constexpr std::size_t most_multiplied = 8;
constexpr std::size_t longest_copied = 32;

constexpr std::size_t longest_shown = 60;

// A way to finish a rule. It is stored in reverse, since rules are built from right to left.
struct Ending {
  Word symbols{};
  std::string guard{};
};
using Endings = std::vector<Ending>;

// Of two ways to the same symbols, one without a guard is enough.
void remove_repeats(Endings& endings) {
  std::map<Word, std::size_t> places;
  Endings distinct;
  for (Ending& ending : endings) {
    const auto [place, is_new] = places.emplace(ending.symbols, distinct.size());
    if (is_new) {
      distinct.push_back(std::move(ending));
    } else if (std::string& guard = distinct[place->second].guard; !guard.empty()) {
      guard = ending.guard.empty() ? "" : guard + '|' + ending.guard;
    }
  }
  endings = std::move(distinct);
}

bool is_empty_ending(const Ending& ending) { return ending.symbols.empty(); }

std::optional<Ending> take_empty(Endings& endings) {
  const auto found = std::ranges::find_if(endings, is_empty_ending);
  if (found == endings.end()) return std::nullopt;
  Ending empty = std::move(*found);
  endings.erase(found);
  return empty;
}

// Appends the expression in ANTLR's notation. It stops once the text is too long to be shown.
void append_ebnf(std::string& text, const Ebnf& ebnf, bool is_operand) {
  if (text.size() > longest_shown) return;
  if (ebnf.kind == Kind::terminal || ebnf.kind == Kind::nonterminal) {
    const bool is_bare =
        ebnf.kind == Kind::nonterminal || std::ranges::any_of(ebnf.name, ascii::is_letter);
    text += is_bare ? ebnf.name : "'" + ebnf.name + "'";
  } else if (ebnf.kind != Kind::sequence && ebnf.kind != Kind::choice) {
    append_ebnf(text, ebnf.parts.front(), true);
    text += ebnf.kind == Kind::optional ? '?' : ebnf.kind == Kind::star ? '*' : '+';
  } else if (ebnf.parts.size() == 1) {
    append_ebnf(text, ebnf.parts.front(), is_operand);
  } else {
    if (is_operand) text += '(';
    for (const Ebnf& part : ebnf.parts | std::views::take(longest_shown)) {
      if (&part != ebnf.parts.data()) text += ebnf.kind == Kind::choice ? " | " : " ";
      append_ebnf(text, part, ebnf.kind == Kind::sequence);
    }
    if (is_operand) text += ')';
  }
}

std::string shown_repeat(const Ebnf& repeat) {
  std::string text;
  append_ebnf(text, repeat.parts.front(), true);
  const bool is_name = std::ranges::none_of(text, [](char c) { return c == ' ' || c == '\''; });
  if (text.size() > longest_shown)
    text = clipped(text, longest_shown) + (text[0] == '(' ? ")" : "");
  if (!is_name && text[0] != '(') text = '(' + text + ')';
  return text + (repeat.kind == Kind::star ? '*' : '+');
}

class Builder {
 public:
  Builder(const std::vector<EbnfAlternative>& alternatives,
          const std::vector<std::string>& terminals, Budget& budget)
      : budget_(budget) {
    for (const std::string& name : terminals) declare(terminals_, name);
    for (const auto& alternative : alternatives) {
      declare_all(terminals_, Kind::terminal, alternative.body);
      if (alternative.prec) declare(terminals_, *alternative.prec);
    }
    grammar().start = grammar().terminal_count = grammar().symbol_count();
    for (const auto& alternative : alternatives) declare(nonterminals_, alternative.lhs);
    for (const auto& alternative : alternatives) {
      declare_all(nonterminals_, Kind::nonterminal, alternative.body);
    }
    first_helper_ = grammar().symbol_count();

    for (const auto& alternative : alternatives) {
      owner_ = &alternative;
      prec_ = alternative.prec ? std::optional(terminals_.at(*alternative.prec)) : std::nullopt;
      add_rules(nonterminals_.at(alternative.lhs), before(alternative.body, {Ending{}}));
      note_lists(alternative.body);
      if (alternative.owner.empty()) continue;
      file_.helpers.try_emplace(alternative.lhs, Helper{"(part of " + alternative.owner + ")"});
    }
  }

  GrammarFile build() && {
    std::ranges::stable_partition(
        rules_, [&](const WrittenRule& written) { return written.rule.lhs < first_helper_; });
    for (auto& [rule, from, guard] : rules_) {
      grammar().rules.push_back(std::move(rule));
      file_.origins.push_back(
          {from->line, from->body.offset, from->source, from->written_name(), {std::move(guard)}});
    }
    return std::move(file_);
  }

 private:
  using Numbers = std::unordered_map<std::string, Symbol>;
  struct WrittenRule {
    Rule rule;
    const EbnfAlternative* origin;
    std::string guard;
  };
  struct List {
    std::optional<Symbol> symbol{};  // none if the part is at most ε
    bool part_may_be_empty = false;
  };

  Grammar& grammar() { return file_.grammar; }

  void declare(Numbers& numbers, const std::string& name) {
    if (numbers.emplace(name, grammar().symbol_count()).second) grammar().names.push_back(name);
  }

  void declare_all(Numbers& numbers, Kind kind, const Ebnf& ebnf) {
    if (ebnf.kind == kind) declare(numbers, ebnf.name);
    for (const Ebnf& part : ebnf.parts) declare_all(numbers, kind, part);
    for (const Ebnf& part : ebnf.counted) declare_all(numbers, kind, part);
  }

  Symbol new_helper(const std::string& suffix) {
    const std::string stem = owner_->lhs + suffix;
    budget_.spend(stem.size());
    for (std::size_t& count = helper_counts_[stem];;) {
      const std::string name = ++count == 1 ? stem : stem + std::to_string(count);
      if (terminals_.contains(name) || nonterminals_.contains(name)) continue;
      declare(nonterminals_, name);
      return nonterminals_.at(name);
    }
  }

  void spend_on_copy(const Endings& endings) {
    for (const auto& [symbols, guard] : endings) {
      budget_.spend(20 + symbols.size() / 2 + guard.size() / 8);
    }
  }

  void add_rules(Symbol lhs, const Endings& endings) {
    spend_on_copy(endings);
    budget_.spend(endings.size() * (owner_->written_name().size() / 16));
    for (const auto& [symbols, guard] : endings) {
      rules_.push_back({{lhs, Word(symbols.rbegin(), symbols.rend()), prec_}, owner_, guard});
    }
  }

  // Moves the endings into a helper if they are too many or too long to be copied `copies` times.
  void make_room(Endings& endings, std::size_t copies) {
    const bool may_be_empty = std::ranges::any_of(endings, is_empty_ending);
    const bool too_many =
        endings.size() > (may_be_empty ? 2 : 1) && endings.size() * copies > most_multiplied;
    const bool too_long = copies > 1 && std::ranges::any_of(endings, [](const Ending& ending) {
                            return ending.symbols.size() > longest_copied;
                          });
    if (!too_many && !too_long) return;
    const std::optional<Ending> empty = take_empty(endings);
    const Symbol rest = new_helper("_rest");
    file_.helpers[grammar().names[rest]] = {"(rest of " + owner_->written_name() + ")"};
    add_rules(rest, endings);
    endings = {Ending{{rest}}};
    if (empty) endings.push_back(*empty);
  }

  Endings before(Symbol symbol, Endings endings) {
    make_room(endings, 1);
    for (Ending& ending : endings) ending.symbols.push_back(symbol);
    return endings;
  }

  // The ways to write `ebnf` and then one of the endings.
  Endings before(const Ebnf& ebnf, Endings endings) {
    if (ebnf.kind == Kind::terminal) return before(terminals_.at(ebnf.name), std::move(endings));
    if (ebnf.kind == Kind::nonterminal) {
      return before(nonterminals_.at(ebnf.name), std::move(endings));
    }
    if (ebnf.kind == Kind::sequence) {
      for (auto part = ebnf.parts.rbegin(); part != ebnf.parts.rend(); ++part) {
        endings = before(*part, std::move(endings));
      }
      for (Ending& ending : endings) ending.guard += ebnf.name;
      return endings;
    }
    const bool repeats = ebnf.kind == Kind::star || ebnf.kind == Kind::plus;
    const List list = repeats ? list_of(ebnf.parts.front()) : List{};
    const bool may_be_empty =
        ebnf.kind == Kind::optional || ebnf.kind == Kind::star || list.part_may_be_empty;
    make_room(endings, ebnf.parts.size() + (may_be_empty ? 1 : 0));

    Endings ways;
    const auto add = [&](const Endings& more) {
      spend_on_copy(more);
      ways.insert(ways.end(), more.begin(), more.end());
    };
    if (list.symbol) add(before(*list.symbol, endings));
    if (!repeats) {
      for (const Ebnf& part : ebnf.parts) add(before(part, endings));
    }
    if (may_be_empty) add(endings);
    remove_repeats(ways);
    return ways;
  }

  // Two expressions get the same key exactly if they are equal.
  static void append_key(std::string& key, const Ebnf& ebnf) {
    key += static_cast<char>('a' + static_cast<int>(ebnf.kind));
    key += std::to_string(ebnf.name.size()) + ':' + ebnf.name;
    for (const Ebnf& part : ebnf.parts) append_key(key, part);
    key += ')';
  }

  List list_of(const Ebnf& part) {
    std::string key;
    append_key(key, part);
    budget_.spend(key.size() / 4);
    if (const auto known = lists_.find(key); known != lists_.end()) return known->second;

    // A list is shared, so it cannot have the precedence of one rule.
    const std::optional<Symbol> outer_prec = std::exchange(prec_, std::nullopt);
    Endings items = before(part, {Ending{}});
    List list{.part_may_be_empty = take_empty(items).has_value()};
    if (items.size() == 1 && items[0].symbols.size() == 1 && items[0].guard.empty() &&
        list_symbols_.contains(items[0].symbols[0])) {
      list.symbol = items[0].symbols[0];  // (x+)+ is x+
    } else if (!items.empty()) {
      make_room(items, 1);
      list.symbol = new_helper("_list");
      list_symbols_.insert(*list.symbol);
      add_rules(*list.symbol, items);
      add_rules(*list.symbol, before(*list.symbol, items));
    }
    prec_ = outer_prec;
    return lists_[key] = list;
  }

  // Records where each repeat is written. Its helper is shown as the first of them.
  void note_lists(const Ebnf& ebnf) {
    const bool repeats = ebnf.kind == Kind::star || ebnf.kind == Kind::plus;
    if (const auto symbol = repeats ? list_of(ebnf.parts.front()).symbol : std::nullopt) {
      Helper& helper = file_.helpers[grammar().names[*symbol]];
      const std::string& text = helper.uses.emplace(ebnf.offset, shown_repeat(ebnf)).first->second;
      if (helper.shown.empty()) helper.shown = text;
    }
    for (const Ebnf& part : ebnf.parts) note_lists(part);
  }

  Budget& budget_;
  GrammarFile file_;
  Numbers terminals_;
  Numbers nonterminals_;
  Symbol first_helper_ = 0;
  std::vector<WrittenRule> rules_;
  std::unordered_map<std::string, std::size_t> helper_counts_;
  std::unordered_map<std::string, List> lists_;
  std::set<Symbol> list_symbols_;
  const EbnfAlternative* owner_ = nullptr;
  std::optional<Symbol> prec_;
};

}  // namespace

std::uint64_t steps_to_copy(const Ebnf& ebnf) {
  std::uint64_t steps = (sizeof ebnf + ebnf.name.size()) / 8;
  for (const Ebnf& part : ebnf.parts) steps += steps_to_copy(part);
  return steps;
}

GrammarFile plain_grammar(const std::vector<EbnfAlternative>& alternatives,
                          const std::vector<std::string>& terminals, Budget& budget) {
  GrammarFile file = Builder(alternatives, terminals, budget).build();
  file.as_written = std::make_shared<const std::vector<EbnfAlternative>>(alternatives);
  return file;
}

}  // namespace parsecheck
