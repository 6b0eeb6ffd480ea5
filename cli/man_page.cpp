#include <fmt/core.h>

#include "cli/command.hpp"

namespace parsecheck::cli {
namespace {

constexpr const char* opening = R"(.SH NAME
parsecheck \- test oracle for parsers, scanners and regex engines
.SH SYNOPSIS
.B parsecheck
.I COMMAND
.RI [ OPTIONS ]
.br
.B parsecheck \-\-version
.br
.B parsecheck \-\-generate
.BR man | bash | zsh | fish
.SH DESCRIPTION
.B parsecheck
finds wrong answers in parser generators, scanner generators and regex engines.
It makes grammars and words, knows the right answers from a reference that reads like the
definitions, and shrinks each defect to a few lines.
It also answers questions about your own grammars and patterns.
.PP
Every command takes
.BR \-\-help ,
and
.BR \-\-json ,
with which it prints one JSON document and nothing else on standard output.
.B \-\-generate
prints this page, or the completions for a shell.
.SH COMMANDS
)";

constexpr const char* closing = R"(.SH EXIT STATUS
.TP
.B 0
It holds, or the answer was printed.
.TP
.B 1
A finding: a defect, a rejected word, an ambiguity, a difference.
.TP
.B 2
Bad usage, bad or oversized input, a missing tool, a broken adapter.
.TP
.B 3
Undecided: the budget ran out, or no case was judged.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Unless it is empty, nothing is coloured.
.TP
.B PARSECHECK_ADAPTERS
The folder of the shipped adapters.
.TP
.B PARSECHECK_CACHE
Where adapters keep what they compile;
.I ~/.cache/parsecheck
by default.
.TP
.B PARSECHECK_PYTHON
The interpreter of the Python adapters;
.I /usr/bin/python3
by default.
.SH SEE ALSO
The manual is in
.I share/doc/parsecheck
under the same prefix as this page.
)";

// Left alone, roff would curl the quotes and turn hyphens into ones that no shell takes.
std::string as_roff(std::string_view text) {
  const std::map<char, std::string> escapes{{'\\', "\\e"},  {'-', "\\-"},   {'\'', "\\(aq"},
                                            {'`', "\\(ga"}, {'"', "\\(dq"}, {'^', "\\(ha"},
                                            {'~', "\\(ti"}, {'\n', " "}};
  std::string safe = text.starts_with('.') ? "\\&" : "";
  for (const char byte : text)
    safe += escapes.contains(byte) ? escapes.at(byte) : std::string{byte};
  return safe;
}

std::string usage_of(const Command& command) {
  std::string usage = command.name;
  for (const Option& option : command.options) {
    if (option.is_named()) continue;
    const std::string name = option.name + (option.repeats() ? "..." : "");
    usage += option.is_required() ? " " + name : " [" + name + "]";
  }
  return usage;
}

std::string section_of(const Command& command) {
  std::string text =
      fmt::format(".SS {}\n{}.\n", as_roff(usage_of(command)), as_roff(command.summary));
  for (const Option& option : command.options) {
    const std::string value = option.value.empty() ? "" : " \\fI" + as_roff(option.value) + "\\fR";
    text += fmt::format(".TP\n\\f{}{}\\fR{}\n{}.\n", option.is_named() ? 'B' : 'I',
                        as_roff(option.name), value, as_roff(option.help));
  }
  return text + fmt::format(".PP\nExample:\n.B parsecheck {}\n", as_roff(command.example));
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string page = ".TH PARSECHECK 1 \"\" \"parsecheck " PARSECHECK_VERSION "\"\n.nh\n.ad l\n";
  page += opening;
  for (const Command& command : commands) page += section_of(command);
  return page + closing;
}

}  // namespace parsecheck::cli
