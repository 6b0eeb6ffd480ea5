#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/scanner/flex/code.hpp"
#include "model/budget.hpp"
#include "model/lexicon.hpp"

namespace parsecheck {

// Just past the mark that closes the one at `open`.
inline CodeTokens::const_iterator past_closer(CodeTokens::const_iterator open,
                                              CodeTokens::const_iterator end,
                                              std::string_view closer) {
  const std::string_view opener = *open;
  for (long depth = 0; open != end;) {
    depth += *open == opener ? 1 : *open == closer ? -1 : 0;
    ++open;
    if (depth == 0) break;
  }
  return open;
}

inline bool is_definable(std::string_view token) {
  return is_code_name(token) && token != "if" && token != "while" && token != "for" &&
         token != "switch";
}

// The functions and macros that the C in a flex file defines.
class CodeDefinitions {
 public:
  struct Definition {
    CodeTokens parameters{};
    CodeTokens body{};
    bool is_macro = false;
  };

  CodeDefinitions(std::string_view file, Budget& budget)
      : budget_(budget), file_(code_tokens(file)) {
    for (std::size_t place = 0; place + 1 < file_.size(); ++place) {
      const bool may_define =
          file_[place + 1] == "(" || (place > 0 && file_[place - 1] == "define");
      if (may_define && is_definable(file_[place])) candidates_[file_[place]].push_back(place);
    }
  }

  // The body is empty if the file does not define the name.
  const Definition& of(std::string_view name) {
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

  // The bodies of the functions and macros that the code names.
  std::vector<const CodeTokens*> used_by(const CodeTokens& code) {
    std::vector<const CodeTokens*> used;
    for (const std::string_view token : code) {
      const CodeTokens& body = of(token).body;
      budget_.spend(1 + body.size());
      if (!body.empty()) used.push_back(&body);
    }
    return used;
  }

  // Whether the code or one of those bodies has the token.
  bool uses(const CodeTokens& code, std::string_view token) {
    return mentions(code, token) || std::ranges::any_of(used_by(code), [&](const CodeTokens* body) {
             return mentions(*body, token);
           });
  }

 private:
  Definition defined_at(std::size_t place) {
    const auto open = file_.cbegin() + static_cast<std::ptrdiff_t>(place + 1);
    const auto end = file_.cend();
    const auto after = *open == "(" ? past_closer(open, end, ")") : open;
    const auto brace =
        std::find_if(after, end, [](std::string_view token) { return token != "\n"; });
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

  Budget& budget_;
  CodeTokens file_;
  // Where a name follows `define` or comes before a parenthesis.
  std::unordered_map<std::string_view, std::vector<std::size_t>> candidates_;
  std::map<std::string_view, Definition> known_;
};

// What is known when an action starts.
struct ActionFacts {
  Condition condition = 0;
  std::optional<int> first_byte{};
  // The value of a token, a start condition or a character literal.
  std::function<std::optional<int>(std::string_view)> constant;
  CodeDefinitions& definitions;
};

struct ActionEffect {
  std::optional<int> returned{};
  std::vector<ModeChange> mode_changes{};
  CodeTokens mode_calls{};  // the BEGIN, yy_push_state or yy_pop_state of each change
};

// What the action does, found by following if, switch, local variables and calls of the file's
// functions. Gives nothing if the outcome depends on more than the facts, or if the budget runs
// out.
std::optional<ActionEffect> effect_of(const CodeTokens& action, const ActionFacts& facts,
                                      Budget& budget);

}  // namespace parsecheck
