// Turns ANTLR's lexer rules into a Lexicon. Each token becomes one regex over UTF-8 bytes, with the
// rules that it uses written out in place. A regex cannot recurse, so recursion is cut off with a
// warning.

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include <fmt/core.h>

#include "formats/antlr/syntax.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/text.hpp"

namespace parsecheck::antlr {
namespace {

using Kind = Element::Kind;

// A rule that contains itself is written out this many levels deep, or less if it grows too large.
constexpr std::size_t most_levels = 16;
constexpr std::uint64_t most_recursive_size = 20'000;

// Where the text of a match goes.
struct Outcome {
  std::string token{};  // empty if the parser does not see it
  bool more = false;
  bool ends_text = false;
  bool is_hidden = false;
};

Outcome outcome_of(const Rule& rule, const Alternative& alternative) {
  Outcome outcome{rule.name.text};
  bool is_hidden = false;
  for (const auto& [name, argument] : alternative.commands) {
    if (name.text == "skip" || name.text == "more") outcome = {"", name.text == "more"};
    if (name.text == "type") outcome = {argument.text};
    if (name.text == "channel") {
      is_hidden = argument.text != "0" && argument.text != "DEFAULT_TOKEN_CHANNEL";
    }
  }
  outcome.is_hidden = is_hidden;
  outcome.ends_text = outcome.token == "EOF";
  if (is_hidden || outcome.ends_text) outcome.token.clear();
  return outcome;
}

// Writes a token's pattern out as one regex, with the rules that it uses in their places.
class Expander {
 public:
  struct Pattern {
    Regex regex{};
    std::vector<std::uint32_t> lazy_repeats{};
    std::optional<std::size_t> levels{};   // if a recursion was cut off
    const Rule* with_predicate = nullptr;  // the token or a rule inside it
  };

  Expander(const File& file, Budget& budget) : file_(file), budget_(budget) {
    for (const Rule& rule : file.rules) rules_.emplace(rule.name.text, &rule);
  }

  Pattern expand(const Rule& rule, std::span<const Alternative> alternatives) {
    for (levels_ = most_levels;; levels_ /= 2) {
      pattern_ = {};
      repeats_ = 0;
      size_ = 0;
      pattern_.regex = regex_of(rule, alternatives, 0);
      if (!is_overgrown()) break;
    }
    spent_ += size_;
    return std::move(pattern_);
  }

 private:
  bool is_overgrown() const {
    return pattern_.levels && levels_ > 1 && size_ > most_recursive_size;
  }

  static Regex joined(Regex::Kind kind, std::vector<Regex> parts) {
    return parts.size() == 1 ? std::move(parts[0]) : Regex{kind, std::move(parts)};
  }

  Regex regex_of(const Rule& rule, std::span<const Alternative> alternatives, std::size_t depth) {
    std::size_t& open = open_[&rule];
    if (open == levels_) pattern_.levels = levels_;
    if (open == levels_ || is_overgrown()) return {Regex::Kind::bytes};
    ++open;
    if (!rule.predicates.empty() && pattern_.with_predicate == nullptr)
      pattern_.with_predicate = &rule;
    std::vector<Regex> options;
    for (const Alternative& alternative : alternatives) {
      options.push_back(regex_of(alternative.body, rule, depth + 1));
    }
    --open;
    return joined(Regex::Kind::choice, std::move(options));
  }

  Regex regex_of(const Element& element, const Rule& rule, std::size_t depth) {
    if (depth > max_pattern_depth || spent_ + ++size_ > max_pattern_size) {
      throw rule.source->error_at(
          element.at,
          fmt::format("written out, the lexer rules pass the limit of {} parts or {} levels",
                      grouped(max_pattern_size), grouped(max_pattern_depth)));
    }
    budget_.spend(10);
    std::vector<Regex> parts;
    switch (element.kind) {
      case Kind::name:
        if (element.text == "EOF") return {Regex::Kind::text_end};
        return regex_of(used(element, rule), used(element, rule).alternatives, depth);
      case Kind::literal:
        for (const auto& character : element.characters) {
          parts.push_back(encoded(cased({character}, rule)));
        }
        return joined(Regex::Kind::sequence, std::move(parts));
      case Kind::set:
      case Kind::any:
      case Kind::complement:
        return encoded(characters_of(element, rule));
      case Kind::sequence:
      case Kind::choice:
        for (const Element& part : element.parts) parts.push_back(regex_of(part, rule, depth + 1));
        return joined(element.kind == Kind::choice ? Regex::Kind::choice : Regex::Kind::sequence,
                      std::move(parts));
      default:
        if (element.is_lazy) pattern_.lazy_repeats.push_back(repeats_);
        ++repeats_;
        parts.push_back(regex_of(element.parts[0], rule, depth + 1));
        return {Regex::Kind::repeat,
                std::move(parts),
                {},
                element.kind == Kind::plus ? 1U : 0U,
                element.kind == Kind::optional ? 1 : Regex::unbounded};
    }
  }

  const Rule& used(const Element& name, const Rule& user) const {
    const auto found = rules_.find(name.text);
    if (found != rules_.end() && found->second->is_token) return *found->second;
    throw user.source->error_at(name.at, "there is no lexer rule " + name.text);
  }

  CodePoints cased(const CodePoints& set, const Rule& rule) const {
    return rule.ignores_case.value_or(file_.ignores_case) ? with_other_case(set) : set;
  }

  CodePoints characters_of(const Element& element, const Rule& rule) const {
    if (element.kind == Kind::any) return complement({});
    const bool is_single = element.kind == Kind::set || element.kind == Kind::complement ||
                           element.kind == Kind::choice || element.characters.size() == 1 ||
                           (element.kind == Kind::sequence && element.parts.size() == 1);
    if (!is_single) {
      throw rule.source->error_at(element.at, "after ~ come only single characters and sets");
    }
    CodePoints all = cased(element.characters, rule);
    all.insert(all.end(), element.properties.begin(), element.properties.end());
    budget_.spend(1 + all.size());
    for (const Element& part : element.parts) {
      std::ranges::copy(characters_of(part, rule), std::back_inserter(all));
    }
    return element.kind == Kind::complement ? complement(std::move(all)) : all;
  }

  Regex encoded(const CodePoints& set) {
    const auto [entry, is_new] = encodings_.try_emplace(set);
    if (is_new) entry->second = utf8_regex(set);
    const std::uint64_t size = part_count(entry->second);
    budget_.spend(10 * size);
    size_ += size;
    return entry->second;
  }

  const File& file_;
  Budget& budget_;
  std::map<std::string, const Rule*> rules_;
  std::map<CodePoints, Regex> encodings_;
  std::map<const Rule*, std::size_t> open_;
  std::uint64_t spent_ = 0;
  // The state of the pattern that is being expanded.
  Pattern pattern_;
  std::size_t levels_ = 0;
  std::uint32_t repeats_ = 0;
  std::uint64_t size_ = 0;
};

Condition mode_named(const File& file, const std::string& name) {
  return name == "0" ? 0 : std::ranges::find(file.modes, name) - file.modes.begin();
}

std::vector<ModeChange> mode_changes_of(const File& file, const Rule& rule,
                                        const Alternative& alternative) {
  static const std::vector<std::string> known{"skip", "more",     "popMode", "type",
                                              "mode", "pushMode", "channel"};
  constexpr std::ptrdiff_t without_argument = 3;
  std::vector<ModeChange> changes;
  for (const auto& [name, argument] : alternative.commands) {
    const auto command = std::ranges::find(known, name.text);
    if (command == known.end()) {
      throw rule.source->error_at(name.at,
                                  "there is no such lexer command." + suggestion(name.text, known));
    }
    if (argument.text.empty() != (command - known.begin() < without_argument)) {
      throw rule.source->error_at(
          name.at,
          name.text + (argument.text.empty() ? " needs an argument" : " takes no argument"));
    }
    if (name.text == "popMode") changes.push_back({ModeChange::Kind::pop});
    if (name.text != "mode" && name.text != "pushMode") continue;
    const Condition mode = mode_named(file, argument.text);
    if (mode == file.modes.size())
      throw rule.source->error_at(argument.at, "there is no such mode");
    changes.push_back({name.text == "mode" ? ModeChange::Kind::set : ModeChange::Kind::push, mode});
  }
  return changes;
}

// "file:line: …" if the token's match depends on code, and otherwise nothing. ANTLR tests
// the predicates of the rules that a token uses, but runs only its own actions.
std::string code_in(const Rule& token, const Rule* with_predicate) {
  if (with_predicate == nullptr && token.actions.empty()) return "";
  const Rule& rule = with_predicate != nullptr ? *with_predicate : token;
  return fmt::format("{}:{}: {} of {} is not run", rule.source->name, rule.alternatives[0].line,
                     with_predicate != nullptr ? "a semantic predicate" : "an action",
                     rule.name.text);
}

void warn_of_code(const File& file, LexerFile& lexer) {
  std::vector<std::string>& warnings = lexer.warnings;
  Places predicates;
  Places actions;
  for (const Rule& rule : file.rules) {
    if (!rule.is_token) continue;
    for (const std::size_t at : rule.predicates) predicates.emplace_back(rule.source.get(), at);
    for (const std::size_t at : rule.actions) actions.emplace_back(rule.source.get(), at);
  }
  const std::string effect = ", so ANTLR may read a text differently";
  warn_once(warnings, predicates, "a semantic predicate in the lexer is taken as true" + effect);
  warn_once(warnings, actions, "an action in the lexer is not run" + effect);
  const auto not_run = [&](std::size_t at, const std::string& what) {
    warn_once(warnings, {{file.source.get(), at}}, what + " is not run" + effect);
    lexer.lexicon.guesses.push_back({LexerGuess::Scope::rejection, 0, warnings.back()});
  };
  if (file.superclass && file.kind == File::Kind::lexer) {
    not_run(file.superclass->at, "the lexer's superclass");
  }
  if (file.overrides) not_run(*file.overrides, "the lexer's own nextToken or emit");
}

}  // namespace

std::vector<std::string> visible_tokens(const File& file) {
  std::vector<std::string> names;
  for (const Rule& rule : file.rules) {
    if (!rule.is_token || rule.is_fragment) continue;
    for (const Alternative& alternative : rule.alternatives) {
      std::string name = outcome_of(rule, alternative).token;
      if (!name.empty()) names.push_back(std::move(name));
    }
  }
  names.insert(names.end(), file.tokens.begin(), file.tokens.end());
  std::set<std::string> seen;
  std::erase_if(names, [&](const std::string& name) { return !seen.insert(name).second; });
  return names;
}

const Element* sole_literal(const Rule& rule) {
  if (!rule.is_token || rule.is_fragment || rule.alternatives.size() != 1) return nullptr;
  const std::vector<Element>& parts = rule.alternatives[0].body.parts;
  return parts.size() == 1 && parts[0].kind == Kind::literal ? parts.data() : nullptr;
}

LexerFile lexicon_of(const File& file, const TerminalFinder& find_terminal, Budget& budget) {
  LexerFile result;
  Lexicon& lexicon = result.lexicon;
  lexicon.scanner.conditions = file.modes;
  lexicon.reads_end = true;
  Expander expander(file, budget);
  Places other_recursions;
  for (const Rule& rule : file.rules) {
    if (!rule.is_token || rule.is_fragment) continue;
    // The alternatives form one scanner rule, because a non-greedy one must give way to the others.
    // They are split only if they have commands, which may differ.
    const bool has_commands = std::ranges::any_of(
        rule.alternatives, [](const Alternative& one) { return !one.commands.empty(); });
    const std::size_t step = has_commands ? 1 : rule.alternatives.size();
    for (std::size_t i = 0; i < rule.alternatives.size(); i += step) {
      auto [regex, lazy_repeats, levels, with_predicate] =
          expander.expand(rule, std::span(rule.alternatives).subspan(i, step));
      if (levels && result.warnings.size() == max_name_warnings) {
        other_recursions.emplace_back(rule.source.get(), rule.name.at);
      } else if (levels) {
        warn_once(result.warnings, {{rule.source.get(), rule.name.at}},
                  fmt::format("the recursion in {} is followed for {}", rule.name.text,
                              counted(*levels, "level")));
      }
      TokenAction action{.mode_changes = mode_changes_of(file, rule, rule.alternatives[i]),
                         .lazy_repeats = std::move(lazy_repeats)};
      const auto [token, more, ends_text, is_hidden] = outcome_of(rule, rule.alternatives[i]);
      action.more = more;
      action.ends_text = ends_text;
      if (!token.empty()) action.terminal = find_terminal(token, sole_literal(rule));
      if (!action.terminal) action.foreign_token = ends_text ? "EOF" : token;
      std::string reason = code_in(rule, with_predicate);
      if (more && is_hidden) {
        reason =
            fmt::format("{}:{}: the channel that `more` passes on to the next rule is left out",
                        rule.source->name, rule.alternatives[i].line);
      }
      if (!reason.empty()) {
        const auto number = static_cast<std::uint32_t>(lexicon.actions.size());
        lexicon.guesses.push_back({LexerGuess::Scope::rule, number, std::move(reason)});
      }
      lexicon.add({.pattern = std::move(regex), .conditions = {mode_named(file, rule.mode)}},
                  std::move(action));
    }
  }
  warn_once(result.warnings, other_recursions, "the recursion in this rule is cut off too");
  warn_of_code(file, result);
  return result;
}

}  // namespace parsecheck::antlr
