// Collects the rules of a file, and gives every name that they use a rule.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/abnf/abnf.hpp"
#include "formats/abnf/rule_parser.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// RFC 5234, appendix B.1. None names another, since a file may give those names its own meaning.
constexpr std::string_view abnf_core_rules = R"(ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *([%x0D.0A] (%x20 / %x09))
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09
)";

std::optional<AbnfRule> core_rule_named(const std::string& key) {
  static const Source source{"the core rules", std::string(abnf_core_rules)};
  static const std::vector<AbnfLine> lines = abnf_lines(source.text);
  for (std::size_t line = 0, elements = 0; line < lines.size(); ++line) {
    if (ascii::lower_case(abnf_head(source, lines, line).name) != key) continue;
    return abnf_rule(source, lines, line, false, elements);
  }
  return std::nullopt;
}

bool says_the_same(const EbnfNode& one, const EbnfNode& other) {
  // An appendix words or wraps a pointer to another document in its own way.
  if (one.kind == EbnfNode::Kind::prose) return other.kind == one.kind;
  const auto meaning = [](const EbnfNode& node) {
    const bool has_case = node.kind == EbnfNode::Kind::text && !node.ignores_case;
    return std::tuple(node.kind, has_case ? node.text : ascii::lower_case(node.text),
                      node.ignores_case, node.characters, node.shape, node.least, node.most);
  };
  return meaning(one) == meaning(other) &&
         std::ranges::equal(one.parts, other.parts, says_the_same);
}

class AbnfRuleList {
 public:
  explicit AbnfRuleList(const Source& source)
      : source_(source), lines_(abnf_lines(source.text)), is_rfc_(has_rfc_layout(source.text)) {}

  EbnfSyntax read() && {
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      if (lines_[line].kind == AbnfLine::Kind::head) read_rule(line);
      if (lines_[line].kind == AbnfLine::Kind::other && order_.empty() && !is_rfc_) {
        throw no_rule(lines_[line].offset);
      }
    }
    if (order_.empty()) throw no_rule(0);
    for (std::size_t i = 0; i < order_.size(); ++i) write(order_[i]);
    warn_of_bytes();
    syntax_.terminals = EbnfSyntax::Terminals::single_characters;
    syntax_.is_among_prose = is_rfc_;
    return std::move(syntax_);
  }

 private:
  // The rule with = that a name has, and those with =/.
  struct Definition {
    std::string name;
    std::size_t offset;
    std::size_t line;
    std::vector<EbnfNode> base{};
    std::vector<EbnfNode> more{};
  };

  InputError no_rule(std::size_t offset) const {
    return source_.error_at(offset, "expected a rule: a name, then = or =/");
  }

  void warn(std::size_t offset, std::string_view doubt) {
    if (syntax_.warnings.size() >= max_name_warnings) return;
    syntax_.warnings.emplace_back(source_.error_at(offset, doubt).what());
  }

  // ABNF ignores the letter case of names.
  Definition& definition_of(const std::string& name, std::size_t offset, std::size_t line) {
    const auto [entry, is_new] =
        definitions_.try_emplace(ascii::lower_case(name), Definition{name, offset, line});
    if (is_new) order_.push_back(entry->first);
    return entry->second;
  }

  void read_rule(std::size_t line) {
    // In an RFC, realm="example.com" is a part of an example.
    const std::string_view head = std::string_view(source_.text).substr(lines_[line].offset);
    const std::string_view after = head.substr(abnf_name_length(head));
    if (is_rfc_ && after.starts_with('=') && !after.starts_with("=/") &&
        space_length(after.substr(1)) == 0)
      return;
    try {
      add(abnf_rule(source_, lines_, line, is_rfc_, elements_));
    } catch (const AbnfFault& fault) {
      if (!is_rfc_) throw source_.error_at(fault.offset, fault.cause);
      AbnfRule rule = abnf_head(source_, lines_, line);
      warn(fault.offset,
           fmt::format("this is not read as a rule for {}: {}", rule.name, fault.cause));
      // A rule with = leaves its name without one, but alternatives would go missing unseen.
      if (!rule.extends) return;
      rule.alternatives = {{EbnfNode::Kind::prose, rule.offset, rule.line, "=/"}};
      add(std::move(rule));
    }
  }

  void add(AbnfRule rule) {
    Definition& known = definition_of(rule.name, rule.offset, rule.line);
    if (rule.extends) {
      // An RFC often repeats its rules in an appendix.
      const auto is_repeated = [&](const EbnfNode& body) {
        return is_rfc_ && known.more.size() < max_name_bytes &&
               std::ranges::any_of(known.more, std::bind_front(says_the_same, std::cref(body)));
      };
      std::erase_if(rule.alternatives, is_repeated);
      std::ranges::move(rule.alternatives, std::back_inserter(known.more));
      return;
    }
    if (std::ranges::equal(known.base, rule.alternatives, says_the_same)) return;
    if (!known.base.empty()) {
      const std::string clash =
          fmt::format("{} has another rule on line {}", rule.name, known.base.front().line);
      if (!is_rfc_) throw source_.error_at(rule.offset, clash + "; =/ adds alternatives");
      // One may be an example, or belong to another grammar, and only the prose tells which.
      warn(rule.offset, clash + "; --define says which is meant");
      rule.alternatives = {{EbnfNode::Kind::prose, rule.offset, rule.line, "="}};
    }
    known.base = std::move(rule.alternatives);
  }

  // Takes the key by value, since `order_` grows.
  void write(const std::string key) {  // NOLINT(performance-unnecessary-value-param)
    Definition& known = definitions_.at(key);
    // Some RFCs point to a core rule in prose.
    const bool is_pointer = known.base.size() == 1 && known.base[0].kind == EbnfNode::Kind::prose &&
                            known.base[0].text.find("234") != std::string::npos;
    if (known.base.empty() || is_pointer) {
      if (auto core = core_rule_named(key)) {
        known.base = std::move(core->alternatives);
        for (EbnfNode& body : known.base) place_at(body, known.offset, known.line);
      } else if (!is_pointer) {
        known.base = {{EbnfNode::Kind::prose, known.offset, known.line}};
      }
    }
    for (std::vector<EbnfNode>* bodies : {&known.base, &known.more}) {
      for (EbnfNode& body : *bodies) {
        resolve(body);
        syntax_.alternatives.push_back({known.name, std::move(body)});
      }
    }
  }

  void resolve(EbnfNode& node) {
    if (node.kind == EbnfNode::Kind::name) {
      node.text = definition_of(node.text, node.offset, node.line).name;
    }
    for (const auto& [first, last] : node.characters) {
      if (last > greatest_.first) greatest_ = {last, node.offset};
    }
    for (EbnfNode& part : node.parts) resolve(part);
  }

  void warn_of_bytes() {
    if (greatest_.first < 0x80 || greatest_.first > 0xFF) return;
    warn(greatest_.second,
         "the values from %x80 to %xFF are read as characters, which are two bytes each in UTF-8, "
         "though this grammar may mean single bytes");
  }

  const Source& source_;
  const std::vector<AbnfLine> lines_;
  const bool is_rfc_;
  std::map<std::string, Definition> definitions_;  // by the name in lower case
  std::vector<std::string> order_;
  std::size_t elements_ = 0;
  std::pair<char32_t, std::size_t> greatest_{};  // of all values, and its offset
  EbnfSyntax syntax_;
};

}  // namespace

EbnfSyntax read_abnf_syntax(const Source& source) { return AbnfRuleList(source).read(); }

GrammarFile read_abnf(const Source& source) {
  return grammar_of_specification(source, read_abnf_syntax(source));
}

}  // namespace parsecheck
