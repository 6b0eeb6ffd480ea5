#include "formats/bnf/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "formats/grammar/name_doubts.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"

namespace parsecheck {
namespace {

using Kind = BnfToken::Kind;

// As in ( a | b )* and [a-z].
bool belongs_to_ebnf(std::string_view name) {
  const bool is_range =
      name.size() >= 5 && name[0] == '[' && name[2] == '-' && ascii::is_name_part(name[1]);
  return is_range || name == ")*" || name == ")+" || name == ")?";
}

class Linter {
 public:
  Linter(const Source& source, const BnfSyntax& syntax) : source_(source), syntax_(syntax) {
    for (const auto& rule : syntax.rules) doubts_.add_nonterminal(rule.lhs.text);
    for (const BnfToken& name : syntax.nonterminals) doubts_.add_nonterminal(name.text);
    for (const BnfToken& name : syntax.terminals) settled_.insert(name.text);
    for (const auto& level : syntax.precedence) {
      for (const BnfToken& name : level.terminals) ranked_.insert(name.text);
    }
    for (const auto& rule : syntax.rules) {
      if (rule.rhs.size() == 1 && names_its_token(rule.lhs.text, rule.rhs[0].text)) {
        settled_.insert(rule.rhs[0].text);
      }
    }
  }

  std::vector<std::string> run() && {
    for (const auto& rule : syntax_.rules) {
      warn(rule.lhs, doubts_.about_letter_case(rule.lhs.text));
      for (const BnfToken& token : rule.rhs) {
        if (token.kind == Kind::quoted) {
          check_quoted(token);
        } else if (!doubts_.is_nonterminal(token.text)) {
          warn(token, about_bare_terminal(token, rule));
        }
      }
      if (rule.prec && !ranked_.contains(rule.prec->text)) {
        warn(*rule.prec, "has no declared precedence, so the rule has none");
      }
    }
    return std::move(warnings_);
  }

 private:
  void warn(const BnfToken& token, std::string_view doubt) {
    if (doubt.empty() || warnings_.size() == max_name_warnings) return;
    if (!settled_.insert(token.text).second) return;
    warnings_.emplace_back(
        source_.error_at(token.offset, fmt::format("{} {}", clipped(token.text, 60), doubt))
            .what());
  }

  void check_quoted(const BnfToken& token) {
    const char quote = source_.text[token.offset];
    if ((quote == '\'' || quote == '"') && std::ranges::count(token.text, quote) >= 2) {
      warn(token, "is read as one terminal; separate symbols with spaces");
    }
  }

  std::string about_bare_terminal(const BnfToken& token, const BnfSyntax::Alternative& rule) const {
    const std::string& name = token.text;
    const bool opens_comment = name == "#" || name == "//" || name == "/*" || name == "(*";
    if (opens_comment && &token != &rule.rhs.back() && is_prose((&token)[1].text)) {
      return "is read as a terminal; a comment needs a line of its own";
    }
    if (name == "∣" || name == "│" || name == "｜" || name == "¦") {
      return "is read as a terminal; the bar between alternatives is |";
    }
    if (belongs_to_ebnf(name)) return "is read as a terminal; EBNF goes in a file named .ebnf";
    if (std::string doubt = doubts_.about_terminal(name, rule.rhs.size() == 1); !doubt.empty()) {
      return doubt;
    }
    const bool is_in_angles = name.size() > 2 && name.starts_with('<') && name.ends_with('>') &&
                              ascii::is_letter(name[1]) && rule.lhs.text.starts_with('<');
    return is_in_angles ? "has no rule, and is read as a terminal" : "";
  }

  bool is_prose(const std::string& word) const {
    return std::ranges::count_if(word, ascii::is_lower) > 2 && !doubts_.is_nonterminal(word);
  }

  const Source& source_;
  const BnfSyntax& syntax_;
  NameDoubts doubts_;
  std::unordered_set<std::string_view> ranked_;
  std::unordered_set<std::string_view> settled_;  // plainly meant, or reported already
  std::vector<std::string> warnings_;
};

}  // namespace

void refuse_foreign_syntax(const Source& source, const BnfSyntax& syntax) {
  std::unordered_set<std::string_view> defined;
  for (const auto& rule : syntax.rules) defined.insert(rule.lhs.text);
  const auto is_foreign = [&](std::string_view name) {
    // With the signs of a repeat taken off, as in item* and item:+.
    const std::string_view stem = name.substr(0, name.find_last_not_of("?*+:") + 1);
    const bool is_repeat = stem.size() < name.size() && !name.ends_with(':') &&
                           (defined.contains(stem) || stem.ends_with('"') || stem == ")" ||
                            (stem.ends_with(']') && stem.size() > 2));
    const bool holds_quoted = name.size() > 2 && std::ranges::count(name, '"') >= 2;
    return is_repeat || holds_quoted || belongs_to_ebnf(name) || name.starts_with("{%");
  };
  for (const auto& rule : syntax.rules) {
    for (const BnfToken& token : rule.rhs) {
      if (token.kind != Kind::name || source.text[token.offset] == '%' ||
          defined.contains(token.text) || !is_foreign(token.text)) {
        continue;
      }
      throw source.error_at(token.offset,
                            clipped(token.text, 60) +
                                " is not BNF, and no suffix tells the format. Quote it if it is a "
                                "terminal, or give the file a suffix such as .bnf or .ebnf");
    }
  }
}

std::vector<std::string> bnf_warnings(const Source& source, const BnfSyntax& syntax) {
  return Linter(source, syntax).run();
}

}  // namespace parsecheck
