#include "harness/findings/history.hpp"

#include <algorithm>

#include "fuzz/shrinker.hpp"

// A tool with a cache or a counter may fail only after other cases. Each attempt here starts a
// fresh process and is judged by the reference, so the best one so far is always a confirmed
// finding, and the search may stop at any point.
namespace parsecheck {
namespace {

constexpr std::size_t most_attempts = 250;

class HistorySearch {
 public:
  HistorySearch(Finding seen, Examiner& examiner, const Deadline& deadline)
      : best_(std::move(seen)), examiner_(examiner), deadline_(deadline) {}

  // Recent cases are the likeliest cause, and the cheapest to try.
  bool find_suffix(std::size_t age, const EarlierCases& earlier) {
    std::size_t too_few = 0;
    while (!attempt(earlier(std::min(4 * too_few + 1, age)), best_.subject)) {
      too_few = 4 * too_few + 1;
      if (too_few >= age || deadline_.passed(Deadline::shrinking_grace)) return false;
    }
    const std::size_t length = best_.history.size();
    most_sent_ = sent_ + std::min(40 * length + 2000, 5 * length + 20'000);
    // If a defect needs thousands of cases, their exact number is costly to find and tells nothing.
    const std::size_t slack = length > 1000 ? length / 8 : 1;
    while (too_few + slack < best_.history.size() && !is_spent()) {
      const std::size_t middle = (too_few + best_.history.size()) / 2;
      if (!attempt(without(0, best_.history.size() - middle), best_.subject)) too_few = middle;
    }
    return true;
  }

  // Tries to drop each half of the history, then each quarter, and so on.
  void drop_cases() {
    for (std::size_t width = best_.history.size(); width > 1;) {
      width = (width + 1) / 2;
      for (std::size_t end = best_.history.size(); end > 1 && !is_spent();) {
        const std::size_t start = end > width ? end - width : 1;
        attempt(without(start, end), best_.subject);
        end = start;
      }
      if (best_.history.size() > 1 && !is_spent()) attempt(without(0, 1), best_.subject);
    }
  }

  // One case may shrink further once another has, as when the two have to share a name.
  void shrink_cases() {
    const auto should_stop = [&] { return is_spent(); };
    for (Finding before; before.history.empty() || before.history != best_.history ||
                         before.subject != best_.subject;) {
      before = best_;
      if (best_.mismatch.input && best_.subject.input_count() > 1) {
        const std::size_t input = *best_.mismatch.input;
        attempt(best_.history, best_.subject.keeping_inputs(input, input + 1));
      }
      shrink(
          before.subject, before.mismatch,
          [&](const Case& smaller) { return with_subject(smaller); }, should_stop);
      for (std::size_t place = best_.history.size(); place-- > 0 && !is_spent();) {
        const Case entry = best_.history[place];
        shrink(
            entry, {}, [&](const Case& smaller) { return with_entry(place, smaller); },
            should_stop);
      }
    }
  }

  const Finding& best() const { return best_; }

 private:
  // The shrinker offers a case with several inputs, and keeps the one that fails without asking
  // again. So only a case that is simpler as it stands, and fails as it stands, becomes the best.
  std::optional<Mismatch> with_subject(const Case& subject) {
    const std::optional<Mismatch> found = examine(best_.history, subject);
    if (!found) return found;
    const Case alone =
        found->input ? subject.keeping_inputs(*found->input, *found->input + 1) : subject;
    if (is_simpler(alone, best_.subject) && !attempt(best_.history, alone)) return std::nullopt;
    return found;
  }

  std::optional<Mismatch> with_entry(std::size_t place, const Case& entry) {
    std::vector<Case> history = best_.history;
    history[place] = entry;
    std::optional<Mismatch> found = examine(history, best_.subject);
    if (!found) return found;
    if (is_simpler(entry, best_.history[place])) {
      best_.history = std::move(history);
      best_.mismatch = *found;
    }
    return Mismatch{};
  }

  bool attempt(std::vector<Case> history, Case subject) {
    const std::optional<Mismatch> found = examine(history, subject);
    if (found) best_ = {std::move(subject), *found, best_.accused, {}, std::move(history)};
    return found.has_value();
  }

  // The first success decides whether an earlier build shares the failure.
  std::optional<Mismatch> examine(const std::vector<Case>& history, const Case& subject) {
    ++attempts_;
    sent_ += history.size();
    for (Mismatch& found : examiner_.confirm_after(history, subject, best_.mismatch).mismatches) {
      if (best_.history.empty() ? found.has_symptom_of(best_.mismatch)
                                : found.is_like(best_.mismatch)) {
        return std::move(found);
      }
    }
    return std::nullopt;
  }

  std::vector<Case> without(std::size_t from, std::size_t to) const {
    std::vector<Case> rest(best_.history.data(), best_.history.data() + from);
    rest.insert(rest.end(), best_.history.data() + to, best_.history.data() + best_.history.size());
    return rest;
  }

  bool is_spent() const {
    return attempts_ >= most_attempts || sent_ >= most_sent_ ||
           deadline_.passed(Deadline::shrinking_grace);
  }

  Finding best_;
  Examiner& examiner_;
  const Deadline& deadline_;
  std::size_t attempts_ = 0;
  std::size_t sent_ = 0;  // cases of histories
  std::size_t most_sent_ = 0;
};

}  // namespace

std::optional<Finding> shown_by_history(const Finding& seen, std::size_t age,
                                        const EarlierCases& earlier, Examiner& examiner,
                                        const Deadline& deadline) {
  HistorySearch search(seen, examiner, deadline);
  if (age == 0 || !search.find_suffix(age, earlier)) return std::nullopt;
  search.drop_cases();
  search.shrink_cases();
  return search.best();
}

}  // namespace parsecheck
