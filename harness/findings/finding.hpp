#pragma once

#include <string>
#include <vector>

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/case.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// Whose answers were judged. All empty for our own engine.
struct Accused {
  std::string tool{};  // the name of a shipped tool; empty for anyone's own adapter
  std::string name{};  // as the adapter gave them
  std::string version{};
  std::string path{};  // where the tool was loaded from, which differs between machines

  // A parser that is run as a command, and answers by its exit status.
  static Accused command() { return {.name = "the parser under test"}; }

  bool operator==(const Accused& other) const {
    return tool == other.tool && name == other.name && version == other.version;
  }
  bool is_own_engine() const { return tool.empty() && name.empty() && version.empty(); }
  // "lark-lalr 1.1.5".
  std::string title() const;
  // The same, with the path if there is one.
  std::string title_and_path() const;

  // The keys "tool" and "adapter" of an object.
  static Accused from(const JsonField& object);
  void write_to(Json& object) const;
};

// A shell script for people to run. It is kept as text, and never run once it is in a finding.
struct Reproducer {
  std::string script;
  std::string output;
};

// A confirmed wrong answer, with everything needed to ask again.
struct Finding {
  Case subject{};
  Mismatch mismatch{};
  Accused accused{};
  std::optional<Reproducer> reproducer{};
  // The cases that the process has to be given first, if a fresh one is right.
  std::vector<Case> history{};

  // "lost-tree in lark-earley 1.1.5".
  std::string title() const;
  // The case, what was expected and what came.
  std::vector<Field> fields() const;
  // The same for the same case, kind and tool: "lost-tree-1f0c93ab".
  std::string name() const;
  // Of the same form, but it names the defect: it is made from the cause, and not from the case.
  std::string id() const;
};

Json finding_to_json(const Finding& finding);
Finding finding_from_json(const JsonField& field);
Finding read_finding(const std::string& path);

// Throws InputError unless the document has this "format", in a "version" up to `newest`.
void expect_format(const JsonField& document, std::string_view format, std::uint64_t newest);

}  // namespace parsecheck
