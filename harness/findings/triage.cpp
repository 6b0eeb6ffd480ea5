#include "harness/findings/triage.hpp"

#include <algorithm>

#include "formats/case/case.hpp"
#include "fuzz/shrinker.hpp"
#include "harness/findings/cause.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_remembered = 50'000;

std::uint64_t key_of(const Case& subject, const Mismatch& wanted) {
  return digest(subject, std::string(name_of(wanted.kind)) + wanted.check + wanted.signature);
}

// Where size is the cause, a large grammar loses a rule or two for hundreds of costly probes. This
// counts the rules that have been sent since the grammar last lost a tenth of its own.
class Headway {
 public:
  explicit Headway(const Case& failing) : first_(std::get_if<GrammarCase>(&failing)) {
    if (first_ != nullptr) milestone_ = first_->grammar.rules.size();
  }

  void note(const Case& probed, bool still_fails) {
    if (first_ == nullptr) return;
    const Grammar& grammar = as<GrammarCase>(probed).grammar;
    const std::size_t rules = grammar.rules.size();
    if (rules > free_rules && grammar != first_->grammar) sent_ += rules - free_rules;
    if (!still_fails || 10 * rules > 9 * milestone_) return;
    milestone_ = rules;
    sent_ = 0;
  }

  bool is_lost() const { return sent_ > most_sent; }

 private:
  static constexpr std::size_t free_rules = 16;
  static constexpr std::size_t most_sent = 10'000;

  const GrammarCase* first_;
  std::size_t milestone_ = 0;
  std::size_t sent_ = 0;
};

}  // namespace

// A witness may show another kind of mismatch, and for that the case may shrink further.
std::variant<Finding, Skip> Triage::settle(const Case& failing, const Mismatch& mismatch) {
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
  // Confirming a hang takes the examiner's whole patience, which has to fit before the end.
  const bool is_hang = mismatch.kind == Defect::hang;
  const Seconds reserve = is_hang ? examiner_.patience() + Seconds(1.2) : Seconds(0);
  const Seconds grace = std::min(Deadline::shrinking_grace, Deadline::confirming_grace - reserve);
  const auto is_excused = [&](const Case& subject) {
    return is_hang && is_large(subject) && !is_small(subject);
  };
  const Deadline limit =
      time_for_large_timeouts_ ? Deadline(*time_for_large_timeouts_) : Deadline();
  bool excused = is_excused(failing);
  Headway headway(failing);
  const auto probe = [&](const Case& subject) {
    std::optional<Mismatch> found = still_fails(subject, mismatch);
    excused = excused && (!found || is_excused(subject));
    headway.note(subject, found.has_value());
    return found;
  };
  const std::vector<Case> trail = shrink(failing, mismatch, probe, [&] {
    return deadline_.passed(grace) || (excused && limit.passed()) ||
           (needs_headway_ && headway.is_lost());
  });

  if (is_excused(trail.back())) return Skip{"slow: a timeout on no small case"};
  if (const Finding* known = is_hang ? hang_that_explains(trail.back(), mismatch) : nullptr) {
    return *known;
  }

  // A probe can err, so larger cases get their turn if the smallest does not hold.
  std::variant<Finding, Skip> verdict = confirmed(trail.back(), mismatch);
  for (std::size_t place = trail.size() - 1; place > 0 && !is_hang;) {
    if (std::holds_alternative<Finding>(verdict)) break;
    verdict = confirmed(trail[place /= 2], mismatch);
  }
  // The wrong answer may depend on the inputs that came before it.
  if (std::holds_alternative<Skip>(verdict) && !is_hang && trail[0] != failing) {
    verdict = confirmed(failing, mismatch);
  }
  const auto* finding = std::get_if<Finding>(&verdict);
  if (finding == nullptr) return verdict;
  if (is_hang) hangs_.push_back(*finding);
  // Shrinking a late error may have cut the rules by which the tool went on to accept.
  if (finding->mismatch.kind == Defect::wrong_error_position && !is_large(trail[0])) {
    std::variant<Finding, Skip> whole = confirmed(trail[0], mismatch);
    const auto* plainer = std::get_if<Finding>(&whole);
    if (plainer != nullptr && plainer->mismatch.kind != mismatch.kind) return whole;
  }
  return verdict;
}

// A hang that would only be counted under a simpler one is not worth another wait.
const Finding* Triage::hang_that_explains(const Case& subject, const Mismatch& mismatch) const {
  const Cause cause(subject, mismatch);
  const auto known = std::ranges::find_if(hangs_, [&](const Finding& hang) {
    const bool comes_first = is_simpler(hang.subject, subject) ||
                             (!is_simpler(subject, hang.subject) && !(subject < hang.subject));
    return comes_first && Cause(hang.subject, hang.mismatch).explains(cause);
  });
  return known == hangs_.end() ? nullptr : &*known;
}

std::optional<Mismatch> Triage::still_fails(const Case& subject, const Mismatch& wanted) {
  const auto [entry, is_new] = probed_.try_emplace(key_of(subject, wanted));
  if (is_new) {
    const Examination examination = examiner_.probe(subject, wanted);
    if (const Mismatch* found = examination.find_like(wanted)) entry->second = *found;
  }
  return entry->second;
}

std::variant<Finding, Skip> Triage::confirmed(const Case& subject, const Mismatch& wanted) {
  const std::uint64_t key = key_of(subject, wanted);
  if (const auto known = confirmed_.find(key); known != confirmed_.end()) return known->second;
  if (deadline_.passed(Deadline::confirming_grace)) return Skip{out_of_time};
  const Examination examination = examiner_.confirm(subject, wanted);
  if (const Mismatch* found = examination.find_like(wanted)) {
    Finding finding{subject, *found, accused_};
    const auto witness = examination.witnesses.find(found->kind);
    if (witness != examination.witnesses.end() && witness->second != subject) {
      const Examination shown = examiner_.confirm(witness->second, *found);
      if (!shown.mismatches.empty()) finding = {witness->second, shown.mismatches[0], accused_};
    }
    return confirmed_[key] = finding;
  }
  if (examination.skipped) return *examination.skipped;
  return Skip{wanted.kind == Defect::hang ? "slow: a timeout did not repeat" : did_not_repeat};
}

}  // namespace parsecheck
