// Names the rules of a lexer that never match, because earlier rules take all their texts.

#include <fmt/core.h>

#include "formats/antlr/antlr.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/text.hpp"
#include "queries/analyze/conflicts.hpp"
#include "queries/analyze/unmatched.hpp"

namespace parsecheck::queries {
namespace {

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
  for (const std::string& warning : spec.warnings) warn(warning);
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
    add_flex_file(answer, read_flex(bytes), settings);
  } else if (path || file.lexicon) {
    add_lexicon(answer, file.grammar, lexer_for(file, path).lexicon, settings);
  }
}

Exit print_unmatched_rules(const std::string& flex_path, const Settings& settings) {
  ConflictAnswer answer;
  add_flex_file(answer, read_flex(read_bytes(flex_path)), settings);
  return answer.print(settings);
}

}  // namespace parsecheck::queries
