#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <ostream>
#include <parsecheck/oracle.hpp>

#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"
#include "harness/examiners/tool.hpp"
#include "harness/findings/triage.hpp"
#include "harness/run/result.hpp"
#include "library/stand_in.hpp"

namespace parsecheck {
namespace {

api::Case encoded(const Case& subject) { return {to_line(case_to_json(subject))}; }

Case decoded(const api::Case& subject) { return case_from_text({"the case", subject.json}); }

api::Result failure(const Finding& finding) {
  const auto kind = name_of(finding.mismatch.kind);
  return {api::Verdict::fail, fmt::format("{}\n{}", kind, show_fields(finding.fields())),
          encoded(finding.subject)};
}

// Makes cases for a tool that runs in this process, and judges its answers.
class InProcessTrial {
 public:
  explicit InProcessTrial(StandIn stand_in)
      : tool_(Tool::greet({.stand_in = std::move(stand_in)})) {
    // `draw` wants small random cases. So this leaves out the first strategy, which lists cases in
    // order, and the strategies with one turn, which make large ones.
    const std::vector<Strategy> all = tool_.strategies(1);
    for (const Strategy& strategy : all | std::views::drop(1)) {
      if (strategy.turns > 1) small_.insert(small_.end(), strategy.turns, strategy);
    }
  }

  api::Result search(const api::Options& options) {
    const auto cases = in_rotation(tool_.strategies(options.seed), Search::random, options.seed);
    RunResult run{tool_.accused};
    auto& skips = run.tally.counts["skips"];
    for (; run.tally.cases < options.cases; ++run.tally.cases) {
      api::Result result = judge(cases->at(run.tally.cases), true, run.tally);
      if (result.verdict == api::Verdict::fail) return result;
      if (result.verdict == api::Verdict::pass) continue;
      ++run.tally.skipped;
      ++skips[result.report];
    }
    run.finished = true;
    std::string doubt = skips.contains(unsteady) ? unsteady : run.doubt();
    std::string report = fmt::format("{}: {}, {} skipped\n", doubt.empty() ? "no finding" : doubt,
                                     counted(run.tally.cases, "case"), run.tally.skipped);
    for (const auto& [reason, count] : skips) report += fmt::format("  {} {}\n", count, reason);
    return {doubt.empty() ? api::Verdict::pass : api::Verdict::undecided, std::move(report)};
  }

  api::Result judge(const Case& subject, bool shrinking, Tally& tally) {
    const Examination examination = examiner_.screen(subject, false);
    tally.add(examination.counts);
    std::optional<Skip> skipped = examination.skipped;
    for (const Mismatch& mismatch : examination.representatives(0)) {
      // A Triage remembers answers, and the tool may have changed since the last call.
      Triage triage(examiner_, tool_.accused, {});
      const auto verdict =
          shrinking ? triage.settle(subject, mismatch) : triage.confirmed(subject, mismatch);
      if (const auto* finding = std::get_if<Finding>(&verdict)) return failure(*finding);
      skipped = std::get<Skip>(verdict);
      if (skipped->reason == did_not_repeat) skipped->reason = unsteady;
    }
    if (skipped) return {api::Verdict::undecided, skipped->reason};
    return {api::Verdict::pass};
  }

  Case draw(Random& random) {
    Turn turn{random.below(1000), Random(random.next())};
    return random.pick(small_).make(turn);
  }

  Case mutated(const Case& parent, Random& random) const {
    return tool_.promise_for(parent.type())->fitted(kind_of(parent).mutate(parent, random));
  }

  // Nothing unless the bytes are a case for this kind of tool.
  std::optional<Case> read(const std::uint8_t* data, std::size_t size) const try {
    Case subject = decoded({std::string(data, data + size)});
    if (tool_.promise_for(subject.type()) == nullptr) return std::nullopt;
    return subject;
  } catch (const InputError&) {
    return std::nullopt;
  }

 private:
  static constexpr const char* unsteady = "a wrong answer did not repeat";

  Tool tool_;
  ToolExaminer examiner_{tool_, {}};
  std::vector<Strategy> small_;
};

}  // namespace

namespace api {

class Oracle::Parts : public InProcessTrial {
  using InProcessTrial::InProcessTrial;
};

Oracle::Oracle(ParserGenerator& tool) : parts_(std::make_unique<Parts>(stand_in_for(tool))) {}
Oracle::Oracle(RegexEngine& tool) : parts_(std::make_unique<Parts>(stand_in_for(tool))) {}
Oracle::Oracle(DialectEngine& tool) : parts_(std::make_unique<Parts>(stand_in_for(tool))) {}
Oracle::Oracle(PegTool& tool) : parts_(std::make_unique<Parts>(stand_in_for(tool))) {}
Oracle::~Oracle() = default;

Result Oracle::search(const Options& options) { return parts_->search(options); }

Result Oracle::judge(const Case& subject) {
  Tally unused;
  return parts_->judge(decoded(subject), false, unused);
}

Case Oracle::draw(std::uint64_t seed) {
  Random random(seed);
  return encoded(parts_->draw(random));
}

std::vector<Case> smaller(const Case& subject) {
  const auto parent = decoded(subject);
  const auto steps = smaller_cases(parent);
  std::vector<Case> cases;
  std::ranges::transform(steps, std::back_inserter(cases), encoded);
  // A smaller grammar or pattern may show the fault only on another input.
  for (const auto& step : steps) {
    if (const auto wide = widened(step, parent); is_simpler(wide, parent)) {
      cases.push_back(encoded(wide));
    }
  }
  return cases;
}

int Oracle::fuzz(const std::uint8_t* data, std::size_t size) {
  const auto subject = parts_->read(data, size);
  if (!subject) return -1;
  Tally unused;
  const Result result = parts_->judge(*subject, true, unused);
  if (result.verdict != Verdict::fail) return result.verdict == Verdict::pass ? 0 : -1;
  fmt::print(stderr, "{}", result.report);
  std::abort();
}

std::size_t Oracle::mutate(std::uint8_t* data, std::size_t size, std::size_t max_size,
                           unsigned seed) {
  Random random(seed);
  const auto parent = parts_->read(data, size);
  const Case child = encoded(parent && random.percent(90) ? parts_->mutated(*parent, random)
                                                          : parts_->draw(random));
  if (child.json.size() > max_size) return size;
  std::ranges::copy(child.json, data);
  return child.json.size();
}

std::ostream& operator<<(std::ostream& out, const Case& subject) {
  return out << '\n' << show_fields(case_fields(decoded(subject)));
}

}  // namespace api
}  // namespace parsecheck
