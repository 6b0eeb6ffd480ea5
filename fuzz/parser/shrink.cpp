// The steps that simplify a grammar and its word. A step need not keep the language or the failure,
// because the shrinker tests each candidate, and takes it only if `complexity` goes down.

#include "fuzz/parser/parser.hpp"

#include <algorithm>

#include "fuzz/parser/sentences.hpp"

namespace parsecheck {
namespace {

// Steps that try every pair of something wait until the grammar is this small.
constexpr std::size_t small_size = 60;

// Like Edits, but cleans up after each edit: it must not leave useless or unused symbols unless the
// case already had some.
class GrammarEdits {
 public:
  explicit GrammarEdits(const GrammarCase& original)
      : subject(original),
        grammar(original.grammar),
        has_useless_(without_useless_nonterminals(original).grammar != grammar),
        has_unused_(without_unused_terminals(original).grammar != grammar) {}

  void add(const std::function<void(GrammarCase&)>& edit) { add(edit, has_unused_); }
  // Leaves the terminals as they are, and with them their numbers.
  void add_keeping_terminals(const std::function<void(GrammarCase&)>& edit) {
    if (!has_unused_) add(edit, true);
  }
  bool is_small() const { return size_of(grammar) <= small_size && grammar.symbol_count() <= 24; }

  const GrammarCase& subject;
  const Grammar& grammar;
  std::vector<Candidate> candidates;

 private:
  void add(const std::function<void(GrammarCase&)>& edit, bool unused) {
    candidates.emplace_back([edit, &original = subject, useless = has_useless_, unused] {
      GrammarCase copy = original;
      edit(copy);
      copy = useless ? without_undefined_nonterminals(copy) : without_useless_nonterminals(copy);
      return Case(unused ? copy : without_unused_terminals(copy));
    });
  }

  bool has_useless_;
  bool has_unused_;
};

void substitute(Word& word, Symbol symbol, const Word& with) {
  for (std::size_t i = word.size(); i-- > 0;) {
    if (word[i] == symbol) word = spliced(std::move(word), i, i + 1, with);
  }
}

// Replaces every use of the symbol by `with`, and removes the symbol.
void replace_symbol(GrammarCase& subject, Symbol symbol, const Word& with) {
  for (Rule& rule : subject.grammar.rules) substitute(rule.rhs, symbol, with);
  for (Word& word : subject.inputs) substitute(word, symbol, with);
  subject = without_symbols(subject, [&](Symbol other) { return other == symbol; });
}

void drop_extras(GrammarEdits& edits) {
  edits.add(
      [](GrammarCase& it) { it = without_unused_terminals(without_useless_nonterminals(it)); });
  edits.add([](GrammarCase& it) { it = without_useless_nonterminals(it); });
  edits.add([](GrammarCase& it) { it.k = 1; });
  edits.add([](GrammarCase& it) { it.k = std::max<std::size_t>(it.k, 2) - 1; });
  edits.add([](GrammarCase& it) {
    it.grammar.precedence.clear();
    for (Rule& rule : it.grammar.rules) rule.prec.reset();
  });
}

// A defect may need a terminal with a high number. So with many terminals, this also drops rules
// while keeping the terminals that only they used.
void drop_rules(GrammarEdits& edits) {
  const std::size_t count = edits.grammar.rules.size();
  for (const Slice slice : slices_of(count, 32)) {
    const auto drop = [=](GrammarCase& it) { slice.erase_from(it.grammar.rules); };
    edits.add(drop);
    if (edits.grammar.terminal_count > 30 && 8 * (slice.to - slice.from) >= count) {
      edits.add_keeping_terminals(drop);
    }
  }
}

void drop_terminals(GrammarEdits& edits) {
  for (const Slice slice : slices_of(edits.grammar.terminal_count)) {
    edits.add([=](GrammarCase& it) {
      it = without_symbols(it, [&](Symbol symbol) { return slice.contains(symbol); });
    });
  }
}

void move_start(GrammarEdits& edits) {
  const std::size_t stride = 1 + edits.grammar.nonterminals().size() / 16;
  for (const Symbol symbol : edits.grammar.nonterminals()) {
    if (symbol % stride == 0) edits.add([=](GrammarCase& it) { it.grammar.start = symbol; });
  }
}

// Two edits at once get out of most local minima, but are affordable only near the end.
void edit_twice(GrammarEdits& edits) {
  const Grammar& grammar = edits.grammar;
  if (grammar.rules.size() > 5 || size_of(grammar) > 16) return;
  for (const RuleId rule : grammar.rule_ids()) {
    const Slice one{rule, rule + 1};
    for (const Symbol symbol : grammar.nonterminals()) {
      edits.add([=](GrammarCase& it) {
        one.erase_from(it.grammar.rules);
        it.grammar.start = symbol;
      });
    }
    for (const RuleId other : grammar.rule_ids()) {
      for (std::size_t i = 0; i < grammar.rules[other].rhs.size() && other != rule; ++i) {
        edits.add([=](GrammarCase& it) {
          Slice{i, i + 1}.erase_from(it.grammar.rules[other].rhs);
          one.erase_from(it.grammar.rules);
        });
      }
    }
  }
}

// Rules that must stay alike, as in an ambiguity or a conflict, can only be shortened together.
void shorten_two_rules(GrammarEdits& edits) {
  const std::vector<Rule>& rules = edits.grammar.rules;
  if (rules.size() > 6 || size_of(edits.grammar) > 24) return;
  for (const RuleId one : edits.grammar.rule_ids()) {
    for (RuleId other = 0; other < one; ++other) {
      for (std::size_t i = 0; i < rules[one].rhs.size(); ++i) {
        for (std::size_t j = 0; j < rules[other].rhs.size(); ++j) {
          if (rules[one].rhs[i] != rules[other].rhs[j]) continue;
          edits.add([=](GrammarCase& it) {
            Slice{i, i + 1}.erase_from(it.grammar.rules[one].rhs);
            Slice{j, j + 1}.erase_from(it.grammar.rules[other].rhs);
          });
        }
      }
    }
  }
}

// A → αBβ with B → γ | δ becomes A → αγβ | αδβ.
void inline_alternatives(GrammarEdits& edits) {
  const Grammar& grammar = edits.grammar;
  if (!edits.is_small()) return;
  for (const RuleId user : grammar.rule_ids()) {
    const Rule& rule = grammar.rules[user];
    for (std::size_t i = 0; i < rule.rhs.size(); ++i) {
      if (grammar.is_terminal(rule.rhs[i])) continue;
      edits.add([=, &grammar](GrammarCase& it) {
        std::vector<Rule>& rules = it.grammar.rules;
        auto place = rules.erase(rules.begin() + user);
        for (const Rule& inner : grammar.rules) {
          if (inner.lhs != rule.rhs[i]) continue;
          place =
              rules.insert(place, {rule.lhs, spliced(rule.rhs, i, i + 1, inner.rhs), rule.prec});
          ++place;
        }
      });
    }
  }
}

// A rule may be long only to differ from the others, which one new terminal does as well.
void abbreviate_rules(GrammarEdits& edits) {
  for (const RuleId rule : edits.grammar.rule_ids()) {
    if (!edits.is_small() || edits.grammar.rules[rule].rhs.size() < 2) continue;
    edits.add([=](GrammarCase& it) {
      const Symbol fresh = add_terminal(it.grammar);
      it.grammar.rules[rule].rhs = {fresh};
    });
  }
}

void inline_nonterminals(GrammarEdits& edits) {
  const std::size_t stride = 1 + edits.grammar.rules.size() / 32;
  for (std::size_t i = 0; i < edits.grammar.rules.size(); i += stride) {
    const Rule& rule = edits.grammar.rules[i];
    if (rule.lhs == edits.grammar.start || std::ranges::count(rule.rhs, rule.lhs) > 0) continue;
    edits.add([rule](GrammarCase& it) { replace_symbol(it, rule.lhs, rule.rhs); });
  }
}

void shorten_rules(GrammarEdits& edits) {
  std::size_t longest = 0;
  for (const Rule& rule : edits.grammar.rules) longest = std::max(longest, rule.rhs.size());
  for (const RuleId rule : edits.grammar.rule_ids()) {
    const std::size_t length = edits.grammar.rules[rule].rhs.size();
    if (edits.grammar.rules.size() > 40 && (length < longest || length < 3)) continue;
    for (const Slice slice : slices_of(length)) {
      if (edits.candidates.size() > 150) return;
      edits.add([=](GrammarCase& it) { slice.erase_from(it.grammar.rules[rule].rhs); });
    }
  }
}

void merge_terminals(GrammarEdits& edits) {
  const Symbol count = edits.grammar.terminal_count;
  for (const Slice slice : slices_of(count)) {
    edits.add([=](GrammarCase& it) {
      for (std::size_t old = slice.to; old > std::max<std::size_t>(slice.from, 1); --old) {
        replace_symbol(it, static_cast<Symbol>(old - 1), {0});
      }
    });
  }
  for (Symbol old = 0; old < count && edits.is_small(); ++old) {
    edits.add([=](GrammarCase& it) { replace_symbol(it, old, {}); });
    for (Symbol kept = 1; kept < old; ++kept) {
      edits.add([=](GrammarCase& it) { replace_symbol(it, old, {kept}); });
    }
  }
}

void merge_nonterminals(GrammarEdits& edits) {
  if (!edits.is_small()) return;
  for (const Symbol old : edits.grammar.nonterminals()) {
    if (old == edits.grammar.start) continue;
    edits.add([=](GrammarCase& it) { replace_symbol(it, old, {}); });
    edits.add([=](GrammarCase& it) {
      const Symbol fresh = add_terminal(it.grammar);
      replace_symbol(it, old + 1, {fresh});
    });
    for (const Symbol kept : edits.grammar.nonterminals()) {
      if (kept == old) continue;
      edits.add([=](GrammarCase& it) { replace_symbol(it, old, {kept}); });
      edits.add([=](GrammarCase& it) {
        for (Rule& rule : it.grammar.rules) rule.lhs = rule.lhs == old ? kept : rule.lhs;
        replace_symbol(it, old, {kept});
      });
    }
  }
}

// One use of a nonterminal becomes a terminal.
void simplify_uses(GrammarEdits& edits) {
  const Grammar& grammar = edits.grammar;
  if (!edits.is_small()) return;
  for (const RuleId rule : grammar.rule_ids()) {
    for (std::size_t i = 0; i < grammar.rules[rule].rhs.size(); ++i) {
      const Symbol used = grammar.rules[rule].rhs[i];
      if (grammar.is_terminal(used)) continue;
      for (Symbol terminal = 0; terminal < std::min<Symbol>(grammar.terminal_count, 2);
           ++terminal) {
        edits.add([=](GrammarCase& it) { it.grammar.rules[rule].rhs[i] = terminal; });
      }
      edits.add([=](GrammarCase& it) {
        const Symbol fresh = add_terminal(it.grammar);
        it.grammar.rules[rule].rhs[i] = fresh;
      });
    }
  }
}

// An empty rule that is left in a finding should be there because it is needed.
void fill_empty_rules(GrammarEdits& edits) {
  for (const RuleId rule : edits.grammar.rule_ids()) {
    if (!edits.is_small() || !edits.grammar.rules[rule].rhs.empty()) continue;
    if (edits.grammar.terminal_count > 0)
      edits.add([=](GrammarCase& it) { it.grammar.rules[rule].rhs = {0}; });
    edits.add([=](GrammarCase& it) {
      const Symbol fresh = add_terminal(it.grammar);
      it.grammar.rules[rule].rhs = {fresh};
    });
  }
  // Two empty rules may matter only because they are equal, so this fills them all alike.
  if (!edits.is_small()) return;
  edits.add([](GrammarCase& it) {
    const Symbol fresh = add_terminal(it.grammar);
    for (Rule& rule : it.grammar.rules) {
      if (rule.rhs.empty()) rule.rhs = {fresh};
    }
  });
}

void simplify_precedence(GrammarEdits& edits) {
  if (!edits.is_small()) return;
  for (const RuleId rule : edits.grammar.rule_ids()) {
    edits.add([=](GrammarCase& it) { it.grammar.rules[rule].prec.reset(); });
  }
  for (const Symbol terminal : edits.grammar.terminals()) {
    edits.add([=](GrammarCase& it) {
      for (PrecedenceLevel& level : it.grammar.precedence) std::erase(level.terminals, terminal);
      for (Rule& rule : it.grammar.rules) {
        if (rule.prec == terminal) rule.prec.reset();
      }
    });
  }
}

void shorten_word(GrammarEdits& edits) {
  if (edits.subject.inputs.size() != 1) return;
  const std::size_t length = edits.subject.inputs[0].size();
  for (const Slice slice : slices_of(length, 8)) {
    edits.add([=](GrammarCase& it) { slice.erase_from(it.inputs[0]); });
  }
  // Nested constructs can only be peeled from both ends at once.
  for (std::size_t width = length / 4; width > 0; width /= 2) {
    edits.add([=](GrammarCase& it) {
      Slice{length - width, length}.erase_from(it.inputs[0]);
      Slice{0, width}.erase_from(it.inputs[0]);
    });
  }
  edits.add([](GrammarCase& it) { it.inputs[0].clear(); });
}

// Perhaps the word alone matters, and any grammar for it will do.
void spell_out_word(GrammarEdits& edits) {
  if (edits.subject.inputs.size() != 1 || edits.subject.inputs[0].size() > 12) return;
  edits.add([](GrammarCase& it) { it.grammar.rules = {{it.grammar.start, it.inputs[0]}}; });
}

// Short alternatives come first, and among equally long ones those that start with terminals.
GrammarCase in_normal_order(GrammarCase subject) {
  Grammar& grammar = subject.grammar;
  std::ranges::stable_sort(grammar.rules, {}, [&](const Rule& rule) {
    std::vector<bool> uses;
    for (const Symbol symbol : rule.rhs) uses.push_back(!grammar.is_terminal(symbol));
    return std::pair(uses.size(), uses);
  });
  return in_reading_order(subject);
}

// The order and the names may cause the failure, so even tidying them up is a candidate to test.
void tidy_up(GrammarEdits& edits) {
  edits.add([](GrammarCase& it) {
    it = in_normal_order(it);
    give_plain_names(it.grammar);
  });
  edits.add([](GrammarCase& it) {
    it = in_reading_order(it);
    give_plain_names(it.grammar);
  });
  edits.add([](GrammarCase& it) { give_plain_names(it.grammar); });
  edits.add([](GrammarCase& it) { it = in_reading_order(it); });
}

}  // namespace

std::vector<ShrinkStep> shrink_steps(const GrammarCase& /*type*/) {
  std::vector<ShrinkStep> steps;
  for (const auto step :
       {drop_extras, drop_rules, move_start, inline_nonterminals, drop_terminals, shorten_rules,
        merge_nonterminals, merge_terminals, simplify_uses, fill_empty_rules, simplify_precedence,
        shorten_word, spell_out_word, inline_alternatives, abbreviate_rules, shorten_two_rules,
        edit_twice, tidy_up}) {
    steps.emplace_back([step](const Case& subject) {
      GrammarEdits edits(as<GrammarCase>(subject));
      step(edits);
      return std::move(edits.candidates);
    });
  }
  return steps;
}

std::vector<std::size_t> complexity(const GrammarCase& subject) {
  const Grammar& grammar = subject.grammar;
  std::size_t uses = 0;
  std::size_t empty = 0;
  std::size_t ranks = 0;
  std::size_t tokens = 0;
  for (const Rule& rule : grammar.rules) {
    for (const Symbol symbol : rule.rhs) uses += grammar.is_terminal(symbol) ? 0 : 1;
    empty += rule.rhs.empty() ? 1 : 0;
    ranks += rule.prec ? 1 : 0;
  }
  for (const PrecedenceLevel& level : grammar.precedence) ranks += level.terminals.size();
  for (const Word& word : subject.inputs) tokens += 1 + word.size();
  Grammar renamed = grammar;
  give_plain_names(renamed);
  const std::size_t untidy = (renamed != grammar ? 1 : 0) +
                             (in_reading_order(subject) != subject ? 1 : 0) +
                             (in_normal_order(subject) != subject ? 1 : 0);
  return {grammar.rules.size(),
          size_of(grammar) + empty,
          uses,
          empty,
          grammar.symbol_count(),
          ranks,
          subject.k,
          tokens,
          untidy};
}

GrammarCase with_fresh_inputs(GrammarCase candidate, const GrammarCase& parent) {
  if (parent.inputs.size() != 1 || candidate.inputs.empty()) return candidate;
  const std::size_t length = parent.inputs[0].size();
  const bool same_grammar = candidate.grammar == parent.grammar;
  Random random(length);
  std::vector<Word> fresh;
  if (!same_grammar || candidate.inputs[0].empty()) {
    const std::size_t count = 16 + 2 * std::min<std::size_t>(candidate.grammar.rules.size(), 300);
    fresh = test_words(candidate.grammar, random, count, std::max<std::size_t>(length, 6));
  }
  if (length > 8) {
    const std::size_t wanted = same_grammar ? candidate.inputs[0].size() : length;
    for (Word& word : deep_words(candidate.grammar, random, 3, wanted))
      fresh.push_back(std::move(word));
  }
  for (Word& word : fresh) {
    if (!same_grammar || word.size() < length) candidate.inputs.push_back(std::move(word));
  }
  return candidate;
}

}  // namespace parsecheck
