#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "formats/grammar/name_doubts.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/scanner/flex/code.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "formats/yacc/syntax.hpp"
#include "formats/yacc/yacc.hpp"

namespace parsecheck {
namespace {

using Kind = YaccToken::Kind;

bool is_action(const YaccToken& token) {
  return token.kind == Kind::code || token.kind == Kind::predicate;
}

unsigned long value_of(const YaccToken& number) {
  const bool is_hex = number.text.find_first_of("xX") != std::string_view::npos;
  return std::strtoul(std::string(number.text).c_str(), nullptr, is_hex ? 16 : 10);
}

class GrammarBuilder {
 public:
  explicit GrammarBuilder(const Source& source)
      : source_(source), syntax_(read_yacc_syntax(source)) {}

  GrammarFile build() && {
    for (const auto& rule : syntax_.rules) written_names_.insert(rule.lhs.text);
    declare_terminals();
    name_literals();
    for (const auto& terminal : syntax_.terminals) add_declared_aliases(terminal);
    const std::vector<YaccToken> starts = distinct_starts();
    const Symbol first_switch = grammar().symbol_count();
    if (starts.size() > 1) {
      for (const YaccToken& start : starts) add_symbol(fmt::format("YY_PARSE_{}", start.text));
    }
    if (!syntax_.default_prec) unranked_ = add_symbol("$unranked");
    grammar().terminal_count = grammar().symbol_count();

    for (const auto& rule : syntax_.rules) declare_nonterminal(rule.lhs);
    for (const YaccToken& name : syntax_.nonterminals) declare_nonterminal(name);
    for (const auto& rule : syntax_.rules) add_rule(rule);
    add_precedence();
    add_start(starts, first_switch);
    report_run_time_choices();
    report_steering_actions();
    report_end_token();
    grammar().lr_type = syntax_.lr_type;
    file_.token_prefix = syntax_.token_prefix;
    return std::move(file_);
  }

 private:
  Grammar& grammar() { return file_.grammar; }

  InputError error(const YaccToken& symbol, std::string_view problem) const {
    return symbol.error(source_, fmt::format("{} {}", clipped(symbol.text, 60), problem));
  }

  void warn(const YaccToken& token, std::string_view doubt) {
    file_.warnings.emplace_back(token.error(source_, doubt).what());
  }

  // The key is the same for all spellings of a symbol, such as '\101' and 'A'. An alias has its own
  // key.
  std::string_view key(const YaccToken& symbol) {
    if (symbol.kind != Kind::character) return symbol.text == "YYerror" ? "error" : symbol.text;
    return *characters_.insert("'" + yacc_literal(source_, symbol) + "'").first;
  }

  Symbol add_symbol(std::string name) {
    grammar().names.push_back(std::move(name));
    return grammar().symbol_count() - 1;
  }

  Symbol declare_terminal(const YaccToken& written) {
    const auto named = named_by_alias_.find(written.text);
    const YaccToken& token = named == named_by_alias_.end() ? written : named->second;
    const auto [entry, is_new] = symbols_.emplace(key(token), grammar().symbol_count());
    if (!is_new) return entry->second;
    add_symbol(std::string(entry->first));
    if (token.kind == Kind::name) {
      written_names_.insert(entry->first);
      if (entry->first == "error") file_.error_token = entry->second;
      if (entry->first == "YYEOF" || entry->first == end_name_) file_.end_token = entry->second;
    } else {
      add_alias(entry->second, token);
    }
    return entry->second;
  }

  void add_alias(Symbol terminal, const YaccToken& literal) {
    file_.aliases.push_back({terminal, std::string(literal.text), yacc_literal(source_, literal),
                             literal.kind == Kind::character});
  }

  void declare_terminals() {
    std::unordered_set<std::string_view> aliased;
    for (const auto& [name, number, alias] : syntax_.terminals) {
      if (number && value_of(*number) == 0) end_name_ = name.text;
      // As in Bison, a token has at most one alias and an alias one token. The first declaration
      // wins.
      if (alias && !named_by_alias_.contains(alias->text) && aliased.insert(key(name)).second) {
        named_by_alias_.emplace(alias->text, name);
      }
    }
    // The end of the input and `error` are terminals only where the grammar speaks of them.
    for (const auto& terminal : syntax_.terminals) {
      const std::string_view name = key(terminal.name);
      if (name != end_name_ && name != "YYEOF" && name != "error") declare_terminal(terminal.name);
    }
    for (const auto& level : syntax_.precedence) {
      for (const YaccToken& name : level.terminals) declare_terminal(name);
    }
    for (const auto& rule : syntax_.rules) {
      for (const YaccToken& token : rule.rhs) {
        if (needs_no_declaration(token)) declare_terminal(token);
      }
      if (rule.prec) declare_terminal(*rule.prec);
    }
  }

  bool needs_no_declaration(const YaccToken& token) {
    if (token.kind != Kind::name) return !is_action(token);
    const std::string_view name = key(token);
    return name == "error" || name == end_name_ || name == "YYEOF" || name == "YYUNDEF";
  }

  void add_declared_aliases(const YaccSyntax::Terminal& terminal) {
    const auto& [name, number, alias] = terminal;
    const auto declared = symbols_.find(key(name));
    if (declared == symbols_.end()) return;
    const Symbol symbol = declared->second;
    const auto named = alias ? named_by_alias_.find(alias->text) : named_by_alias_.end();
    if (named != named_by_alias_.end() && key(named->second) == key(name) &&
        symbols_.emplace(alias->text, symbol).second) {
      add_alias(symbol, *alias);
    }
    // A lexer may return such a token as a character.
    if (const unsigned long code = number ? value_of(*number) : 0; code > 0 && code <= 0xFF) {
      const std::string text{static_cast<char>(code)};
      file_.aliases.push_back({symbol, "'" + typable(text) + "'", text, true});
    }
  }

  // A literal is named without its quotes, unless a name or a character has that text already.
  void name_literals() {
    std::unordered_set<std::string> taken{""};
    for (const YaccToken& name : syntax_.nonterminals) written_names_.insert(name.text);
    for (const bool characters : {true, false}) {
      for (const TerminalAlias& literal : file_.aliases) {
        if (literal.is_character != characters) continue;
        const std::string bare = typable(literal.text);
        const bool is_free = !written_names_.contains(bare) && taken.insert(bare).second;
        grammar().names[literal.terminal] = is_free ? bare : literal.spelling;
        taken.insert(literal.spelling);
      }
    }
  }

  void declare_nonterminal(const YaccToken& name) {
    const auto [entry, is_new] = symbols_.emplace(key(name), grammar().symbol_count());
    const bool is_literal = name.kind == Kind::character || name.kind == Kind::string;
    if (grammar().is_terminal(entry->second) || is_literal || key(name) == "error") {
      throw error(name, "is a token, so it cannot have rules");
    }
    if (is_new) add_symbol(std::string(name.text));
  }

  Symbol symbol(const YaccToken& token) {
    if (const auto found = symbols_.find(key(token)); found != symbols_.end()) return found->second;
    throw error(token, "is not declared as a token and has no rules." + hint_for(token.text));
  }

  std::string hint_for(std::string_view name) {
    if (suggests_epsilon(name)) return " The empty word is %empty.";
    NameDoubts doubts;
    for (const auto& rule : syntax_.rules) doubts.add_nonterminal(rule.lhs.text);
    const std::string similar = suggestion(name, grammar().names);
    return similar.empty() && doubts.joins_capitals(name) ? " Separate symbols with spaces."
                                                          : similar;
  }

  void add_rule(Rule rule, const YaccToken& first, const Guard& guard = {}) {
    grammar().rules.push_back(std::move(rule));
    file_.origins.push_back({first.line, first.offset_in(source_), shared_source_, {}, guard});
  }

  void add_rule(const YaccSyntax::Alternative& written) {
    Rule rule{symbol(written.lhs), {}, written.prec ? symbol(*written.prec) : unranked_};
    for (const YaccToken& token : written.rhs) {
      if (is_action(token)) {
        rule.rhs.push_back(add_symbol(fmt::format("$@{}", ++actions_)));
        add_rule({rule.rhs.back()}, token);
      } else {
        rule.rhs.push_back(symbol(token));
      }
    }
    add_rule(std::move(rule), written.first, written.guard);
  }

  void add_precedence() {
    std::unordered_set<Symbol> ranked;
    for (const auto& [associativity, names] : syntax_.precedence) {
      std::vector<Symbol> terminals;
      for (const YaccToken& name : names) {
        terminals.push_back(symbol(name));
        if (!ranked.insert(terminals.back()).second) throw error(name, "already has a precedence");
      }
      grammar().precedence.push_back({associativity, std::move(terminals)});
    }
  }

  std::vector<YaccToken> distinct_starts() const {
    if (syntax_.starts.empty()) return {syntax_.rules.front().lhs};
    std::vector<YaccToken> starts = syntax_.starts;
    std::unordered_set<std::string_view> seen;
    std::erase_if(starts, [&](const YaccToken& name) { return !seen.insert(name.text).second; });
    return starts;
  }

  Symbol start_symbol(const YaccToken& name) {
    const auto found = symbols_.find(key(name));
    if (found == symbols_.end() || grammar().is_terminal(found->second)) {
      throw error(name, "has no rule, so it cannot be the start symbol");
    }
    return found->second;
  }

  // As in Bison, with several start symbols a word begins with an extra token that chooses one.
  void add_start(const std::vector<YaccToken>& starts, Symbol next_switch) {
    grammar().start = start_symbol(starts.front());
    if (starts.size() == 1) return;
    warn(starts[1], fmt::format("with several start symbols, a word begins with a token such as "
                                "{} unless --start chooses one",
                                grammar().names[next_switch]));
    grammar().start = add_symbol("$start");
    for (const YaccToken& name : starts) {
      add_rule({grammar().start, {next_switch++, start_symbol(name)}}, name);
    }
  }

  void report_run_time_choices() {
    std::map<std::string_view, std::vector<YaccToken>> uses;
    for (const YaccToken& token : syntax_.run_time_choices) {
      uses[token.kind == Kind::predicate ? "a semantic predicate" : token.text].push_back(token);
    }
    for (const auto& [what, tokens] : uses) {
      note_guards(file_, unmodelled_at(what, tokens.front().line, tokens.size()));
      warn(tokens.front(),
           fmt::format("{} is ignored here{}; the generated parser may drop trees "
                       "that the grammar has",
                       what, tokens.size() == 1 ? "" : " and wherever else it stands"));
    }
  }

  // With these macros, an action accepts, rejects or skips input against the rules.
  void report_steering_actions() {
    std::set<std::string_view> macros{"YYERROR", "YYABORT", "YYACCEPT", "YYBACKUP", "yyclearin"};
    for (const YaccToken& action : syntax_.actions) {
      const auto is_in_it = [&](std::string_view macro) {
        return action.text.find(macro) != macro.npos;
      };
      if (std::ranges::none_of(macros, is_in_it)) continue;
      for (const std::string_view word : code_tokens(action.text)) {
        if (macros.erase(word) == 0) continue;
        warn({.text = word}, fmt::format("{} is not run, here or elsewhere; the generated parser "
                                         "may take other words than the rules do",
                                         word));
      }
    }
  }

  void report_end_token() {
    for (const auto& rule : syntax_.rules) {
      for (const YaccToken& token : rule.rhs) {
        if (!file_.end_token || is_action(token) || symbol(token) != file_.end_token) continue;
        const std::string& name = grammar().names[*file_.end_token];
        file_.unmodelled.push_back(unmodelled_at(name + " as the end of the input", token.line, 1));
        warn(token, fmt::format("{} is the end of the input, and is read as a token that a word "
                                "spells out",
                                name));
        return;
      }
    }
  }

  const Source& source_;
  const YaccSyntax syntax_;
  std::shared_ptr<const Source> shared_source_ = std::make_shared<const Source>(source_);
  GrammarFile file_{.is_yacc = true};
  std::unordered_map<std::string_view, Symbol> symbols_;  // by key or alias
  std::unordered_map<std::string_view, YaccToken> named_by_alias_;
  std::unordered_set<std::string_view> written_names_;
  std::set<std::string> characters_;  // owns their keys
  std::string_view end_name_;         // of the token with the number 0
  std::optional<Symbol> unranked_;    // the %prec of rules under %no-default-prec
  std::size_t actions_ = 0;
};

}  // namespace

GrammarFile read_yacc(const Source& source) { return GrammarBuilder(source).build(); }

bool looks_like_yacc(const Source& source) {
  const std::string_view text = std::string_view(source.text).substr(title_length(source.text));
  if (text.find("%%") == std::string_view::npos) return false;
  for (std::size_t at = 0; at < text.size(); at = line_end(text, at)) {
    at += spaces_length(text.substr(at));
    if (text.substr(at).starts_with("%%")) return true;
  }
  return !has_arrow(text);
}

}  // namespace parsecheck
