// Names the rules of a lexer that never match, because earlier rules take all their texts.

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "formats/antlr/antlr.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/text.hpp"
#include "model/lexicon.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/scanner/engine.hpp"
#include "queries/analyze/conflicts.hpp"
#include "queries/scanner/flex_file.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck::queries {
namespace {

struct UnmatchedRule {
  std::uint32_t rule = 0;
  // A shortest text that it would match alone, and the earlier rule that takes it. Neither, if it
  // matches no token at all.
  std::optional<std::string> text{};
  std::optional<std::uint32_t> taken_by{};
};

// The rules that have a lazy repeat or an anchor, or that change the mode.
std::set<Label> inexact_rules(const Lexicon& lexicon) {
  std::set<Label> inexact;
  for (Label rule = 0; rule < lexicon.actions.size(); ++rule) {
    const TokenAction& action = lexicon.actions[rule];
    if (!action.lazy_repeats.empty() || !action.mode_changes.empty() ||
        has_anchor(lexicon.pattern(rule))) {
      inexact.insert(rule);
    }
  }
  return inexact;
}

// The rules that never produce a token, in any of their start conditions. A rule in `inexact` does
// not match exactly what its pattern says. So it is never reported, and never counts as hiding
// another rule.
std::vector<UnmatchedRule> unmatched_rules(Scanner scanner, const std::set<Label>& inexact,
                                           const ScannerEngine& engine, Budget& budget) {
  for (const Label rule : inexact) scanner.rules[rule] = {.conditions = {}};
  const bool has_anchors = std::ranges::any_of(scanner.rules, &ScannerRule::line_start);
  std::set<Label> winners = inexact;
  std::vector<Dfa> at_line_start;
  for (Condition condition = 0; condition < scanner.conditions.size(); ++condition) {
    const Dfa& dfa = at_line_start.emplace_back(engine.dfa(scanner, condition, true, budget));
    winners.insert(dfa.labels.begin(), dfa.labels.end());
    if (!has_anchors) continue;
    const Dfa within_line = engine.dfa(scanner, condition, false, budget);
    winners.insert(within_line.labels.begin(), within_line.labels.end());
  }

  std::vector<UnmatchedRule> unmatched;
  for (std::uint32_t number = 0; number < scanner.rules.size(); ++number) {
    if (winners.contains(number)) continue;
    const ScannerRule& rule = scanner.rules[number];
    UnmatchedRule& entry = unmatched.emplace_back(UnmatchedRule{number});
    if (rule.conditions.empty()) continue;
    const Condition condition = rule.conditions.front();
    const Dfa alone = engine.dfa({{rule}, scanner.conditions}, condition, true, budget);
    entry.text = optimized::shortest_word(alone, budget);
    if (!entry.text) continue;
    entry.taken_by = reference::label_of(at_line_start[condition], *entry.text);
  }
  return unmatched;
}

// `written` has the text and the line of each of the scanner's rules. A line of 0 is unknown.
void add_unmatched(ConflictAnswer& answer, const Scanner& scanner, const std::set<Label>& inexact,
                   const std::vector<FlexRule>& written, const Settings& settings) {
  const ScannerEngine& engine =
      settings.by_reference ? reference_scanner_engine() : optimized_scanner_engine();
  const auto unmatched = within(settings.steps(), [&](Budget& budget) {
    return unmatched_rules(scanner, inexact, engine, budget);
  });
  if (!unmatched) return answer.leave_undecided("never_matched", past_budget("the scanner's DFA"));
  const auto name = [&](std::uint32_t rule) {
    return printable(clipped(written[rule].text, 60)) +
           (written[rule].line == 0 ? "" : fmt::format("  (line {})", written[rule].line));
  };
  Json list = Json::array();
  answer.text += answer.text.empty() ? "" : "\n";
  answer.text +=
      unmatched->empty() ? "No scanner rule is hidden by earlier ones.\n" : "Never matched:\n";
  for (const auto& [rule, text, taken_by] : *unmatched) {
    list.push_back({{"rule", rule}});
    if (written[rule].line != 0) list.back()["line"] = written[rule].line;
    if (text && taken_by) {
      list.back().update({{"text", *text}, {"taken_by", *taken_by}});
      answer.text +=
          fmt::format("  {}: {} goes to {}\n", name(rule), show_text(*text), name(*taken_by));
    } else {
      answer.text += fmt::format("  {}: it matches no token\n", name(rule));
    }
  }
  answer.json["never_matched"] = std::move(list);
}

void add_lexicon(ConflictAnswer& answer, const Grammar& grammar, const Lexicon& lexicon,
                 const Settings& settings) {
  std::vector<FlexRule> written;
  for (const TokenAction& action : lexicon.actions) {
    const std::string name =
        action.terminal ? grammar.names[*action.terminal] : action.foreign_token;
    written.push_back({.text = name.empty() ? fmt::format("rule {}", written.size()) : name});
  }
  add_unmatched(answer, lexicon.scanner, inexact_rules(lexicon), written, settings);
}

void add_flex_file(ConflictAnswer& answer, const FlexFile& spec, const Settings& settings) {
  std::set<Label> rejecting_rules;
  for (Label rule = 0; rule < spec.rules.size(); ++rule) {
    const std::string& action = spec.actions[spec.rules[rule].action];
    if (action.find("REJECT") != std::string::npos ||
        action.find("yyreject") != std::string::npos) {
      rejecting_rules.insert(rule);
    }
  }
  add_unmatched(answer, spec.scanner, rejecting_rules, spec.rules, settings);
}

}  // namespace

// A flex file is read without the grammar. That keeps its line numbers, and works even if we do not
// understand its actions.
void add_lexer(ConflictAnswer& answer, const GrammarFile& file,
               const std::optional<std::string>& path, const Settings& settings) {
  const Source bytes = path ? read_bytes(*path) : Source{};
  if (path && !is_antlr_grammar(bytes)) {
    add_flex_file(answer, flex_file_with_warnings(bytes), settings);
  } else if (path || file.lexicon) {
    add_lexicon(answer, file.grammar, lexer_for(file, path).lexicon, settings);
  }
}

Exit print_unmatched_rules(const std::string& flex_path, const Settings& settings) {
  ConflictAnswer answer;
  add_flex_file(answer, flex_file_with_warnings(read_bytes(flex_path)), settings);
  return answer.print(settings);
}

}  // namespace parsecheck::queries
