#include "oracle/guard.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "formats/json/json.hpp"
#include "formats/text/text.hpp"
#include "system/posix.hpp"

// These exist only in builds with a sanitizer, or with coverage.
extern "C" [[gnu::weak]] int __lsan_do_recoverable_leak_check();  // NOLINT
extern "C" [[gnu::weak]] void __gcov_dump();                      // NOLINT

namespace parsecheck {
namespace {

void set_processor_timer(Seconds limit) {
  const auto micros = std::chrono::duration_cast<std::chrono::microseconds>(limit).count();
  const itimerval timer{{}, {micros / 1'000'000, micros % 1'000'000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

// A sanitizer ends its report with the kind of error and the place.
std::string_view gist_of(std::string_view errors) {
  const std::size_t summary = errors.find("SUMMARY: ");
  if (summary != std::string_view::npos) errors.remove_prefix(summary);
  return trimmed(errors.substr(0, errors.find('\n')));
}

Mismatch crash(const std::string& what, std::string_view detail) {
  return {.expected = "an answer",
          .got = detail.empty() ? what : fmt::format("{}: {}", what, clipped(detail, 400)),
          .kind = Defect::crash,
          .signature = what};
}

}  // namespace

std::string encode_outcome(const Outcome& outcome) {
  if (const auto* skip = std::get_if<Skip>(&outcome)) {
    return to_line({{"skip", skip->reason}, {"in_part", skip->in_part}});
  }
  const auto* wrong = std::get_if<Mismatch>(&outcome);
  if (wrong == nullptr) return "null";
  return to_line(
      Json::array({wrong->expected, wrong->got, wrong->input ? Json(*wrong->input) : Json(),
                   wrong->kind, wrong->signature}));
}

Outcome decode_outcome(const std::string& text) {
  if (text == "null") return Agree{};
  const Json json = Json::parse(text);
  if (json.is_object()) return Skip{json["skip"], json["in_part"]};
  Mismatch wrong{.expected = json[0], .got = json[1], .kind = json[3], .signature = json[4]};
  if (!json[2].is_null()) wrong.input = json[2].get<std::size_t>();
  return wrong;
}

Outcome run_limited(const std::function<Outcome()>& run, Seconds limit) {
  set_processor_timer(limit);
  Outcome outcome;
  try {
    outcome = run();
  } catch (const std::exception& error) {
    outcome = crash("an exception", error.what());
  }
  set_processor_timer({});
  return outcome;
}

Outcome run_in_child(const std::function<Outcome()>& run, Seconds limit) {
  Pipe answer;
  Pipe errors;
  const pid_t child = fork_tied(SIGKILL);
  if (child == 0) {
    contain_this_process();
    dup2(errors.write_end.number(), STDERR_FILENO);
    errors.write_end = Descriptor();
    const std::string text = encode_outcome(run_limited(run, limit));
    close(STDERR_FILENO);
    _exit(answer.write_end.write_all(text) ? 0 : 1);
  }
  answer.write_end = Descriptor();
  errors.write_end = Descriptor();
  const std::string last_words = errors.read_end.read_all();
  const std::string text = answer.read_end.read_all();
  const int status = wait_for(child);
  if (status == 0 && !text.empty()) return decode_outcome(text);
  if (status != killed_by_signal + SIGPROF)
    return crash(describe_status(status), gist_of(last_words));
  return Mismatch{.expected = "an answer",
                  .got = fmt::format("none within {:.3g} s", limit.count()),
                  .kind = Defect::hang};
}

void contain_this_process() {
  const rlimit no_core_files{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_files);
  // AddressSanitizer reserves terabytes of address space.
  rlimit memory{};
  getrlimit(RLIMIT_DATA, &memory);
  memory.rlim_cur = std::min(memory.rlim_cur, rlim_t{2} << 30);
  if (!is_sanitized) setrlimit(RLIMIT_DATA, &memory);
}

void leave_child() {
  if (__gcov_dump != nullptr) __gcov_dump();
  _exit(__lsan_do_recoverable_leak_check != nullptr ? __lsan_do_recoverable_leak_check() : 0);
}

}  // namespace parsecheck
