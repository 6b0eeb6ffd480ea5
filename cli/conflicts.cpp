#include "cli/conflicts.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/engine_options.hpp"
#include "cli/grammar_input.hpp"
#include "cli/lexer_input.hpp"
#include "cli/output.hpp"
#include "formats/answers/ambiguity.hpp"
#include "formats/antlr/antlr.hpp"
#include "formats/grammar/lexer_file.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/text.hpp"
#include "oracle/ambiguity/engine.hpp"
#include "oracle/scanner/unmatched.hpp"

namespace parsecheck::cli {
namespace {

// One answer in both forms.
struct ConflictAnswer {
  Json json = Json::object();
  std::string text{};

  void leave_undecided(const std::string& key, const std::string& reason) {
    if (!json.contains(key)) json[key] = nullptr;
    json["undecided"][key] = reason;
    text += fmt::format("{}undecided: {}\n", text.empty() ? "" : "\n", reason);
  }
};

// `written` is beside the scanner's rules. A line of 0 is unknown.
void add_unmatched(ConflictAnswer& answer, const Scanner& scanner, const std::set<Label>& inexact,
                   const std::vector<FlexRule>& written, const Arguments& arguments) {
  const ScannerEngine& engine =
      wants_reference(arguments) ? reference_scanner_engine() : optimized_scanner_engine();
  const auto unmatched = within(steps_of(arguments), [&](Budget& budget) {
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
                 const Arguments& arguments) {
  std::vector<FlexRule> written;
  for (const TokenAction& action : lexicon.actions) {
    const std::string name =
        action.terminal ? grammar.names[*action.terminal] : action.foreign_token;
    written.push_back({.text = name.empty() ? fmt::format("rule {}", written.size()) : name});
  }
  add_unmatched(answer, lexicon.scanner, inexact_rules(lexicon), written, arguments);
}

void add_flex_file(ConflictAnswer& answer, const FlexFile& spec, const Arguments& arguments) {
  for (const std::string& warning : spec.warnings) warn(warning);
  std::set<Label> rejecting_rules;
  for (Label rule = 0; rule < spec.rules.size(); ++rule) {
    const std::string& action = spec.actions[spec.rules[rule].action];
    if (action.find("REJECT") != std::string::npos ||
        action.find("yyreject") != std::string::npos) {
      rejecting_rules.insert(rule);
    }
  }
  add_unmatched(answer, spec.scanner, rejecting_rules, spec.rules, arguments);
}

// A flex file is read on its own, which keeps its lines and needs no action understood.
void add_lexer(ConflictAnswer& answer, const GrammarFile& file, const Arguments& arguments) {
  const auto path = arguments.text("--lexer");
  const Source bytes = path ? read_bytes(*path) : Source{};
  if (path && !is_antlr_grammar(bytes)) {
    add_flex_file(answer, read_flex(bytes), arguments);
  } else if (path || file.lexicon) {
    add_lexicon(answer, file.grammar, lexicon_of(file, arguments), arguments);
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

AmbiguityLimits search_limits_of(const Arguments& arguments, std::uint64_t usual_steps) {
  const auto time = arguments.duration("--time");
  AmbiguityLimits limits{.steps = steps_of(arguments, time ? std::uint64_t{1} << 50 : usual_steps),
                         .thorough = time || arguments.has("--budget")};
  if (time) limits.out_of_time = [deadline = Deadline(*time)] { return deadline.passed(); };
  return limits;
}

Exit analyze_conflicts(const Arguments& arguments) {
  if (arguments.has("--only") || arguments.has("--table") || arguments.has("--dot") ||
      arguments.number("--k").value_or(1) != 1) {
    throw InputError(
        "--conflicts is about LALR(1), and goes with no --k, --only, --table or --dot");
  }
  wants_reference(arguments);  // refuses an unknown engine
  const std::string path = arguments.text("GRAMMAR").value_or("-");
  AmbiguityLimits limits = search_limits_of(arguments, 600'000'000);
  ConflictAnswer answer;
  if (is_flex_path(path)) {
    if (arguments.has("--lexer")) throw InputError("--lexer goes with a grammar, not a flex file");
    add_flex_file(answer, read_flex(read_bytes(path)), arguments);
  } else {
    const GrammarFile file = grammar_file_at(path, arguments);
    limits.error_token = file.error_token;
    answer.json["rules"] = file.grammar.rule_count();
    add_conflicts(answer, file, limits);
    add_lexer(answer, file, arguments);
  }
  fmt::print("{}", arguments.has("--json") ? to_line(answer.json) + "\n" : answer.text);
  return answer.json.contains("undecided") ? Exit::undecided : Exit::holds;
}

}  // namespace parsecheck::cli
