// Turns a flex file into a lexer for a grammar, without running its code. A plain action is read
// directly. One that branches is interpreted for each start condition and character (see
// effect.cpp). For anything else we guess from common idioms, and warn of each guess.

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "formats/grammar/grammar_file.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/scanner/flex/cursor.hpp"
#include "formats/scanner/flex/definitions.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/scanner/flex/returns.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_named_actions = 10;
constexpr std::size_t most_followed_cases = 20'000;  // of a rule, a start condition and a byte
constexpr int first_named_token = 256;               // the characters come before

// The variable x in ++x or p->x++. If `sign` is "-", the one in --x or p->x--.
std::string_view stepped_variable(const CodeTokens& code, std::string_view sign) {
  const auto found = std::ranges::search_n(code, 2, sign);
  if (found.empty()) return {};
  const auto end = std::find_if_not(found.end(), code.end(), [](std::string_view token) {
    return is_code_name(token) || token == "(" || token == "." || token == "-" || token == ">";
  });
  const auto name = std::find_if(std::reverse_iterator(end), code.rend(), is_code_name);
  return name == code.rend() ? std::string_view() : *name;
}

class Binder {
 public:
  Binder(const Source& source, const GrammarFile& grammar, Budget& budget)
      : source_(source),
        grammar_(grammar),
        budget_(budget),
        flex_(read_flex(source)),
        definitions_(flex_.text, budget),
        tokens_(grammar, definitions_, budget) {}

  LexerFile bind() && {
    lexicon_.scanner.conditions = flex_.scanner.conditions;
    for (std::size_t i = 0; i < flex_.rules.size(); ++i) {
      note_nesting(flex_.rules[i], flex_.scanner.rules[i]);
    }
    for (std::size_t i = 0; i < flex_.rules.size(); ++i) {
      auto number = static_cast<std::uint32_t>(lexicon_.actions.size());
      bind_rule(flex_.rules[i], flex_.scanner.rules[i]);
      for (; !guess_.empty() && number < lexicon_.actions.size(); ++number) {
        lexicon_.guesses.push_back({LexerGuess::Scope::rule, number, guess_});
      }
      guess_.clear();
    }
    mark_early_ends();
    note_end_rules();
    note_other_code();
    add_scanner_warnings();
    if (doubts_ > most_named_actions) {
      file_.warnings.push_back(
          fmt::format("{}: {} not understood either", source_.name,
                      counted(doubts_ - most_named_actions, "more action is", "more actions are")));
    }
    return std::move(file_);
  }

 private:
  // A start condition that lasts until a counter is back at its first value.
  struct Nesting {
    std::string_view counter{};
    std::size_t closing_action = 0;
    Condition afterwards = 0;
  };

  static bool means_end(const std::string& token) {
    return token == "an early end" || token == "0" || token == "YY_NULL" || token == "EOF" ||
           token.ends_with("YYEOF");
  }

  // The parser takes the token 0 for the end of its input.
  void mark_early_ends() {
    for (TokenAction& action : lexicon_.actions) {
      const bool is_end_token = action.terminal && action.terminal == grammar_.end_token;
      if (!is_end_token && !means_end(action.foreign_token)) continue;
      action.terminal.reset();
      action.foreign_token = "an early end";
      action.ends_text = true;
    }
  }

  // Most <<EOF>> rules only return the end. Any other token is a guess for the texts that get
  // there.
  void note_end_rules() {
    std::set<Condition> others;
    for (Condition mode = 0; mode < flex_.scanner.conditions.size(); ++mode) others.insert(mode);
    for (const auto& [line, conditions, action] : flex_.end_rules) {
      const std::vector<Condition> modes =
          conditions.empty() ? std::vector(others.begin(), others.end()) : conditions;
      for (const Condition mode : modes) others.erase(mode);
      const ActionResult result = tokens_.result_of(code_in(action));
      const std::string& token = result.foreign_token;
      const bool is_named_end = token.ends_with("END") || token.find("EOF") != std::string::npos;
      if (result.terminal ? result.terminal == grammar_.end_token
                          : token.empty() || means_end(token) || is_named_end)
        continue;
      file_.warnings.push_back(fmt::format(
          "{}:{}: the token that this <<EOF>> rule returns is left out", source_.name, line));
      for (const Condition mode : modes) {
        lexicon_.guesses.push_back({LexerGuess::Scope::end_of_text, mode, file_.warnings.back()});
      }
    }
  }

  // Code that belongs to no rule: what runs around every action, and changes of mode that only the
  // parser or the program can ask for.
  void note_other_code() {
    using enum LexerGuess::Scope;
    LineCounter lines(flex_.text);
    const auto place_of = [&](std::size_t offset) {
      return fmt::format("{}:{}", source_.name, lines.line_of(offset));
    };
    std::vector<CodeTokens> around;
    for (const Span code : flex_.entry_code) around.push_back(code_in(code));
    for (const char* macro : {"YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"}) {
      around.push_back(definitions_.of(macro).body);
    }
    for (const CodeTokens& code : around) {
      const auto found = std::ranges::find_if(code, [](std::string_view token) {
        return token == "return" || changes_scanning(token);
      });
      if (found == code.end()) continue;
      const std::string reason = fmt::format(
          "{}: a {} that may run for any token is not followed, so flex may scan differently",
          place_of(found->data() - flex_.text.data()), *found);
      if (*found == "return") file_.warnings.push_back(reason);
      lexicon_.guesses.push_back({every_text, 0, reason});
    }
    for (const std::size_t at : flex_.compat_options) {
      lexicon_.guesses.push_back(
          {every_text, 0, place_of(at) + ": this option is ignored, so flex may scan differently"});
    }
    for (const std::size_t at : flex_.other_calls) {
      const std::string_view call = std::string_view(flex_.text).substr(at);
      const bool changes_mode = call.starts_with("BEGIN") || call.starts_with("yy_push_state") ||
                                call.starts_with("yy_pop_state");
      if (!changes_mode || reached_calls_.contains(call.data())) continue;
      lexicon_.guesses.push_back(
          {rejection, 0,
           place_of(at) + ": code outside the actions may change the start condition"});
      return;
    }
  }

  // The first call of yyless, BEGIN or the like in the file's functions and macros that the code
  // leads to, however deeply.
  std::string_view scanner_call_behind(const CodeTokens& code) {
    std::string_view first;
    std::set<const CodeTokens*> seen;
    for (std::vector<const CodeTokens*> open = definitions_.used_by(code); !open.empty();) {
      const CodeTokens& body = *open.back();
      open.pop_back();
      if (!seen.insert(&body).second) continue;
      for (auto token = body.begin(); token != body.end(); ++token) {
        const bool is_call =
            *token == "BEGIN" || *token == "REJECT" || (token + 1 != body.end() && token[1] == "(");
        if (!is_call || !changes_scanning(*token)) continue;
        reached_calls_.insert(token->data());
        if (first.empty()) first = *token;
      }
      std::ranges::copy(definitions_.used_by(body), std::back_inserter(open));
    }
    return first;
  }

  // The flex reader has warned of these calls already.
  void note_unfollowed(const FlexRule& written, std::string_view hidden_call) {
    std::string_view name = hidden_call;
    for (const ScannerCall& call : calls_of(written)) {
      const bool has_mode =
          (call.name == "BEGIN" || call.name == "yy_push_state") && mode_named(call.target);
      if (!call.certain || !(has_mode || call.name == "yy_pop_state")) name = call.name;
    }
    if (name.empty()) return;
    guess_ = fmt::format("{}:{}: the {} in the action of {} is not followed", source_.name,
                         written.line, name, clipped(written.text, 40));
  }

  // Passes on the flex reader's warnings, except those about calls that this class does model.
  void add_scanner_warnings() {
    std::set<std::string> settled;
    const char* counted_to = flex_.text.data();
    std::ptrdiff_t line = 1;
    for (const char* call : followed_calls_) {
      line += std::count(std::exchange(counted_to, call), call, '\n');
      if (!guessed_calls_.contains(call)) settled.insert(fmt::format("{}:{}", source_.name, line));
    }
    std::erase_if(flex_.warnings, [&](const std::string& warning) {
      const std::size_t cause = warning.find(": ", source_.name.size());
      const auto has = [&](const char* text) {
        return warning.find(text, cause) != std::string::npos;
      };
      return has("_state is not followed") ||
             (settled.contains(warning.substr(0, cause)) && (has("BEGIN") || has("_state")));
    });
    file_.warnings.insert(file_.warnings.begin(), flex_.warnings.begin(), flex_.warnings.end());
  }

  void bind_rule(const FlexRule& written, ScannerRule rule) {
    const CodeTokens tokens = code_of(written);
    const ActionResult result = tokens_.result_of(tokens);
    TokenAction action{result.terminal, result.foreign_token};
    const CodeTokens hidden_calls = mode_calls_behind(tokens);
    const std::string_view deep_call = scanner_call_behind(tokens);
    const bool is_open = result.is_guess || !hidden_calls.empty() ||
                         !std::ranges::all_of(calls_of(written), &ScannerCall::certain);
    if (is_open && (!result.is_guess || mentions(tokens, "return")) &&
        add_each_case(tokens, rule, action)) {
      return;
    }
    note_unfollowed(written, deep_call);
    for (const std::string_view call : hidden_calls) guessed_calls_.insert(call.data());
    action.mode_changes = mode_changes_in(written);
    if (!action.mode_changes.empty()) rule.switch_to.reset();
    follow_nesting(written, tokens, rule, action);
    const bool reads_on =
        definitions_.uses(tokens, "input") || definitions_.uses(tokens, "yyinput");
    if (reads_on && add_reading_on(written, tokens, rule, action)) return;
    if (result.is_first_byte) {
      if (const auto bytes = single_bytes(rule.pattern)) {
        if (result.is_guess) doubt(written, "it is taken to return the character");
        return add_each_byte(*bytes, std::move(rule), action);
      }
      action.foreign_token = "the first character of a longer text";
      doubt(written, "its text is taken as an error");
    } else if (result.is_guess) {
      doubt(written, result.terminal
                         ? "it is taken to return " + grammar_.grammar.names[*result.terminal]
                     : means_end(result.foreign_token) ? "it is taken to end the input"
                                                       : "its text is taken as an error");
    }
    lexicon_.add(std::move(rule), std::move(action));
  }

  // An action that calls input() most often takes the rest of a comment, a string or a line.
  bool add_reading_on(const FlexRule& written, const CodeTokens& code, ScannerRule rule,
                      const TokenAction& action) {
    const bool escapes = definitions_.uses(code, R"('\\')");
    const auto bytes = single_bytes(rule.pattern);
    if (sole_text(rule.pattern).value_or("").starts_with("/*")) {
      doubt(written, "it is taken to skip to the next */");
      add_until(std::move(rule), "*/", false, action);
    } else if (bytes && (*bytes & ~(ByteSet::of('"') | ByteSet::of('\''))) == ByteSet{}) {
      doubt(written, "it is taken to read to the closing quote");
      for (const std::string quote : {"\"", "'"}) {
        rule.pattern = literal_regex(quote);
        if (bytes->contains(quote[0])) add_until(rule, quote, escapes, action);
      }
    } else if (definitions_.uses(code, R"('\n')") && !definitions_.uses(code, "'/'") &&
               !action.terminal) {
      doubt(written, "it is taken to skip the rest of the line");
      add_until(std::move(rule), "\n", escapes, action);
    } else {
      return false;
    }
    return true;
  }

  // Models an action that reads up to `closer`. The rest of the text is matched in a new start
  // condition, so that only the opener competes with the other rules, as it does in flex.
  void add_until(ScannerRule opener, const std::string& closer, bool escapes, TokenAction action) {
    std::vector<std::string>& names = lexicon_.scanner.conditions;
    const auto mode = static_cast<Condition>(names.size());
    names.push_back(fmt::format("(input {})", mode));
    const bool must_close = closer != "\n";
    lexicon_.add(std::move(opener),
                 {.more = must_close, .mode_changes = {{ModeChange::Kind::push, mode}}});
    action.mode_changes.insert(action.mode_changes.begin(), ModeChange{ModeChange::Kind::pop});
    lexicon_.add({.pattern = literal_regex(closer), .conditions = {mode}}, std::move(action));
    const Regex any = bytes_regex(~ByteSet{});
    std::vector<Regex> inside{any};
    if (escapes) {
      inside.push_back({Regex::Kind::sequence, {literal_regex("\\"), any}});
      inside.push_back(literal_regex("\\\r\n"));
    }
    for (const Regex& pattern : inside) {
      lexicon_.add({.pattern = pattern, .conditions = {mode}}, {.more = must_close});
    }
  }

  // Recognizes an action like: if (--depth == 0) BEGIN(INITIAL);
  void note_nesting(const FlexRule& written, const ScannerRule& rule) {
    const std::string_view counter = stepped_variable(code_of(written), "-");
    const std::vector<ScannerCall> calls = calls_of(written);
    if (counter.empty() || rule.conditions.size() != 1 || calls.size() != 1) return;
    const auto afterwards = mode_named(calls[0].target);
    if (calls[0].name != "BEGIN" || calls[0].certain || !afterwards) return;
    nestings_[rule.conditions[0]] = {counter, written.action, *afterwards};
  }

  // The stack of modes stands in for the counter.
  void follow_nesting(const FlexRule& written, const CodeTokens& code, ScannerRule& rule,
                      TokenAction& action) {
    if (!rule.switch_to && rule.conditions.size() != 1) return;
    const auto found = nestings_.find(rule.switch_to ? *rule.switch_to : rule.conditions[0]);
    if (found == nestings_.end()) return;
    const auto& [mode, nesting] = *found;
    if (written.action == nesting.closing_action) {
      doubt(written, fmt::format("{} is taken to count nested pairs", nesting.counter));
      followed_calls_.insert(flex_.text.data() + calls_of(written)[0].at);
      action.mode_changes.push_back({ModeChange::Kind::pop});
    } else if (rule.conditions != std::vector{mode}) {
      rule.switch_to = nesting.afterwards;
      action.mode_changes.push_back({ModeChange::Kind::push, mode});
    } else if (stepped_variable(code, "+") == nesting.counter) {
      action.mode_changes.push_back({ModeChange::Kind::push, mode});
    }
  }

  // Splits the rule into one for each start condition and matched character. Returns false unless
  // these two decide all that the action does.
  bool add_each_case(const CodeTokens& code, const ScannerRule& rule, const TokenAction& plain) {
    const auto bytes =
        definitions_.uses(code, "yytext") ? single_bytes(rule.pattern) : std::nullopt;
    std::vector<std::optional<int>> first_bytes(bytes ? 0 : 1);
    for (int byte = 0; bytes && byte <= 0xFF; ++byte) {
      if (bytes->contains(static_cast<std::uint8_t>(byte))) first_bytes.emplace_back(byte);
    }
    ActionFacts facts{.constant = [&](std::string_view token) { return constant_named(token); },
                      .definitions = definitions_};
    const bool returns = mentions(code, "return");
    std::vector<std::pair<ScannerRule, TokenAction>> cases;
    std::set<const char*> calls;
    for (const Condition condition : rule.conditions) {
      for (const std::optional<int> byte : first_bytes) {
        facts.condition = condition;
        facts.first_byte = byte;
        const auto effect =
            ++cases_ > most_followed_cases ? std::nullopt : effect_of(code, facts, following_);
        if (!effect || (!returns && effect->returned)) return false;
        spend_on_copy(rule);
        auto& [narrowed, action] = cases.emplace_back(rule, plain);
        narrowed.conditions = {condition};
        narrowed.switch_to.reset();
        if (byte) narrowed.pattern = bytes_regex(ByteSet::of(*byte));
        if (returns) action = effect->returned ? returning(*effect->returned) : TokenAction{};
        action.mode_changes = effect->mode_changes;
        for (const ModeChange& change : action.mode_changes) {
          if (change.mode >= flex_.scanner.conditions.size()) return false;
        }
        for (const std::string_view call : effect->mode_calls) calls.insert(call.data());
        if (byte != first_bytes[0] && cases.end()[-2].second == action) {
          cases.pop_back();
          cases.back().first.pattern.bytes.insert(*byte);
        }
      }
    }
    followed_calls_.merge(calls);
    for (auto& [narrowed, action] : cases) lexicon_.add(std::move(narrowed), std::move(action));
    return true;
  }

  std::optional<int> constant_named(std::string_view token) const {
    if (const auto character = character_literal(token)) return *character & 0xFF;
    const auto terminal = tokens_.named(token);
    const auto condition = mode_named(token);
    if (!terminal || !is_code_name(token)) return condition;
    if (condition) return std::nullopt;
    return first_named_token + static_cast<int>(*terminal);
  }

  TokenAction returning(int value) const {
    if (value >= first_named_token) return {static_cast<Symbol>(value - first_named_token)};
    const auto found = tokens_.by_character().find(static_cast<char>(value));
    if (found != tokens_.by_character().end()) return {found->second};
    return {.foreign_token = value == 0 ? "an early end" : "this character"};
  }

  std::optional<Condition> mode_named(std::string_view name) const {
    return condition_named(flex_.scanner.conditions, name);
  }

  CodeTokens code_of(const FlexRule& rule) const {
    return code_in(flex_.action_spans[rule.action]);
  }

  CodeTokens code_in(Span span) const {
    const auto [start, end] = span;
    budget_.spend(end - start);
    return code_tokens(std::string_view(flex_.text).substr(start, end - start));
  }

  std::vector<ScannerCall> calls_of(const FlexRule& rule) const {
    return scanner_calls(flex_.text, flex_.action_spans[rule.action]);
  }

  // The changes of mode in the functions and macros that the code uses.
  CodeTokens mode_calls_behind(const CodeTokens& code) {
    CodeTokens calls;
    for (const CodeTokens* body : definitions_.used_by(code)) {
      std::ranges::copy_if(*body, std::back_inserter(calls), [](std::string_view token) {
        return token == "BEGIN" || token == "yy_push_state" || token == "yy_pop_state";
      });
    }
    return calls;
  }

  void spend_on_copy(const ScannerRule& rule) {
    const std::uint64_t parts =
        part_count(rule.pattern) + (rule.trailing ? part_count(*rule.trailing) : 0);
    budget_.spend(10 * parts + rule.conditions.size() / 2);
  }

  void add_each_byte(const ByteSet& bytes, ScannerRule rule, TokenAction action) {
    ByteSet others = bytes;
    for (const auto& [character, terminal] : tokens_.by_character()) {
      if (!bytes.contains(character)) continue;
      others = others & ~ByteSet::of(character);
      rule.pattern = literal_regex(std::string(1, character));
      action.terminal = terminal;
      spend_on_copy(rule);
      lexicon_.add(rule, action);
    }
    if (others.contains(0)) {
      others = others & ~ByteSet::of('\0');
      rule.pattern = literal_regex(std::string(1, '\0'));
      spend_on_copy(rule);
      TokenAction ending = returning(0);
      ending.mode_changes = action.mode_changes;
      lexicon_.add(rule, std::move(ending));
    }
    rule.pattern = bytes_regex(others);
    lexicon_.add(std::move(rule), {.foreign_token = "this character"});
  }

  // In their order. There are none unless the stack is used, since a rule has a field for BEGIN.
  std::vector<ModeChange> mode_changes_in(const FlexRule& written) {
    std::vector<ModeChange> changes;
    for (const ScannerCall& call : calls_of(written)) {
      const auto mode = mode_named(call.target);
      if (call.name == "yy_pop_state" && call.certain) {
        changes.push_back({ModeChange::Kind::pop});
      } else if (call.name == "yy_push_state" && call.certain && mode) {
        changes.push_back({ModeChange::Kind::push, *mode});
      } else if (call.name == "BEGIN" && call.certain && mode) {
        changes.push_back({ModeChange::Kind::set, *mode});
      } else if (call.name.ends_with("_state") && call.name.starts_with("yy_")) {
        doubt(written, fmt::format("its {} is not followed", call.name));
      }
    }
    const auto sets = std::ranges::count(changes, ModeChange::Kind::set, &ModeChange::kind);
    return sets == std::ssize(changes) ? std::vector<ModeChange>{} : changes;
  }

  void doubt(const FlexRule& rule, const std::string& reading) {
    guess_ = fmt::format("{}:{}: the action of {} is not understood; {}", source_.name, rule.line,
                         clipped(rule.text, 40), reading);
    if (++doubts_ <= most_named_actions) file_.warnings.push_back(guess_);
  }

  const Source& source_;
  const GrammarFile& grammar_;
  Budget& budget_;
  Budget following_{max_reading_steps};  // for effect_of, after which actions are guessed
  FlexFile flex_;
  CodeDefinitions definitions_;
  ReturnedTokens tokens_;
  std::map<Condition, Nesting> nestings_;
  std::set<const char*> followed_calls_;  // places in the text
  std::set<const char*>
      guessed_calls_;  // those that some action reaches in a way that we cannot follow
  std::set<const char*> reached_calls_;  // those outside the actions that an action leads to
  std::string guess_;                    // about the rule that is being bound
  std::size_t cases_ = 0;
  LexerFile file_;
  Lexicon& lexicon_ = file_.lexicon;
  std::size_t doubts_ = 0;
};

}  // namespace

bool is_flex_path(const std::string& path) {
  const std::string suffix = ascii::lower_case(std::filesystem::path(path).extension().string());
  return suffix == ".l" || suffix == ".ll" || suffix == ".lex" || suffix == ".flex" ||
         suffix == ".lpp" || suffix == ".lxx";
}

LexerFile read_flex_lexicon(const Source& source, const GrammarFile& grammar) {
  return read_within_limit(source,
                           [&](Budget& budget) { return Binder(source, grammar, budget).bind(); });
}

}  // namespace parsecheck
