#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/answers/ambiguity.hpp"
#include "formats/antlr/antlr.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/text.hpp"
#include "oracle/ambiguity/ambiguity.hpp"
#include "queries/analyze/analyze.hpp"
#include "queries/analyze/unmatched.hpp"
#include "queries/parse/lexer.hpp"

namespace parsecheck::queries {
namespace {

// The answer is built as JSON and as text side by side, and one of the two is printed.
struct ConflictAnswer {
  Json json = Json::object();
  std::string text{};

  void leave_undecided(const std::string& key, const std::string& reason) {
    if (!json.contains(key)) json[key] = nullptr;
    json["undecided"][key] = reason;
    text += fmt::format("{}undecided: {}\n", text.empty() ? "" : "\n", reason);
  }

  Exit print(const Settings& settings) const {
    write(settings.json ? to_line(json) + "\n" : text);
    return json.contains("undecided") ? Exit::undecided : Exit::holds;
  }
};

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

void add_conflicts(ConflictAnswer& answer, const GrammarFile& file, const AmbiguityLimits& limits) {
  try {
    const ConflictReport report = confirmed_conflicts(file.grammar, limits);
    const auto [states, shift_reduce, reduce_reduce, resolved] = report.summary;
    answer.json["automata"] = nullptr;
    if (states > 0) {
      answer.json["automata"]["lalr"] = {{"states", states},
                                         {"shift_reduce", shift_reduce},
                                         {"reduce_reduce", reduce_reduce},
                                         {"resolved", resolved}};
    }
    answer.json.update(conflicts_to_json(file, report));
    answer.text = show_conflicts(file, report);
    const auto open =
        std::ranges::count(report.causes, ConflictKind::undecided, &ConflictCause::kind);
    if (open == 0) return;
    answer.leave_undecided("conflicts", counted(open, "cause") + " of conflicts (see --time)");
  } catch (const OutOfBudget&) {
    answer.leave_undecided("conflicts", past_budget("building the LALR(1) table"));
  }
}

}  // namespace

Exit print_conflicts(const GrammarFile& file, const std::optional<std::string>& lexer_path,
                     AmbiguityLimits limits, const Settings& settings) {
  limits.error_token = file.error_token;
  ConflictAnswer answer;
  answer.json["rules"] = file.grammar.rule_count();
  add_conflicts(answer, file, limits);
  add_lexer(answer, file, lexer_path, settings);
  return answer.print(settings);
}

Exit print_unmatched_rules(const std::string& flex_path, const Settings& settings) {
  ConflictAnswer answer;
  add_flex_file(answer, read_flex(read_bytes(flex_path)), settings);
  return answer.print(settings);
}

}  // namespace parsecheck::queries
