#include "oracle/recognizer/command.hpp"

#include <fmt/core.h>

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

ParserCommand::ParserCommand(std::string command, Seconds timeout, const std::string& suffix)
    : command_(std::move(command)), timeout_(timeout) {
  if (trimmed(command_).empty()) throw InputError("--run: expected a command");
  std::string folder = std::filesystem::temp_directory_path() / "parsecheck-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) {
    throw InputError(fmt::format("cannot make {}: {}", folder, std::strerror(errno)));
  }
  file_ = folder + "/input" + suffix;
  const std::string path = shell_quoted(file_.string());
  for (std::size_t at = 0; (at = command_.find("{}", at)) != std::string::npos; at += path.size()) {
    command_.replace(at, 2, path);
  }
  command_ = fmt::format("exec <{} >&2; {}", path, command_);
}

ParserCommand::~ParserCommand() {
  std::error_code ignored;
  std::filesystem::remove_all(file_.parent_path(), ignored);
}

Outcome ParserCommand::judge(const std::string& text, bool is_sentence) const {
  if (!(std::ofstream(file_, std::ios::binary) << text).flush()) {
    throw InputError("cannot write " + file_.string());
  }
  ShellProcess process(command_);
  const ShellProcess::Stop stop = process.run_until(interrupted, timeout_);
  if (stop == ShellProcess::Stop::done) return Skip{"the run was interrupted"};
  if (stop == ShellProcess::Stop::over_memory) return Skip{past_memory_cap};
  const int status = process.end();
  const std::string& output = process.errors.received;

  Mismatch wrong{.expected = is_sentence ? "accept" : "reject", .got = ""};
  if (stop == ShellProcess::Stop::timed_out) {
    wrong.kind = Defect::hang;
    wrong.got = fmt::format("no answer in {:g} s", timeout_.count());
  } else if (status == cannot_execute || status == not_found) {
    throw InputError(with_last_line("--run: the command cannot be started", output));
  } else if (status > killed_by_signal && status <= killed_by_signal + SIGRTMAX) {
    wrong.kind = Defect::crash;
    wrong.signature = describe_status(status);
    wrong.got = with_last_line(wrong.signature, output);
  } else if (is_sentence == (status == 0)) {
    return Agree{};
  } else {
    wrong.kind = is_sentence ? Defect::rejects_sentence : Defect::accepts_non_sentence;
    wrong.got = is_sentence ? with_last_line(fmt::format("reject (exit status {})", status), output)
                            : "accept";
  }
  return wrong;
}

}  // namespace parsecheck
