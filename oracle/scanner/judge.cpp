#include "oracle/scanner/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/json/field.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/case.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/regex/regex.hpp"
#include "oracle/regex/reported_dfa.hpp"
#include "oracle/scanner/engine.hpp"
#include "reference/regex/regex.hpp"
#include "reference/scanner/first_match.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_per_dfa = 300'000'000;
constexpr std::uint64_t steps_per_scan = 100'000'000;
constexpr std::size_t longest_backtracked_text = 1'000;

// Can the match of r/s be cut into an r and an s in two ways? Tools differ on which they take.
bool has_several_cuts(const ScannerRule& rule, std::string_view rest, Budget& budget) {
  reference::Spans spans(rest, budget);
  std::map<std::size_t, int> cuts;  // by where the whole match ends
  for (const std::size_t end : spans.ends(rule.pattern, 0)) {
    const auto& reaches = spans.ends(*rule.trailing, end);
    if (!reaches.empty()) ++cuts[*reaches.rbegin()];
  }
  return !cuts.empty() && cuts.rbegin()->second > 1;
}

// A token is never empty, so it does not matter what a tool's start state accepts. This makes the
// start state rejecting, and redirects the edges into it to a copy that keeps the label.
Dfa without_empty_word(Dfa dfa) {
  if (dfa.label(dfa.start()) == rejecting) return dfa;
  const std::vector<StateId> row(dfa.targets.begin(), dfa.targets.begin() + dfa.class_count);
  dfa.targets.insert(dfa.targets.end(), row.begin(), row.end());
  std::ranges::replace(dfa.targets, StateId{0}, dfa.state_count());
  dfa.labels.push_back(std::exchange(dfa.labels[0], rejecting));
  return dfa;
}

class ScannerJudge {
 public:
  ScannerJudge(const ScannerCase& subject, Adapter& adapter, const ScannerClaims& claims,
               const ScannerEngine& engine, Examination& examination)
      : scanner_(subject.scanner),
        texts_(subject.inputs),
        adapter_(adapter),
        claims_(claims),
        engine_(engine),
        examination_(examination) {}

  void run() {
    if (!claims_.takes(scanner_)) {
      return examination_.record(Skip{"the tool does not take such scanners"});
    }
    const Reply reply = adapter_.ask({{"op", "scanner"}, {"scanner", scanner_trees(scanner_)}});
    const bool built = has_compiled(reply.root(), "a scanner", examination_);
    ++examination_.counts["scanners"][built ? "built" : reply.root()["status"].text()];
    if (!built) return;
    if (!texts_.empty() && !judge_texts()) {
      examination_.record(Skip{"none of the texts could be judged"});
    }
    if (claims_.first_match) return;
    // Wrong tokens are clearer evidence than a wrong automaton, so that is judged only if no text
    // has failed.
    if (const auto dfas = reply.root().find("dfas"); dfas && examination_.mismatches.empty()) {
      for (const JsonField& dfa : dfas->items()) judge_dfa(dfa);
    }
  }

 private:
  // Our tokens, or why the text is not to be sent.
  std::variant<ScanResult, Skip> truth_of(std::string_view text) const try {
    if (!claims_.patterns.takes(text)) return Skip{"the tool does not take such texts"};
    Budget budget(steps_per_scan);
    if (claims_.first_match) {
      const auto is_quick = [&](const ScannerRule& it) {
        return is_quick_to_backtrack(it.pattern, text);
      };
      if (text.size() > longest_backtracked_text ||
          !std::ranges::all_of(scanner_.rules, is_quick)) {
        return Skip{"too much backtracking"};
      }
      return reference::scan_by_first_match(scanner_, text, budget);
    }
    ScanResult truth = engine_.scan(scanner_, text, budget);
    for (const Token& token : truth.tokens) {
      const ScannerRule& rule = scanner_.rules[token.rule];
      if (rule.trailing && has_several_cuts(rule, text.substr(token.start), budget)) {
        return Skip{"the trailing context may start in two places"};
      }
    }
    return truth;
  } catch (const OutOfBudget&) {
    return Skip{"out of budget"};
  }

  bool judge_texts() {
    auto& tally = examination_.counts["words"];
    std::vector<std::pair<std::size_t, ScanResult>> asked;
    Json texts = Json::array();
    for (std::size_t input = 0; input < texts_.size(); ++input) {
      auto truth = truth_of(texts_[input]);
      if (const auto* skip = std::get_if<Skip>(&truth)) {
        ++tally["skipped: " + skip->reason];
        continue;
      }
      asked.emplace_back(input, std::get<ScanResult>(std::move(truth)));
      texts.push_back(bytes_to_json(texts_[input]));
    }
    if (asked.empty()) return false;

    const Reply reply = adapter_.ask({{"op", "scan"}, {"texts", std::move(texts)}});
    const std::vector<JsonField> results = results_of(reply.root(), asked.size(), "text");
    bool judged = false;
    for (std::size_t i = 0; i < asked.size(); ++i) {
      if (is_past_a_limit(results[i])) {
        ++tally[std::string("skipped: ") + past_a_limit];
        continue;
      }
      const auto& [input, truth] = asked[i];
      judged = true;
      ++tally[truth.error_at ? "non-sentences" : "sentences"];
      Difference difference = compare_scans(truth, reported_scan(results[i]));
      // The proofs know only the longest match. This wording keeps them from refuting the finding.
      if (difference && claims_.first_match) {
        difference->expected = fmt::format("by first match, {}", difference->expected);
      }
      examination_.record(difference ? Outcome(*difference) : Agree{}, input);
    }
    return judged;
  }

  void judge_dfa(const JsonField& field) try {
    const auto named = field.find("condition");
    const std::uint64_t condition = named ? named->number() : 0;
    if (condition >= scanner_.conditions.size()) throw field.error("there is no such condition");
    const auto line_start = field.find("line_start");
    const bool at_line_start = line_start && line_start->boolean();

    Budget budget(steps_per_dfa);
    const Dfa theirs = without_empty_word(reported_dfa(field, budget));
    const Dfa ours = engine_.dfa(scanner_, condition, at_line_start, budget);
    const auto word = first_difference(ours, theirs, budget, ~claims_.patterns.unsupported_bytes);
    ++examination_.counts["automata"]["compared"];
    if (!word) return;
    const std::string place =
        (scanner_.conditions.size() > 1 ? " in " + scanner_.conditions[condition] : "") +
        (at_line_start ? " at a line's start" : "");
    const auto show = [&](const Dfa& dfa) {
      const Label label = reference::label_of(dfa, *word);
      return fmt::format("{} for {}{}",
                         label == rejecting ? "no rule" : fmt::format("rule {}", label),
                         show_text(*word), place);
    };
    examination_.record(
        Mismatch{.expected = show(ours), .got = show(theirs), .kind = Defect::wrong_table});
    examination_.witnesses.try_emplace(Defect::wrong_table, ScannerCase{scanner_, {*word}});
  } catch (const OutOfBudget&) {
    ++examination_.counts["automata"]["skipped: out of budget"];
    if (texts_.empty()) examination_.record(Skip{"out of budget"});
  }

  const Scanner& scanner_;
  const std::vector<std::string>& texts_;
  Adapter& adapter_;
  const ScannerClaims& claims_;
  const ScannerEngine& engine_;
  Examination& examination_;
};

}  // namespace

ScanResult reported_scan(const JsonField& result) {
  ScanResult scan;
  for (const JsonField& token : result["tokens"].items()) {
    const std::vector<JsonField> parts = token.items();
    if (parts.size() != 3 || parts[0].number() >= rejecting) {
      throw token.error("expected [rule, start, end]");
    }
    const auto rule = static_cast<std::uint32_t>(parts[0].number());
    scan.tokens.push_back({rule, parts[1].number(), parts[2].number()});
  }
  scan.count = scan.tokens.size();
  if (const auto error_at = result.find("error_at")) scan.error_at = error_at->number();
  return scan;
}

void judge_tool(const ScannerCase& subject, Adapter& adapter, const ScannerClaims& claims,
                Rigor rigor, Examination& examination) {
  const ScannerEngine& engine =
      rigor == Rigor::fast ? optimized_scanner_engine() : reference_scanner_engine();
  ScannerJudge(subject, adapter, claims, engine, examination).run();
}

}  // namespace parsecheck
