#include "oracle/recognizer/command.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "oracle/examination.hpp"
#include "system/shell_process.hpp"

namespace parsecheck {
namespace {

constexpr int cannot_execute = 126;
constexpr int not_found = 127;

std::string with_last_line(const std::string& summary, const std::string& output) {
  const auto lines = lines_of(trimmed(output));
  return lines.empty() || lines.back().empty()
             ? summary
             : summary + ": " + clipped(trimmed(lines.back()), 200);
}

}  // namespace

ParserCommand::ParserCommand(std::string command, Seconds timeout, std::string suffix)
    : command_(std::move(command)), timeout_(timeout), suffix_(std::move(suffix)) {
  if (trimmed(command_).empty()) throw InputError("--run: expected a command");
  std::string folder = std::filesystem::temp_directory_path() / "parsecheck-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) {
    throw InputError(fmt::format("cannot make {}: {}", folder, std::strerror(errno)));
  }
  folder_ = folder;
}

ParserCommand::~ParserCommand() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

TextAnswer ParserCommand::answer_to(const std::string& text) const {
  // Each worker has a folder of its own.
  const std::filesystem::path file = folder_ / std::to_string(getpid()) / ("input" + suffix_);
  std::error_code shows_below;
  std::filesystem::create_directory(file.parent_path(), shows_below);
  if (!(std::ofstream(file, std::ios::binary) << text).flush()) {
    throw InputError("cannot write " + file.string());
  }
  const std::string path = shell_quoted(file.string());
  std::string command = command_;
  for (std::size_t at = 0; (at = command.find("{}", at)) != std::string::npos; at += path.size()) {
    command.replace(at, 2, path);
  }
  ShellProcess process(fmt::format("exec <{} >&2; {}", path, command));
  const ShellProcess::Stop stop = process.run_until(interrupted, timeout_);
  if (stop == ShellProcess::Stop::done) return {.trouble = Skip{"the run was interrupted"}};
  if (stop == ShellProcess::Stop::over_memory) return {.trouble = Skip{past_memory_cap}};
  const int status = process.end();
  const std::string& output = process.errors.received;

  Mismatch wrong;
  if (stop == ShellProcess::Stop::timed_out) {
    wrong.kind = Defect::hang;
    wrong.got = fmt::format("no answer in {:g} s", timeout_.count());
  } else if (status == cannot_execute || status == not_found) {
    throw InputError(with_last_line("--run: the command cannot be started", output));
  } else if (status > killed_by_signal && status <= killed_by_signal + SIGRTMAX) {
    wrong.kind = Defect::crash;
    wrong.signature = describe_status(status);
    wrong.got = with_last_line(wrong.signature, output);
  } else {
    return {status == 0, with_last_line(fmt::format(" (exit status {})", status), output)};
  }
  return {.trouble = wrong};
}

}  // namespace parsecheck
