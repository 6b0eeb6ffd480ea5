#include "queries/output.hpp"

#include <fmt/core.h>
#include <unistd.h>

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

void print_json(const Json& document) { fmt::print("{}\n", to_line(document)); }

Exit print_dot(const std::string& dot, bool json) {
  write(json ? to_line({{"dot", dot}}) + '\n' : dot);
  return Exit::holds;
}

void warn(std::string_view message) { fmt::print(stderr, "warning: {}\n", printable(message)); }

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
