#include "queries/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <nlohmann/json.hpp>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"

namespace parsecheck::queries {
namespace {

std::string_view setting(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// Workers are forked, and their warnings belong in the document too. So the warnings are kept in a
// file in memory that all share, each as a comma and a JSON string.
int new_warning_log() noexcept {
  const int made = memfd_create("warnings", MFD_CLOEXEC);
  // If a standard stream is closed, the log must not take its number.
  const int log = fcntl(made, F_DUPFD_CLOEXEC, 3);
  close(made);
  fcntl(log, F_SETFL, O_APPEND);
  return log;
}
const int warning_log = new_warning_log();

InputError write_error() {
  return InputError(fmt::format("cannot write the answer: {}", std::strerror(errno)));
}

}  // namespace

void write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) throw write_error();
}

void flush() {
  if (std::fflush(stdout) != 0) throw write_error();
}

void print_json(const Json& document) {
  std::string line = to_line(document);
  if (document.is_object() && !document.empty()) line.insert(line.size() - 1, warnings_member());
  write(line + '\n');
}

std::string warnings_member() {
  std::string list;
  std::array<char, 4096> buffer{};
  for (ssize_t size = 0; (size = pread(warning_log, buffer.data(), buffer.size(),
                                       static_cast<off_t>(list.size()))) > 0;) {
    list.append(buffer.data(), static_cast<std::size_t>(size));
  }
  return list.empty() ? "" : R"(,"warnings":[)" + list.substr(1) + ']';
}

Exit print_dot(const std::string& dot, bool json) {
  if (json)
    print_json({{"dot", dot}});
  else
    write(dot);
  return Exit::holds;
}

void warn(std::string_view message) {
  const std::string text = printable(message);
  fmt::print(stderr, "warning: {}\n", text);
  const std::string entry = ',' + to_line(text);
  [[maybe_unused]] const ssize_t written = ::write(warning_log, entry.data(), entry.size());
}

std::string past_budget(std::string_view work) {
  return std::string(work) + " passes the step budget (see --budget)";
}

Exit print_past_budget(std::string_view work, std::initializer_list<const char*> keys, bool json) {
  const std::string reason = past_budget(work);
  Json document;
  for (const char* key : keys) document[key] = nullptr;
  for (const char* key : keys) document["undecided"][key] = reason;
  if (json) print_json(document);
  fmt::print(stderr, "parsecheck: undecided: {}\n", reason);
  return Exit::undecided;
}

bool is_terminal(int descriptor) { return isatty(descriptor) != 0 && setting("TERM") != "dumb"; }

std::string coloured(std::string_view text, Colour colour) {
  if (!is_terminal(STDOUT_FILENO) || !setting("NO_COLOR").empty()) return printable(text);
  return fmt::format("\x1b[1;{}m{}\x1b[0m", static_cast<int>(colour), printable(text));
}

}  // namespace parsecheck::queries
