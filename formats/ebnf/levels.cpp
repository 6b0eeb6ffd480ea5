// Many specifications describe their tokens and their syntax in one list of rules, and say in prose
// that white space may stand between tokens. This file parts the two: the rules of tokens become
// the patterns of a lexer that takes the longest match, and the rest becomes a grammar of tokens.

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>

#include "formats/ebnf/lowering.hpp"
#include "formats/ebnf/sets.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/ascii.hpp"

namespace parsecheck {
namespace {

using RuleNames = std::set<std::string>;

// Turns the rules of tokens into regexes.
class TokenPatterns {
  using Shape = Ebnf::Kind;

 public:
  TokenPatterns(const Source& source, LoweredEbnf rules, Budget& budget)
      : source_(source), rules_(std::move(rules)), budget_(budget) {
    for (const EbnfAlternative& rule : rules_.alternatives) {
      definitions_[rule.lhs].push_back(rule.body);
      add_uses(rule.body, uses_[rule.lhs]);
    }
  }

  Regex pattern_of(const std::string& name, std::size_t offset) {
    token_ = name;
    offset_ = offset;
    return of({Shape::nonterminal, name}, 0);
  }

  const GrammarFile& notes() const { return rules_.file; }
  const std::map<std::string, ProseRule>& prose_met() const { return prose_; }

 private:
  static void add_uses(const Ebnf& ebnf, RuleNames& names) {
    if (ebnf.kind == Shape::nonterminal) names.insert(ebnf.name);
    for (const Ebnf& part : ebnf.parts) add_uses(part, names);
  }

  InputError refusal(std::string_view cause) const {
    return source_.error_at(offset_, fmt::format("{} cannot be a token: {}", token_, cause));
  }

  Regex counted_in(Regex regex) {
    size_ += part_count(regex);
    if (size_ > max_pattern_size) throw refusal("written out, its pattern is too large");
    return regex;
  }

  Regex any_of(const std::vector<Ebnf>& options, std::size_t depth) {
    if (options.empty()) return bytes_regex({});
    if (options.size() == 1) return of(options.front(), depth);
    Regex choice{Regex::Kind::choice};
    for (const Ebnf& option : options) choice.parts.push_back(of(option, depth + 1));
    return choice;
  }

  Regex of(const Ebnf& ebnf, std::size_t depth) {
    if (depth > max_pattern_depth / 2) throw refusal("its rules nest too deeply");
    Regex regex = counted_in({});
    if (ebnf.kind == Shape::terminal) return of_terminal(ebnf.name);
    if (ebnf.kind == Shape::nonterminal) return of_rule(ebnf.name, depth + 1);
    if (ebnf.kind == Shape::choice) return any_of(ebnf.parts, depth + 1);
    for (const Ebnf& part : ebnf.parts) regex.parts.push_back(of(part, depth + 1));
    if (ebnf.kind == Shape::sequence) return regex;
    regex.kind = Regex::Kind::repeat;
    regex.min = ebnf.kind == Shape::plus ? 1 : 0;
    regex.max = ebnf.kind == Shape::optional ? 1 : Regex::unbounded;
    return regex;
  }

  Regex of_terminal(const std::string& name) {
    const auto prose = rules_.prose.find(name);
    if (prose == rules_.prose.end()) return counted_in(utf8_regex(rules_.characters.at(name)));
    prose_.insert(*prose);
    return bytes_regex({});
  }

  Regex of_rule(const std::string& name, std::size_t depth) {
    if (const auto set = rules_.file.sets.find(name); set != rules_.file.sets.end()) {
      return counted_in(utf8_regex(set->second));
    }
    if (std::ranges::count(rules_.file.unchecked_exceptions, name) > 0) {
      throw refusal("it has an exception that cannot be worked out");
    }
    const auto [entry, is_new] = is_recursive_.try_emplace(name);
    if (is_new) entry->second = names_reached(uses_, uses_.at(name), {}, budget_).contains(name);
    if (!entry->second) {
      // One set, as a rule that lists characters mostly is, makes a far smaller pattern.
      CodePoints characters;
      const bool is_set = std::ranges::all_of(
          definitions_.at(name), [&](const Ebnf& body) { return add_set(body, characters); });
      return is_set ? counted_in(utf8_regex(characters)) : any_of(definitions_.at(name), depth);
    }
    const auto dfa =
        difference_of(Ebnf{Shape::nonterminal, name}, Ebnf{Shape::choice}, definitions_, steps_);
    if (!dfa) throw refusal(name + " is recursive, and not only at its end");
    return of_automaton(*dfa, depth);
  }

  bool add_set(const Ebnf& ebnf, CodePoints& characters) const {
    if (ebnf.kind == Shape::choice || (ebnf.kind == Shape::sequence && ebnf.parts.size() == 1)) {
      return std::ranges::all_of(ebnf.parts,
                                 [&](const Ebnf& part) { return add_set(part, characters); });
    }
    const auto& known = ebnf.kind == Shape::terminal ? rules_.characters : rules_.file.sets;
    const auto set = known.find(ebnf.name);
    if (set == known.end()) return false;
    characters.insert(characters.end(), set->second.begin(), set->second.end());
    return true;
  }

  // Removes the states one by one. Each path p → s → q through the removed state s becomes an edge
  // from p to q, with the loop of s in its middle.
  Regex of_automaton(const TerminalDfa& dfa, std::size_t depth) {
    const std::size_t entry = dfa.states.size();
    const std::size_t exit = entry + 1;
    if (depth + 3 * entry > max_pattern_depth / 2) throw refusal("its automaton is too large");
    std::vector<std::map<std::size_t, Regex>> edges(exit);
    edges[entry][0] = {};
    for (std::size_t state = 0; state < entry; ++state) {
      if (dfa.states[state].accepts) edges[state][exit] = {};
      for (const auto& [target, terminals] : dfa.states[state].moves) {
        CodePoints characters;
        for (const std::string& name : terminals) {
          if (!add_set({Shape::terminal, name}, characters)) of_terminal(name);
        }
        edges[state][target] = counted_in(utf8_regex(characters));
      }
    }
    for (std::size_t state = entry; state-- > 0;) {
      std::map<std::size_t, Regex> outgoing = std::exchange(edges[state], {});
      Regex loop;
      if (auto own = outgoing.extract(state)) {
        loop = {.kind = Regex::Kind::repeat, .parts = {own.mapped()}, .max = Regex::unbounded};
      }
      for (auto& from : edges) {
        const auto incoming = from.extract(state);
        if (!incoming) continue;
        for (const auto& [target, rest] : outgoing) {
          Regex path = counted_in({.parts = {incoming.mapped(), loop, rest}});
          if (from.contains(target)) path = {Regex::Kind::choice, {from[target], path}};
          from[target] = std::move(path);
        }
      }
    }
    return edges[entry].contains(exit) ? edges[entry][exit] : bytes_regex({});
  }

  const Source& source_;
  const LoweredEbnf rules_;
  Budget& budget_;
  EbnfDefinitions definitions_;
  EbnfUses uses_;
  std::map<std::string, bool> is_recursive_;
  std::map<std::string, ProseRule> prose_;
  std::string token_;
  std::size_t offset_ = 0;
  std::uint64_t size_ = 0;
  std::size_t steps_ = steps_for_differences;
};

bool matches_empty_text(const Regex& regex) {
  if (regex.kind == Regex::Kind::choice)
    return std::ranges::any_of(regex.parts, matches_empty_text);
  if (regex.kind == Regex::Kind::repeat && regex.min == 0) return true;
  return regex.kind != Regex::Kind::bytes && std::ranges::all_of(regex.parts, matches_empty_text);
}

class LevelSplitter {
  using Kind = EbnfNode::Kind;

 public:
  LevelSplitter(const Source& source, const EbnfSyntax& syntax, Budget& budget)
      : source_(source), syntax_(syntax), budget_(budget), uses_(uses_of(syntax)) {}

  GrammarFile split(const TokenLevel& level, const std::optional<std::string>& start) && {
    tokens_ = rules_named(level.tokens, "--token-rules");
    std::vector<std::string> skipped = level.skipped;
    const auto asks_for = [&](const char* word) {
      return !uses_.contains(word) && std::erase(skipped, word) > 0;
    };
    const bool skips_blanks = skipped.empty() || asks_for("blanks");
    asks_for("nothing");
    skipped_ = rules_named(skipped, "--skip");
    part_rules(start);

    GrammarFile file = one_level_grammar(source_, upper_, budget_);
    add_tokens(file);
    if (skips_blanks) {
      const ByteSet blanks = ByteSet::range('\t', '\n') | ByteSet::of('\r') | ByteSet::of(' ');
      file.lexicon->add({bytes_regex(blanks)}, {});
    }
    return file;
  }

 private:
  // A name may be a pattern as in the shell, such as [a-z]*.
  RuleNames rules_named(const std::vector<std::string>& patterns, std::string_view option) const {
    RuleNames names;
    std::vector<std::string> all;
    for (const auto& entry : uses_) all.push_back(entry.first);
    for (const std::string& pattern : patterns) {
      const auto matches = [&](const std::string& name) {
        return name == pattern || name == '<' + pattern + '>' ||
               fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
      };
      if (uses_.contains(pattern)) {
        names.insert(pattern);
      } else if (std::ranges::any_of(all, matches)) {
        std::ranges::copy_if(all, std::inserter(names, names.end()), matches);
      } else {
        throw InputError(fmt::format("{}: {} has no rule {}.{}", option, source_.name,
                                     clipped(pattern, 60), suggestion(pattern, all)));
      }
    }
    return names;
  }

  // A rule that both levels use goes to both. One that the start does not lead to is dropped, or
  // its texts would become tokens that take the place of others.
  void part_rules(const std::optional<std::string>& given_start) {
    RuleNames roots = tokens_;
    roots.insert(skipped_.begin(), skipped_.end());
    const RuleNames lexical = names_reached(uses_, roots, {}, budget_);
    const auto first = std::ranges::find_if(syntax_.alternatives, [&](const auto& rule) {
      return given_start ? rule.lhs == *given_start && !tokens_.contains(rule.lhs)
                         : !lexical.contains(rule.lhs);
    });
    if (first == syntax_.alternatives.end()) {
      throw given_start ? unknown_start(source_, *given_start)
                        : InputError(source_.name + ": every rule is a part of a token");
    }
    const RuleNames syntactic = names_reached(uses_, {first->lhs}, tokens_, budget_);

    for (const auto& [lhs, body] : syntax_.alternatives) {
      if (syntactic.contains(lhs) && !tokens_.contains(lhs)) find_literals(body);
    }
    for (const auto& [lhs, body] : syntax_.alternatives) {
      if (!syntactic.contains(lhs) || tokens_.contains(lhs)) continue;
      upper_.alternatives.push_back({lhs, body});
      name_tokens(upper_.alternatives.back().body);
    }
    std::ranges::stable_partition(upper_.alternatives,
                                  [&](const auto& rule) { return rule.lhs == first->lhs; });
    for (const auto& rule : syntax_.alternatives) {
      if (lexical.contains(rule.lhs)) lower_.alternatives.push_back(rule);
    }
    upper_.notes = syntax_.notes;
  }

  void find_literals(const EbnfNode& node) {
    if (node.kind == Kind::text) literals_.insert(node.text);
    for (const EbnfNode& part : node.parts) find_literals(part);
  }

  // A set, or a text in any letter case, is a token of its own with a rule that is made here.
  void name_tokens(EbnfNode& node) {
    for (EbnfNode& part : node.parts) name_tokens(part);
    std::string rule = node.text;
    if (node.kind == Kind::set || node.ignores_case) {
      rule = node.ignores_case ? '"' + ascii::lower_case(node.text) + '"'
                               : name_of_set(normalized(node.characters));
      if (!terminals_.contains(rule)) lower_.alternatives.push_back({rule, node});
    } else if (node.kind != Kind::name || !tokens_.contains(rule)) {
      return;
    }
    const bool is_taken = node.kind == Kind::name && literals_.contains(rule);
    terminals_[rule] = is_taken ? '<' + rule + '>' : rule;
    node = {Kind::token, node.offset, node.line, terminals_[rule]};
  }

  // Among matches of one length, a quoted text wins, and then the token whose rule comes first.
  void add_tokens(GrammarFile& file) {
    if (lower_.alternatives.empty()) return;
    std::ranges::stable_partition(lower_.alternatives,
                                  [](const auto& rule) { return rule.lhs.starts_with('"'); });
    TokenPatterns patterns(source_, lowered_ebnf(source_, lower_, budget_), budget_);
    std::map<std::string, Symbol> numbers;
    for (const Symbol each : file.grammar.terminals()) numbers[file.grammar.names[each]] = each;
    RuleNames done;
    for (const auto& [lhs, body] : lower_.alternatives) {
      const bool is_token = terminals_.contains(lhs) && numbers.contains(terminals_[lhs]);
      if ((!is_token && !skipped_.contains(lhs)) || !done.insert(lhs).second) continue;
      Regex pattern = patterns.pattern_of(lhs, body.offset);
      if (is_token && matches_empty_text(pattern)) {
        throw source_.error_at(body.offset, lhs + " cannot be a token: it matches the empty text");
      }
      file.lexicon->add({std::move(pattern)},
                        is_token ? TokenAction{numbers[terminals_[lhs]]} : TokenAction{});
    }
    for (const auto& entry : patterns.prose_met()) file.prose.push_back(entry.second);
    std::ranges::copy(patterns.notes().warnings, std::back_inserter(file.warnings));
  }

  const Source& source_;
  const EbnfSyntax& syntax_;
  Budget& budget_;
  const EbnfUses uses_;
  RuleNames tokens_;
  RuleNames skipped_;
  RuleNames literals_;
  std::map<std::string, std::string> terminals_;  // by the rule of each token that is used
  EbnfSyntax upper_{.terminals = EbnfSyntax::Terminals::tokens};
  EbnfSyntax lower_{.terminals = EbnfSyntax::Terminals::single_characters};
};

// A grammar of characters puts white space between a keyword and what follows it. If no keyword has
// any, and several stand right before a name or another keyword, then a lexer is meant to skip it.
class KeywordCount {
  using Kind = EbnfNode::Kind;

 public:
  explicit KeywordCount(const EbnfSyntax& syntax) {
    for (const auto& [lhs, body] : syntax.alternatives) {
      if (starts_with_blank(body)) blanks_.insert(lhs);
    }
    for (const auto& [lhs, body] : syntax.alternatives) count(body);
  }

  std::optional<std::size_t> sign() const {
    return keywords_ > 1 && !has_spaced_ ? glued_ : std::nullopt;
  }

 private:
  static bool is_keyword(const EbnfNode& node) {
    return node.kind == Kind::text && node.text.size() > 1 &&
           std::ranges::all_of(node.text, ascii::is_letter);
  }

  static const EbnfNode& first_leaf(const EbnfNode& node) {
    return node.parts.empty() ? node : first_leaf(node.parts.front());
  }

  bool starts_with_blank(const EbnfNode& node) const {
    const EbnfNode& leaf = first_leaf(node);
    if (leaf.kind == Kind::name) return blanks_.contains(leaf.text);
    if (leaf.kind == Kind::text) return leaf.text.front() == ' ';
    const auto is_blank = [](CodePair range) { return range.second <= ' '; };
    return !leaf.characters.empty() && std::ranges::all_of(leaf.characters, is_blank);
  }

  void count(const EbnfNode& node) {
    if (is_keyword(node)) ++keywords_;
    for (std::size_t i = 0; i < node.parts.size(); ++i) {
      count(node.parts[i]);
      const bool is_pair = i > 0 && node.kind == Kind::group && node.shape == Ebnf::Kind::sequence;
      if (!is_pair || !is_keyword(node.parts[i - 1])) continue;
      const EbnfNode& next = first_leaf(node.parts[i]);
      has_spaced_ |= starts_with_blank(next);
      if (!glued_ && (next.kind == Kind::name || is_keyword(next))) {
        glued_ = node.parts[i - 1].offset;
      }
    }
  }

  RuleNames blanks_;
  std::size_t keywords_ = 0;
  bool has_spaced_ = false;
  std::optional<std::size_t> glued_;
};

}  // namespace

GrammarFile two_level_grammar(const Source& source, const EbnfSyntax& syntax,
                              const TokenLevel& level, const std::optional<std::string>& start,
                              Budget& budget) {
  return LevelSplitter(source, syntax, budget).split(level, start);
}

std::optional<std::size_t> sign_of_two_levels(const EbnfSyntax& syntax) {
  return KeywordCount(syntax).sign();
}

}  // namespace parsecheck
