#pragma once

#include <string>
#include <vector>

#include "formats/abnf/lines.hpp"
#include "formats/ebnf/syntax.hpp"

namespace parsecheck {

struct AbnfRule {
  std::string name{};
  std::size_t offset = 0;
  std::size_t line = 0;
  bool extends = false;  // it is written with =/
  std::vector<EbnfNode> alternatives{};
};

// Why a rule cannot be read. In an RFC many lines only look like rules, so the message, which takes
// a pass over the text, is made only if it is shown.
struct AbnfFault {
  std::size_t offset = 0;
  std::string cause{};
};

// The name and the = of the rule that starts on a line, which counts from 0.
AbnfRule abnf_head(const Source& source, const std::vector<AbnfLine>& lines, std::size_t line);

// The whole rule; throws an AbnfFault. In a file of rules, it runs up to the next one. Among prose,
// it runs on only while it is unfinished or its lines are indented further than its name.
// `elements` counts the elements of all rules.
AbnfRule abnf_rule(const Source& source, const std::vector<AbnfLine>& lines, std::size_t line,
                   bool is_among_prose, std::size_t& elements);

}  // namespace parsecheck
