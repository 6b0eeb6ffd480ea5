// Makes the grammar of a .lark file. Its rules become EBNF over tokens, with a rule for each use of
// a template, and its terminals become the list that Lark's lexers work from.

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "formats/dialect/dialect.hpp"
#include "formats/ebnf/lowering.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/lark/lark.hpp"
#include "formats/lark/patterns.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace lark {
namespace {

// By symbol, whether Lark keeps it. It drops each rule but the start that no other rule uses, again
// and again, so unreachable rules that use each other stay.
std::vector<bool> symbols_kept_by_lark(const Grammar& grammar) {
  std::vector<Word> uses(grammar.symbol_count());
  std::vector<std::size_t> users(grammar.symbol_count());
  users[grammar.start] = 1;
  for (const Rule& rule : grammar.rules) {
    for (const Symbol symbol : rule.rhs) {
      if (symbol != rule.lhs) ++users[uses[rule.lhs].emplace_back(symbol)];
    }
  }
  Word dropped;
  std::ranges::copy_if(grammar.nonterminals(), std::back_inserter(dropped),
                       [&](Symbol symbol) { return users[symbol] == 0; });
  for (std::size_t i = 0; i < dropped.size(); ++i) {
    for (const Symbol symbol : uses[dropped[i]]) {
      if (--users[symbol] == 0) dropped.push_back(symbol);
    }
  }
  return {users.begin(), users.end()};
}

class LarkBuilder {
  using Kind = Node::Kind;

 public:
  LarkBuilder(const Source& source, Budget& budget)
      : source_(source), budget_(budget), patterns_(budget) {
    for (std::size_t at = 0; at <= source.text.size(); at = line_end(source.text, at) + 1)
      line_starts_.push_back(at);
    load(source, definitions_, budget);
  }

  GrammarFile build(const std::optional<std::string>& start) && {
    for (const Definition* definition : definitions_.all)
      by_name_[definition->name.text] = definition;
    declare_terminals();
    choose_rules(start);
    EbnfSyntax syntax{.terminals = EbnfSyntax::Terminals::tokens};
    for (std::size_t i = 0; i < instances_.size(); ++i) {
      const Instance& instance = instances_[i];
      add_alternatives(*instance.rule->body, instance, syntax);
    }
    GrammarFile file = without_twin_rules(std::move(syntax));
    add_lexer(file);
    return file;
  }

 private:
  // A rule, or a template with its arguments.
  struct Instance {
    std::string name;
    const Definition* rule;
    std::map<std::string, EbnfNode> arguments{};
  };
  struct Terminal {
    std::string name;
    const Node* place;
    std::optional<TerminalPattern> pattern{};  // none after %declare
    long priority = 0;
    bool is_named = false;
    bool is_ignored = false;
    std::string spelling{};  // of the first literal in a rule that means it
  };

  static bool is_rule(const Definition& definition) {
    return definition.body && !is_terminal_name(definition.name.text);
  }

  void declare_terminals() {
    std::map<const Definition*, Terminal*> made;
    const auto declare = [&](const Definition& definition) {
      Terminal& terminal = terminals_.emplace_back(Terminal{definition.name.text,
                                                            &definition.name,
                                                            {},
                                                            definition.priority,
                                                            !definition.name.text.empty()});
      if (definition.body)
        by_pattern_[terminal.pattern.emplace(patterns_.of(definition))] = &terminal;
      if (!terminal.is_named)
        terminal.name = name_for(*terminal.pattern, '/' + terminal.pattern->value + '/');
      made[&definition] = &terminal;
    };
    for (const Definition* definition : definitions_.all) {
      if (!is_rule(*definition)) declare(*definition);
    }
    for (const Definition* definition : definitions_.ignored) {
      if (!made.contains(definition)) declare(*definition);
      made[definition]->is_ignored = true;
    }
  }

  // A text is named by itself, unless that is a name already or cannot be typed as one word.
  std::string name_for(const TerminalPattern& pattern, const std::string& spelling) {
    const auto is_taken = [&](const std::string& name) {
      return by_name_.contains(name) || made_names_.contains(name);
    };
    std::string name = typable(pattern.value);
    if (!pattern.is_text || !pattern.flags.empty()) {
      name = typable(spelling);
    } else if (name.find(' ') != std::string::npos || is_taken(name)) {
      name = '"' + name + '"';
    }
    while (is_taken(name)) name += '\'';
    return *made_names_.insert(name).first;
  }

  void choose_rules(const std::optional<std::string>& given_start) {
    for (const bool is_imported : {false, true}) {
      for (const Definition* rule : definitions_.all) {
        if (is_rule(*rule) && rule->parameters.empty() &&
            rule->imported_at.has_value() == is_imported)
          instances_.push_back({rule->name.text, rule});
      }
    }
    if (instances_.empty()) throw source_.error_at(0, "the grammar has no rules");
    const auto start =
        std::ranges::find(instances_, given_start.value_or("start"), &Instance::name);
    if (start == instances_.end() && given_start) throw unknown_start(source_, *given_start);
    if (start != instances_.end()) std::rotate(instances_.begin(), start, start + 1);
  }

  // What comes from another file is placed at its %import.
  EbnfNode placed(EbnfNode made, const Node& node, const Instance& instance) const {
    made.offset = node.source == &source_ ? node.at : instance.rule->imported_at.value_or(0);
    made.line = static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, made.offset) -
                                         line_starts_.begin());
    return made;
  }

  // An extension is a choice inside the rule's own.
  void add_alternatives(const Node& node, const Instance& instance, EbnfSyntax& syntax) {
    if (node.kind != Kind::choice)
      return syntax.alternatives.push_back({instance.name, ebnf_of(node, instance)});
    for (const Node& part : node.parts) add_alternatives(part, instance, syntax);
  }

  EbnfNode ebnf_of(const Node& node, const Instance& instance) {
    if (node.kind < Kind::sequence) {
      EbnfNode symbol = symbol_of(node, instance);
      const auto defined =
          symbol.kind == EbnfNode::Kind::name ? by_name_.find(symbol.text) : by_name_.end();
      if (defined != by_name_.end() && !defined->second->parameters.empty())
        throw node.error(clipped(symbol.text, 60) + " is a template, and needs its arguments");
      return placed(std::move(symbol), node, instance);
    }
    budget_.spend(40 + instance.name.size() / 8);
    EbnfNode made;
    if (node.kind == Kind::choice) made.shape = Ebnf::Kind::choice;
    if (node.text.starts_with('{')) {
      made = {.kind = EbnfNode::Kind::times, .least = node.least, .most = node.most};
    } else if (node.kind == Kind::repeat) {
      made.shape = node.most         ? Ebnf::Kind::optional
                   : node.least == 0 ? Ebnf::Kind::star
                                     : Ebnf::Kind::plus;
    }
    for (const Node& part : node.parts) made.parts.push_back(ebnf_of(part, instance));
    return placed(std::move(made), node, instance);
  }

  EbnfNode symbol_of(const Node& node, const Instance& instance) {
    EbnfNode symbol =
        node.kind == Kind::name || node.kind == Kind::use ? named(node, instance) : literal(node);
    if (node.kind == Kind::use) symbol.text = instantiated(symbol.text, node, instance);
    budget_.spend(40 + symbol.text.size() / 4);
    return symbol;
  }

  EbnfNode named(const Node& node, const Instance& instance) const {
    if (const auto given = instance.arguments.find(node.text); given != instance.arguments.end())
      return given->second;
    if (const auto found = by_name_.find(node.text); found != by_name_.end()) {
      return {.kind = is_rule(*found->second) ? EbnfNode::Kind::name : EbnfNode::Kind::token,
              .text = node.text};
    }
    std::vector<std::string> names;
    for (const auto& entry : by_name_) names.push_back(entry.first);
    throw node.error(fmt::format("{} has no definition.{}", clipped(node.text, 60),
                                 suggestion(node.text, names)));
  }

  EbnfNode literal(const Node& node) {
    TerminalPattern pattern = patterns_.of(node);
    Terminal*& terminal = by_pattern_[pattern];
    if (terminal == nullptr)
      terminal =
          &terminals_.emplace_back(Terminal{name_for(pattern, node.spelling), &node, pattern});
    if (terminal->spelling.empty()) terminal->spelling = node.spelling;
    return {.kind = EbnfNode::Kind::token, .text = terminal->name};
  }

  std::string instantiated(const std::string& name, const Node& use, const Instance& user) {
    const auto found = by_name_.find(name);
    if (found == by_name_.end() || found->second->parameters.size() != use.parts.size()) {
      throw use.error(fmt::format("{} is no template of {}", clipped(name, 60),
                                  counted(use.parts.size(), "parameter")));
    }
    Instance instance{name, found->second};
    for (std::size_t i = 0; i < use.parts.size(); ++i) {
      const EbnfNode& argument = instance.arguments[instance.rule->parameters[i]] =
          symbol_of(use.parts[i], user);
      // A comma in quotes is not one between two arguments.
      const bool needs_quotes = argument.kind == EbnfNode::Kind::token &&
                                argument.text.find_first_of(",{}") != std::string::npos;
      instance.name +=
          (i == 0 ? '{' : ',') + (needs_quotes ? '"' + argument.text + '"' : argument.text);
    }
    instance.name += '}';
    if (instance.name.size() > max_name_bytes) {
      throw use.error("with its arguments, this template's name passes the limit of " +
                      counted(max_name_bytes, "byte") + "; it may use itself without end");
    }
    if (made_names_.insert(instance.name).second) instances_.push_back(instance);
    return instance.name;
  }

  // Lark keeps one of two equal plain rules, as in `a: x? | y?`. The expansion does so only within
  // one alternative, so a rule with such twins is expanded again as a single choice.
  GrammarFile without_twin_rules(EbnfSyntax syntax) {
    GrammarFile file = one_level_grammar(source_, syntax, budget_);
    std::set<Rule> seen;
    std::set<std::string> with_twins;
    for (const Rule& rule : file.grammar.rules) {
      if (!seen.insert(rule).second) with_twins.insert(file.grammar.names[rule.lhs]);
    }
    if (with_twins.empty()) return file;
    auto& joined = syntax.alternatives;
    for (auto& [lhs, body] : std::exchange(joined, {})) {
      if (!with_twins.contains(lhs)) {
        joined.push_back({lhs, std::move(body)});
        continue;
      }
      if (joined.empty() || joined.back().lhs != lhs)
        joined.push_back(
            {lhs, {.offset = body.offset, .line = body.line, .shape = Ebnf::Kind::choice}});
      joined.back().body.parts.push_back(std::move(body));
    }
    return one_level_grammar(source_, syntax, budget_);
  }

  // Nothing if no text can be split because of this terminal, which a warning then says.
  std::optional<dialect::Pattern> pattern_of(const Terminal& terminal, LarkLexer& lexer,
                                             GrammarFile& file) {
    std::string cause = "is only declared, so code that we do not run must give it";
    if (terminal.pattern) {
      try {
        return patterns_.read(*terminal.pattern);
      } catch (const InputError& error) {
        const std::string_view message = error.what();
        cause = fmt::format("has a pattern that cannot be read{}",
                            message.substr(0, message.find('\n')).substr(message.find(": ")));
      }
    }
    const std::string warning =
        terminal.place->error(clipped(terminal.name, 60) + ' ' + cause).what();
    if (file.warnings.size() < max_name_warnings)
      file.warnings.push_back(warning.substr(0, warning.find('\n')));
    if (lexer.obstacle.empty()) lexer.obstacle = file.warnings.back();
    return std::nullopt;
  }

  void add_lexer(GrammarFile& file) {
    std::map<std::string, Symbol> symbols;
    for (const Symbol symbol : file.grammar.terminals())
      symbols[file.grammar.names[symbol]] = symbol;
    const std::vector<bool> is_kept = symbols_kept_by_lark(file.grammar);
    using Key = std::tuple<long, std::size_t, std::size_t>;  // the greatest is tried first
    std::vector<std::pair<Key, LarkTerminal>> used;
    LarkLexer lexer;
    for (const Terminal& terminal : terminals_) {
      LarkTerminal made{.name = terminal.name,
                        .is_ignored = terminal.is_ignored,
                        .priority = terminal.priority,
                        .is_named = terminal.is_named};
      if (symbols.contains(terminal.name)) made.symbol = symbols[terminal.name];
      if (terminal.pattern && terminal.pattern->is_text) made.text = terminal.pattern->value;
      if (made.symbol && !made.text.empty()) {
        file.aliases.push_back(
            {*made.symbol,
             terminal.spelling.empty() ? '"' + typable(made.text) + '"' : terminal.spelling,
             made.text});
      }
      if (!terminal.is_ignored && !(made.symbol && is_kept[*made.symbol])) continue;
      auto pattern = pattern_of(terminal, lexer, file);
      if (!pattern) continue;
      const Span widths = dialect::lengths_of(pattern->tree);
      if (widths.start == 0)
        throw terminal.place->error("this terminal can match the empty text, which Lark refuses");
      made.pattern = std::move(*pattern);
      made.ignores_case = terminal.pattern->flags.starts_with('i');
      used.emplace_back(
          Key{terminal.priority, widths.end, character_count(terminal.pattern->value)},
          std::move(made));
    }
    std::ranges::sort(used, [](const auto& one, const auto& other) {
      return std::tie(other.first, one.second.name) < std::tie(one.first, other.second.name);
    });
    for (std::size_t i = 0; i < used.size(); ++i) {
      used[i].second.rank =
          i > 0 && used[i].first == used[i - 1].first ? lexer.terminals.back().rank : i;
      lexer.terminals.push_back(std::move(used[i].second));
    }
    file.lexicon = nearest_lexicon(lexer);
    file.lark_lexer = std::make_shared<const LarkLexer>(std::move(lexer));
  }

  // Among matches of one length, the higher priority wins, and then a text over a pattern.
  Lexicon nearest_lexicon(const LarkLexer& lexer) const {
    std::vector<const LarkTerminal*> order;
    order.reserve(lexer.terminals.size());
    for (const LarkTerminal& terminal : lexer.terminals) order.push_back(&terminal);
    std::ranges::stable_sort(order, {}, [](const LarkTerminal* terminal) {
      return std::pair(-terminal->priority, terminal->text.empty());
    });
    Lexicon lexicon;
    for (const LarkTerminal* terminal : order) {
      add_nearest_rule(lexicon, terminal->pattern,
                       terminal->is_ignored ? TokenAction{} : TokenAction{terminal->symbol},
                       budget_);
    }
    lexicon.guesses.push_back(
        {LexerGuess::Scope::every_text, 0,
         source_.name + ": the longest match is taken, so Lark may split a text differently"});
    return lexicon;
  }

  const Source& source_;
  Budget& budget_;
  std::vector<std::size_t> line_starts_;
  Definitions definitions_;
  TerminalPatterns patterns_;
  std::map<std::string, const Definition*> by_name_;
  std::set<std::string> made_names_;  // of literals, and of templates with their arguments
  std::deque<Terminal> terminals_;
  std::map<TerminalPattern, Terminal*> by_pattern_;
  std::deque<Instance> instances_;  // the start is the first
};

}  // namespace
}  // namespace lark

GrammarFile read_lark(const Source& source, const std::optional<std::string>& start) {
  return read_within_limit(
      source, [&](Budget& budget) { return lark::LarkBuilder(source, budget).build(start); });
}

}  // namespace parsecheck
