#include "harness/guided/fuzzer.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "fuzz/kind.hpp"

namespace parsecheck {
namespace {

Descriptor file_in_memory(std::string_view text) {
  Descriptor file(memfd_create("parsecheck", MFD_CLOEXEC));
  if (!file.is_open() || !file.write_all(text)) throw InputError("cannot make a file in memory");
  return file;
}

void set_environment(const std::vector<Check>& checks, const Fuzzer::Launch& launch) {
  std::string names;
  for (const Check& check : checks) names += fmt::format("{} ", check.name);
  const std::string options = fmt::format("detect_leaks=0:symbolize={:d}", launch.symbolize);
  unsetenv("PARSECHECK_READER");
  setenv("PARSECHECK_CHECK", names.c_str(), 1);
  setenv("PARSECHECK_TRACE", "1", 1);
  setenv("PARSECHECK_AVOID", launch.avoided.c_str(), 1);
  // Recording where each block was allocated is slow, and only a full report needs it.
  const char* const heap =
      launch.symbolize ? ":quarantine_size_mb=32" : ":quarantine_size_mb=4:malloc_context_size=0";
  setenv("ASAN_OPTIONS", (options + heap).c_str(), 1);
  setenv("UBSAN_OPTIONS", options.c_str(), 1);
}

// AddressSanitizer reserves terabytes of address space; libFuzzer caps what is really used.
void lift_memory_cap() {
  rlimit memory{};
  getrlimit(RLIMIT_DATA, &memory);
  memory.rlim_cur = memory.rlim_max;
  setrlimit(RLIMIT_DATA, &memory);
}

}  // namespace

std::filesystem::path fuzzer_program() {
  const auto home = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  for (const char* folder : {"fuzz", "../libexec/parsecheck", "."}) {
    const auto program = (home / folder / "parsecheck-fuzz").lexically_normal();
    if (access(program.c_str(), X_OK) == 0) return program;
  }
  throw InputError(
      fmt::format("this needs the sanitized program {}, which is missing. To build it, in the "
                  "source of parsecheck and with Clang: "
                  "cmake --preset fuzz && cmake --build --preset fuzz --target parsecheck-fuzz",
                  (home / "fuzz/parsecheck-fuzz").string()));
}

std::optional<Case> stored_case(std::string text) try {
  return case_from_text({"the corpus", std::move(text)});
} catch (const InputError&) {
  return std::nullopt;
}

Fuzzer::Fuzzer(const std::vector<Check>& checks, const Launch& launch)
    : errors_(file_in_memory("")) {
  // What fails is saved as a finding, so libFuzzer's own copy is not wanted.
  std::vector<std::string> words{fuzzer_program(),
                                 "-verbosity=0",
                                 "-max_len=16384",
                                 "-detect_leaks=0",
                                 "-mutate_depth=1",
                                 "-entropic_scale_per_exec_time=1",
                                 "-exact_artifact_path=/dev/null"};
  words.insert(words.end(), launch.arguments.begin(), launch.arguments.end());
  const Descriptor input = file_in_memory(launch.input);
  Pipe trace;
  process_ = fork_tied(SIGKILL);
  if (process_ == 0) {
    setpgid(0, 0);
    lift_memory_cap();
    set_environment(checks, launch);
    dup2(input.number(), STDIN_FILENO);
    dup2(errors_.number(), STDOUT_FILENO);
    dup2(errors_.number(), STDERR_FILENO);
    dup2(trace.write_end.number(), trace_descriptor);
    fcntl(trace_descriptor, F_SETFD, 0);
    // A merge runs in a grandchild, which must end when nobody reads its trace any more.
    std::signal(SIGPIPE, SIG_DFL);
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    execv(pointers[0], pointers.data());
    std::perror(pointers[0]);
    _exit(127);
  }
  setpgid(process_, process_);
  trace_.pipe = std::move(trace.read_end);
}

Fuzzer::~Fuzzer() {
  if (status_) return;
  kill(-process_, SIGKILL);
  wait_for(process_);
}

std::optional<std::string> Fuzzer::next_line(const Deadline& deadline, Seconds grace) {
  while (true) {
    if (auto line = trace_.take_line()) return line;
    if (status_ || deadline.passed(grace)) return std::nullopt;
    // Waking this process for each line would cost the fuzzer more than a small check does.
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    transfer({&trace_}, Seconds(0.05));
    if (!trace_.pipe.is_open()) status_ = wait_for(process_);
  }
}

std::string Fuzzer::errors() const {
  lseek(errors_.number(), 0, SEEK_SET);
  return errors_.read_all();
}

}  // namespace parsecheck
