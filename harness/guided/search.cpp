#include "harness/guided/search.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "fuzz/random.hpp"
#include "harness/guided/sanitized.hpp"

namespace parsecheck {
namespace {

namespace fs = std::filesystem;

// An environment variable holds 128 KiB.
constexpr std::size_t max_avoided_bytes = 100'000;

// Hands a worker the cases that libFuzzer has chosen, with the outcomes that they had there, and
// starts it again when a case has killed it.
class Trail {
 public:
  Trail(std::vector<Check> checks, fs::path corpus)
      : checks_(std::move(checks)), corpus_(std::move(corpus)) {}

  void set_seed(std::uint64_t seed) { seed_ = seed; }
  void set_deadline(const Deadline& deadline) { deadline_ = deadline; }
  const Examination& examination() const { return examination_; }

  Case next(std::uint64_t index) {
    while (true) {
      if (!fuzzer_) launch(index);
      const auto line = fuzzer_->next_line();
      if (!line) {
        throw InputError("the sanitized program ended between two cases:\n" +
                         clipped(fuzzer_->errors(), 1000));
      }
      const Source source{"the trace", *line};
      const Json json = parse_json(source);
      const JsonField root(json, source);
      Case subject = case_from_json(root["case"]);
      read_outcomes(subject);
      // Each launch starts with the corpus, which counts only once.
      if (launches_ == 1 || root["bred"].boolean() || !examination_.mismatches.empty() ||
          deadline_.passed()) {
        return subject;
      }
    }
  }

 private:
  void launch(std::uint64_t index) {
    ++launches_;
    // To libFuzzer, the seed 0 means any.
    const std::uint32_t seed = Random(seed_ + launches_, index).between(1, 1U << 30);
    fuzzer_.emplace(checks_, Fuzzer::Launch{.arguments = {fmt::format("-seed={}", seed), corpus_},
                                            .avoided = avoided_});
  }

  void read_outcomes(const Case& subject) {
    examination_ = {};
    for (const Check& check : checks_) {
      if (check.case_type != subject.type()) continue;
      record_check(check, next_outcome(*fuzzer_, deadline_), examination_);
      if (!fuzzer_->status()) continue;
      fuzzer_.reset();
      avoided_ = fmt::format("{:016x} {}", digest(subject), avoided_).substr(0, max_avoided_bytes);
      return;
    }
  }

  std::vector<Check> checks_;
  std::uint64_t seed_ = 0;
  fs::path corpus_;
  Deadline deadline_;
  std::optional<Fuzzer> fuzzer_;
  std::uint64_t launches_ = 0;
  std::string avoided_;
  Examination examination_;
};

class GuidedCases : public CaseSource {
 public:
  explicit GuidedCases(std::shared_ptr<Trail> trail) : trail_(std::move(trail)) {}

  std::string_view strategy(std::uint64_t) const override { return "guided"; }
  Case at(std::uint64_t index) override { return trail_->next(index); }

 private:
  std::shared_ptr<Trail> trail_;
};

class GuidedExaminer : public SanitizedExaminer {
 public:
  GuidedExaminer(const std::vector<Check>& checks, const Deadline& deadline,
                 std::shared_ptr<Trail> trail)
      : SanitizedExaminer(checks, deadline), trail_(std::move(trail)) {
    trail_->set_deadline(deadline);
  }

  Examination screen(const Case& subject, bool) override {
    Examination examination = trail_->examination();
    for (Mismatch& mismatch : examination.mismatches) mismatch = attributed(subject, mismatch);
    return examination;
  }

 private:
  std::shared_ptr<Trail> trail_;
};

// libFuzzer names a file by the SHA-1 of its text. Any other file is someone else's.
bool is_ours(const fs::path& file) try {
  const std::string name = file.filename();
  return name.size() == 40 && name.find_first_not_of("0123456789abcdef") == std::string::npos &&
         stored_case(read_bytes(file).text);
} catch (const InputError&) {
  return false;
}

}  // namespace

Target guided_target(const std::vector<Check>& checks, const fs::path& corpus) {
  fuzzer_program();
  std::error_code error;
  fs::create_directories(corpus, error);
  if (error || access(corpus.c_str(), R_OK | W_OK) != 0) {
    throw InputError(fmt::format("{}: cannot keep the corpus there: {}", corpus.string(),
                                 error ? error.message() : "permission denied"));
  }
  // Each worker is forked with a copy that has not started yet.
  const auto trail = std::make_shared<Trail>(checks, fs::absolute(corpus));
  return {{},
          [=](const Deadline& end) { return std::make_unique<GuidedExaminer>(checks, end, trail); },
          [=](std::uint64_t seed) {
            trail->set_seed(seed);
            return std::make_unique<GuidedCases>(trail);
          }};
}

bool minimize_corpus(const fs::path& corpus, const Deadline& deadline) {
  // What another shard adds meanwhile is not in this list, and so stays.
  const std::vector<fs::path> before(fs::directory_iterator(corpus), fs::directory_iterator{});
  std::string scratch = fs::temp_directory_path() / "parsecheck-merge-XXXXXX";
  if (mkdtemp(scratch.data()) == nullptr) return false;
  const fs::path kept = fs::path(scratch) / "kept";
  fs::create_directory(kept);
  bool is_merged = false;
  {
    Fuzzer merge(all_checks(),
                 {.arguments = {"-merge=1", "-merge_control_file=" + scratch + "/control", kept,
                                fs::absolute(corpus)}});
    while (merge.next_line(deadline)) {
    }
    is_merged = merge.status() == 0 && (before.empty() || !fs::is_empty(kept));
  }
  std::error_code ignored;
  for (const fs::path& file : before) {
    if (is_merged && !exists(kept / file.filename()) && is_ours(file)) fs::remove(file, ignored);
  }
  fs::remove_all(scratch, ignored);
  return is_merged;
}

}  // namespace parsecheck
