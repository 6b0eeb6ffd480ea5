#include "harness/findings/triage.hpp"

#include <algorithm>

#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"
#include "harness/findings/evidence.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_remembered = 50'000;
constexpr std::size_t most_right_probes = 40;

std::uint64_t key_of(const Case& subject, const Mismatch& wanted) {
  return digest(subject, std::string(name_of(wanted.kind)) + wanted.check + wanted.signature +
                             wanted.clue + (wanted.is_old() ? "old" : ""));
}

// If a defect needs a large case, shrinking spends hundreds of costly probes to lose a rule or two.
// This notices that: it counts the rules sent to the tool since the case last became a tenth
// smaller.
class Headway {
 public:
  explicit Headway(const Case& failing)
      : first_(failing.keeping_inputs(0, 0)), milestone_(rules_in(failing)) {}

  void note(const Case& probed, bool still_fails) {
    const std::size_t rules = rules_in(probed);
    if (rules > free_rules && probed.keeping_inputs(0, 0) != first_) sent_ += rules - free_rules;
    if (!still_fails || 10 * rules > 9 * milestone_) return;
    milestone_ = rules;
    sent_ = 0;
  }

  bool is_lost() const { return sent_ > most_sent; }

 private:
  static constexpr std::size_t free_rules = 16;
  static constexpr std::size_t most_sent = 10'000;

  static std::size_t rules_in(const Case& subject) {
    const auto count = kind_of(subject).rule_count;
    return count == nullptr ? 0 : count(subject);
  }

  Case first_;
  std::size_t milestone_;
  std::size_t sent_ = 0;
};

}  // namespace

std::vector<Case> Triage::failing_parts(const Case& failing, const Mismatch& mismatch) {
  const auto parts_of = kind_of(failing).parts;
  if (parts_of == nullptr) return {failing};
  std::vector<Case> parts = parts_of(failing, mismatch.kind);
  std::erase_if(parts, [&](const Case& part) { return !still_fails(part, mismatch); });
  return parts.empty() ? std::vector{failing} : parts;
}

// Confirming may turn up a better input that shows another kind of mismatch. The case is then
// shrunk again, for that one.
std::variant<Finding, Skip> Triage::settle(const Case& failing, const Mismatch& mismatch) {
  right_probes_.clear();
  std::variant<Finding, Skip> verdict = smallest(failing, mismatch);
  const auto* finding = std::get_if<Finding>(&verdict);
  if (finding == nullptr || finding->mismatch.kind == mismatch.kind) return verdict;
  std::variant<Finding, Skip> smaller = smallest(finding->subject, finding->mismatch);
  return std::holds_alternative<Finding>(smaller) ? smaller : verdict;
}

std::variant<Finding, Skip> Triage::smallest(const Case& failing, const Mismatch& mismatch) {
  if (probed_.size() + confirmed_.size() > max_remembered) {
    probed_.clear();
    confirmed_.clear();
  }
  const std::vector<Case> trail = shrinking_trail(failing, mismatch);
  if (is_mere_slowness(trail.back(), mismatch)) return too_large_for_a_hang();
  if (const Finding* known = hangs_.explaining(trail.back(), mismatch)) return *known;
  if (auto verdict = wrong_verdict_behind(trail.back(), mismatch)) return *std::move(verdict);

  std::variant<Finding, Skip> verdict = confirmed(trail.back(), mismatch);
  // A probe can err, so larger cases get their turn if the smallest is not confirmed. Last comes
  // the case with all its inputs, since a wrong answer may depend on the inputs before it.
  const auto is_open = [&] {
    return std::holds_alternative<Skip>(verdict) && !is_timeout(mismatch);
  };
  for (std::size_t place = trail.size() - 1; place > 0 && is_open();) {
    verdict = confirmed(trail[place /= 2], mismatch);
  }
  if (is_open() && trail[0] != failing) verdict = confirmed(failing, mismatch);
  const auto* finding = std::get_if<Finding>(&verdict);
  if (finding == nullptr) return verdict;
  hangs_.add(*finding);
  // A tool that reports an error too late often accepts a non-sentence too, which is the plainer
  // finding. Shrinking may have removed the rules that it takes to show that, so try the whole
  // case.
  if (finding->mismatch.kind == Defect::wrong_error_position &&
      !description_of(trail[0]).is_large()) {
    std::variant<Finding, Skip> whole = confirmed(trail[0], mismatch);
    const auto* plainer = std::get_if<Finding>(&whole);
    if (plainer != nullptr && plainer->mismatch.kind != mismatch.kind) return whole;
  }
  return verdict;
}

// A tool that misses a derivation loses a tree if there is another, stops too early on a word that
// starts like the sentence, and otherwise rejects the sentence. The last stands for all three, if
// it is one step away and needs nothing new. Likewise a tool that invents a derivation gives a
// wrong tree, stops too late, or accepts a non-sentence.
std::optional<Finding> Triage::wrong_verdict_behind(const Case& shrunk, const Mismatch& mismatch) {
  const bool is_misplaced = mismatch.kind == Defect::wrong_error_position;
  if (is_misplaced || mismatch.kind == Defect::lost_tree) {
    if (auto found = one_step_away(shrunk, mismatch, Defect::rejects_sentence)) return found;
  }
  if (!is_misplaced && mismatch.kind != Defect::wrong_tree) return {};
  std::optional<Finding> found = one_step_away(shrunk, mismatch, Defect::accepts_non_sentence);
  if (!found) return {};
  // Trees go wrong for many other reasons, so the two must need the same notable thing.
  const Traits needed = description_of(found->subject).shapes;
  const bool is_shared =
      !needed.empty() && std::ranges::includes(description_of(shrunk).shapes, needed);
  return is_shared ? found : std::nullopt;
}

std::optional<Finding> Triage::one_step_away(const Case& shrunk, Mismatch wanted, Defect kind) {
  const Description description = description_of(shrunk);
  if (!description.is_small) return {};
  wanted.kind = kind;
  for (const Case& smaller : smaller_cases(shrunk)) {
    if (deadline_.passed(Deadline::shrinking_grace)) break;
    if (description_of(smaller).gains_a_trait_over(description)) continue;
    const Case offered = widened(smaller, shrunk);
    const std::optional<Mismatch> found = still_fails(offered, wanted);
    if (!found) continue;
    const std::variant<Finding, Skip> verdict = smallest(offered, *found);
    if (const auto* finding = std::get_if<Finding>(&verdict)) return *finding;
  }
  return {};
}

std::vector<Case> Triage::shrinking_trail(const Case& failing, const Mismatch& mismatch) {
  // Confirming a timeout takes the examiner's whole patience, which has to fit before the end.
  const Seconds reserve = is_timeout(mismatch) ? examiner_.patience() + Seconds(1.2) : Seconds(0);
  const Seconds grace = std::min(Deadline::shrinking_grace, Deadline::confirming_grace - reserve);
  const Deadline limit =
      time_for_large_timeouts_ ? Deadline(*time_for_large_timeouts_) : Deadline();
  bool is_just_slow = is_mere_slowness(failing, mismatch);
  Headway headway(failing);
  const auto probe = [&](const Case& subject) {
    std::optional<Mismatch> found = still_fails(subject, mismatch);
    is_just_slow = is_just_slow && (!found || is_mere_slowness(subject, mismatch));
    headway.note(subject, found.has_value());
    return found;
  };
  return shrink(failing, mismatch, probe, [&] {
    return deadline_.passed(grace) || (is_just_slow && limit.passed()) ||
           (needs_headway_ && headway.is_lost());
  });
}

std::optional<Mismatch> Triage::still_fails(const Case& subject, const Mismatch& wanted) {
  const auto [entry, is_new] = probed_.try_emplace(key_of(subject, wanted));
  if (is_new) {
    const Examination examination = examiner_.probe(subject, wanted);
    if (const Mismatch* found = examination.find_like(wanted)) entry->second = *found;
    if (auto right = right_part(subject, examination)) right_probes_.push_back(*right);
    if (right_probes_.size() > most_right_probes) right_probes_.pop_front();
  }
  return entry->second;
}

std::variant<Finding, Skip> Triage::confirmed(const Case& subject, const Mismatch& wanted) {
  Mismatch without_clue = wanted;
  without_clue.clue.clear();
  const std::uint64_t key = key_of(subject, without_clue);
  if (const auto known = confirmed_.find(key); known != confirmed_.end()) return known->second;
  if (deadline_.passed(Deadline::confirming_grace)) return Skip{out_of_time};
  const Examination examination = examiner_.confirm(subject, wanted);
  // An earlier build that seemed to share the failure may be right when it has time and is fresh.
  Mismatch new_failure = wanted;
  new_failure.earlier = Earlier::right;
  for (const Mismatch* found :
       {examination.find_like(wanted), examination.find_like(new_failure)}) {
    if (found == nullptr) continue;
    Finding finding{subject, *found, accused_};
    const auto witness = examination.witnesses.find(found->kind);
    if (witness != examination.witnesses.end() && witness->second != subject) {
      const Examination shown = examiner_.confirm(witness->second, *found);
      if (!shown.mismatches.empty() && shown.mismatches[0].is_old() == found->is_old()) {
        finding = {witness->second, shown.mismatches[0], accused_};
      }
    }
    return confirmed_[key] = finding;
  }
  if (examination.skipped) return *examination.skipped;
  if (is_timeout(wanted)) return timeout_did_not_repeat();
  return Skip{.reason = did_not_repeat, .forbids_pass = true};
}

}  // namespace parsecheck
