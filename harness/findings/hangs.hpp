#pragma once

#include <vector>

#include "harness/findings/finding.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/examination.hpp"

// All that decides whether a timeout is a hang. A correct tool may be slow on a large case or on a
// busy machine. So a timeout of a tool is a hang only if it repeats in a fresh process, which is
// given the whole --timeout, on a case so small that no correct algorithm would need that long.
namespace parsecheck {

inline bool is_timeout(const Mismatch& mismatch) { return mismatch.kind == Defect::hang; }

// Whether this is a timeout on a case that is large enough to explain it.
bool is_mere_slowness(const Case& subject, const Mismatch& mismatch);

// For a tool's examination in a fresh process: a timeout becomes a skip unless the case is small.
void excuse_slowness(const Case& subject, Examination& examination);

// A request that the end of the run cut off forbids a pass, unless its case is large.
void excuse_late_answer(const Case& subject, Examination& examination);

Skip too_large_for_a_hang();
Skip timeout_did_not_repeat();

// The hangs that have been confirmed so far. Confirming one takes a whole timeout, so it is not
// done for a hang that would only be counted under a simpler one.
class KnownHangs {
 public:
  void add(const Finding& finding);
  const Finding* explaining(const Case& subject, const Mismatch& mismatch) const;

 private:
  std::vector<Finding> hangs_;
};

// How long to wait for a tool's replies before a timeout is confirmed. Waiting in full every time
// would let a tool that hangs use up the run, and a wait that is too short only costs a second
// look.
class Waits {
 public:
  Waits(const Adapter& searcher, const Adapter& prober, const Deadline& deadline)
      : searcher_(searcher), prober_(prober), is_timed_(deadline.left() < std::chrono::years(1)) {}

  Seconds for_first_look(const Case& subject) const;
  Seconds for_probe(const Mismatch& wanted) const;

  void note_first_look(const Case& subject, Seconds taken);
  void note_probe(const Examination& examination);
  void note_confirmed(const Examination& examination);

 private:
  Seconds at_least(double seconds) const;

  const Adapter& searcher_;
  const Adapter& prober_;
  bool is_timed_;
  std::size_t quick_cases_ = 0;
  bool was_slow_ = false;
  bool has_hung_ = false;
  bool probe_timed_out_ = false;
};

}  // namespace parsecheck
