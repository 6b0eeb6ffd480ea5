#include "oracle/adapter/parser_command.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/wait.h>

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "system/guardian.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t kept_bytes = 4096;
constexpr int cannot_execute = 126;
constexpr int not_found = 127;

struct Ending {
  std::optional<int> status{};  // none if the time ran out
  std::string output{};         // the end of both streams
};

Ending run_once(const std::string& command, const Descriptor& input, Seconds timeout) {
  Pipe output;
  const pid_t guardian = start_guarded(command, input, output.write_end, output.write_end);
  output.write_end = Descriptor();
  Ending ending;
  for (const Deadline deadline(timeout); !deadline.passed();) {
    // The status follows a moment after the streams close, unless the command closed them itself.
    pollfd stream{output.read_end.number(), POLLIN, 0};
    if (poll(&stream, 1, output.read_end.is_open() ? 50 : 1) > 0) {
      if (!output.read_end.read_into(ending.output)) output.read_end = Descriptor();
      ending.output.erase(0, ending.output.size() - std::min(ending.output.size(), kept_bytes));
    }
    if (int status = 0; !output.read_end.is_open() && waitpid(guardian, &status, WNOHANG) > 0) {
      ending.status = shell_status(status);
      return ending;
    }
  }
  kill(guardian, SIGTERM);
  wait_for(guardian);
  return ending;
}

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
}

ParserCommand::~ParserCommand() {
  std::error_code ignored;
  std::filesystem::remove_all(file_.parent_path(), ignored);
}

Difference ParserCommand::judge(const std::string& text, bool is_sentence) const {
  const bool is_written = (std::ofstream(file_, std::ios::binary) << text).flush().good();
  const Descriptor input(open(file_.c_str(), O_RDONLY | O_CLOEXEC));
  if (!is_written || !input.is_open()) throw InputError("cannot write " + file_.string());
  const auto [status, output] = run_once(command_, input, timeout_);

  Mismatch wrong{.expected = is_sentence ? "accept" : "reject", .got = ""};
  if (!status) {
    wrong.kind = Defect::hang;
    wrong.got = fmt::format("no answer in {:g} s", timeout_.count());
  } else if (status == cannot_execute || status == not_found) {
    throw InputError(with_last_line("--run: the command cannot be started", output));
  } else if (status > killed_by_signal && status <= killed_by_signal + SIGRTMAX) {
    wrong.kind = Defect::crash;
    wrong.signature = describe_status(*status);
    wrong.got = with_last_line(wrong.signature, output);
  } else if (is_sentence == (status == 0)) {
    return std::nullopt;
  } else {
    wrong.kind = is_sentence ? Defect::rejects_sentence : Defect::accepts_non_sentence;
    wrong.got = is_sentence
                    ? with_last_line(fmt::format("reject (exit status {})", *status), output)
                    : "accept";
  }
  return wrong;
}

}  // namespace parsecheck
