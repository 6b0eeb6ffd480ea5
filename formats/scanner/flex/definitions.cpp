#include "formats/scanner/flex/definitions.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

// Just past the mark that closes the one at `open`.
CodeTokens::const_iterator past_closer(CodeTokens::const_iterator open,
                                       CodeTokens::const_iterator end, std::string_view closer) {
  const std::string_view opener = *open;
  for (long depth = 0; open != end;) {
    depth += *open == opener ? 1 : *open == closer ? -1 : 0;
    ++open;
    if (depth == 0) break;
  }
  return open;
}

bool is_definable(std::string_view token) {
  return is_code_name(token) && token != "if" && token != "while" && token != "for" &&
         token != "switch";
}

}  // namespace

CodeDefinitions::CodeDefinitions(std::string_view file, Budget& budget)
    : budget_(budget), file_(code_tokens(file)) {
  for (std::size_t place = 0; place + 1 < file_.size(); ++place) {
    const bool may_define = file_[place + 1] == "(" || (place > 0 && file_[place - 1] == "define");
    if (may_define && is_definable(file_[place])) candidates_[file_[place]].push_back(place);
  }
}

const CodeDefinitions::Definition& CodeDefinitions::of(std::string_view name) {
  static const Definition none;
  const auto places = candidates_.find(name);
  if (places == candidates_.end()) return none;
  if (const auto found = known_.find(name); found != known_.end()) return found->second;
  Definition definition;
  for (const std::size_t place : places->second) {
    definition = defined_at(place);
    if (definition.is_macro || !definition.body.empty()) break;
  }
  return known_[name] = std::move(definition);
}

CodeDefinitions::Definition CodeDefinitions::defined_at(std::size_t place) {
  const auto open = file_.cbegin() + static_cast<std::ptrdiff_t>(place + 1);
  const auto end = file_.cend();
  const auto after = *open == "(" ? past_closer(open, end, ")") : open;
  const auto brace = std::find_if(after, end, [](std::string_view token) { return token != "\n"; });
  Definition found;
  if (place > 0 && file_[place - 1] == "define") {
    found = {{}, {after, std::find(after, end, "\n")}, true};
  } else if (brace != end && *brace == "{") {
    found = {{open + 1, after - 1}, {brace, past_closer(brace, end, "}")}};
    std::erase(found.parameters, "\n");
  }
  budget_.spend(2 * (static_cast<std::size_t>(brace - open) + found.body.size()));
  return found;
}

std::vector<const CodeTokens*> CodeDefinitions::used_by(const CodeTokens& code) {
  std::vector<const CodeTokens*> used;
  for (const std::string_view token : code) {
    const CodeTokens& body = of(token).body;
    budget_.spend(1 + body.size());
    if (!body.empty()) used.push_back(&body);
  }
  return used;
}

bool CodeDefinitions::uses(const CodeTokens& code, std::string_view token) {
  return mentions(code, token) || std::ranges::any_of(used_by(code), [&](const CodeTokens* body) {
           return mentions(*body, token);
         });
}

}  // namespace parsecheck
