#include <fmt/core.h>

#include <set>

#include "formats/answers/grammar_text.hpp"
#include "formats/attribute/cursor.hpp"
#include "formats/attribute/file.hpp"
#include "formats/attribute/formula.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/bnf/tokens.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// Picks out the lines that are declarations or equations, and hands the other lines to the .bnf
// reader.
class AttributeFileReader {
 public:
  explicit AttributeFileReader(const Source& source) : source_(source), bare_(source) {}

  AttributeGrammar read() && {
    for (std::size_t begin = 0; begin < source_.text.size();) begin = sort_line(begin) + 1;
    grammar_.syntax = read_bnf(bare_);
    const Grammar& syntax = grammar_.syntax;
    for (const Symbol symbol : syntax.nonterminals()) nonterminals_[syntax.names[symbol]] = symbol;
    owned_.resize(syntax.symbol_count());
    for (const Extent& line : declarations_) declare(line);
    grammar_.equations.resize(syntax.rule_count());
    for (const Extent& lines : equations_) define(lines);
    for (const RuleId rule : syntax.rule_ids()) require_equations(rule);
    return std::move(grammar_);
  }

 private:
  struct Extent {
    std::size_t begin;
    std::size_t end;
    RuleId rule = 0;
  };

  // Whether the line starts with "name.position =". A missing position counts too, so that it gets
  // a helpful error.
  static bool opens_equation(std::string_view line) {
    std::size_t length = ascii::name_length(line);
    if (length == 0) return false;
    if (line.substr(length).starts_with('.'))
      length += 1 + ascii::name_length(line.substr(length + 1));
    return line.substr(length + spaces_length(line.substr(length))).starts_with('=');
  }

  // Classifies the next line that is not a comment. Returns where it ends, or for an equation of
  // several lines where the last one ends.
  std::size_t sort_line(std::size_t begin) {
    const std::string_view text = source_.text;
    begin += title_length(text.substr(begin));
    begin += spaces_length(text.substr(begin));
    if (comment_length(text.substr(begin)) == unclosed_comment) return text.size();
    std::size_t end = line_end(source_.text, begin);
    const std::string_view line = text.substr(begin, end - begin);
    if (line.starts_with("%synthesized") || line.starts_with("%inherited")) {
      declarations_.push_back({begin + 1, end});
    } else if (opens_equation(line)) {
      if (rule_offsets_.empty()) throw source_.error_at(begin, "an equation needs a rule above it");
      end = equation_end(begin);
      equations_.push_back({begin, end, RuleId(rule_offsets_.size() - 1)});
    } else {
      for (const BnfToken& token : bnf_tokens(source_, begin, end, 0)) {
        if (token.kind == BnfToken::Kind::arrow) rule_offsets_.push_back(begin);
        if (token.kind == BnfToken::Kind::bar) rule_offsets_.push_back(token.offset);
      }
      return end;
    }
    std::replace_if(
        &bare_.text[begin], &bare_.text[end], [](char byte) { return byte != '\n'; }, ' ');
    return end;
  }

  // An equation goes on while a parenthesis is open.
  std::size_t equation_end(std::size_t begin) const {
    std::vector<std::size_t> open;
    for (std::size_t end = line_end(source_.text, begin);;
         begin = end + 1, end = line_end(source_.text, begin)) {
      for (AttributeCursor cursor(source_, begin, end); !cursor.token().empty(); cursor.take()) {
        if (cursor.token() == "(") open.push_back(cursor.at());
        if (cursor.token() == ")" && !open.empty()) open.pop_back();
      }
      if (open.empty()) return end;
      if (end == source_.text.size()) throw source_.error_at(open[0], "this '(' is not closed");
    }
  }

  // %synthesized NAME, NAME: TYPE for SYMBOL SYMBOL
  void declare(const Extent& line) {
    AttributeCursor cursor(source_, line.begin, line.end);
    Attribute common{.inherited = cursor.accept("inherited")};
    if (!common.inherited) cursor.expect("synthesized");
    std::vector<std::string_view> names;
    do {
      if (!cursor.is_word() || cursor.token().find('.') != std::string_view::npos) {
        throw cursor.unexpected("the name of an attribute");
      }
      if (!names_.emplace(cursor.token(), names_.size()).second) {
        throw source_.error_at(cursor.at(), fmt::format("the attribute '{}' is declared twice",
                                                        clipped(cursor.token(), 60)));
      }
      names.push_back(cursor.take());
    } while (cursor.accept(","));
    cursor.expect(":");
    const auto* const type = std::ranges::find(type_names, cursor.token());
    if (type == std::end(type_names)) throw cursor.unexpected("number, boolean, string or tree");
    common.type = ValueType(type - type_names);
    cursor.take();
    if (cursor.token() != "for") throw cursor.unexpected("'for' and the symbols that have it");
    common.owners = owners({cursor.at() + 3, line.end}, common.inherited, names);
    for (const std::string_view name : names) {
      grammar_.attributes.emplace_back(common).name = name;
    }
  }

  Word owners(const Extent& rest, bool inherited, const std::vector<std::string_view>& names) {
    std::set<Symbol> found;
    for (BnfToken& token : bnf_tokens(source_, rest.begin, rest.end, 0)) {
      if (token.kind == BnfToken::Kind::name && token.text.starts_with('#')) break;
      if (token.text.ends_with(',') && !nonterminals_.contains(token.text)) token.text.pop_back();
      const auto refuse = [&](std::string_view problem) {
        return source_.error_at(token.offset,
                                fmt::format("{} {}", clipped(token.text, 60), problem));
      };
      const auto owner = nonterminals_.find(token.text);
      if (owner == nonterminals_.end()) throw refuse("has no rule, so it can have no attribute");
      const Symbol symbol = owner->second;
      if (!found.insert(symbol).second) throw refuse("is named twice");
      if (inherited && symbol == grammar_.syntax.start) {
        throw refuse("is the start symbol, so nothing can give it an inherited attribute");
      }
      if (owned_[symbol].size() + names.size() > max_attributes_of_a_symbol) {
        throw refuse("has more than the limit of " +
                     counted(max_attributes_of_a_symbol, "attribute"));
      }
      for (const std::string_view name : names) owned_[symbol].push_back(names_.at(name));
    }
    if (found.empty()) throw source_.error_at(rest.end, "expected the symbols that have it");
    return {found.begin(), found.end()};
  }

  void define(const Extent& lines) {
    AttributeCursor cursor(source_, lines.begin, lines.end);
    do {
      const std::size_t offset = cursor.at();
      AttributeEquation equation = read_equation(cursor, grammar_, names_, lines.rule);
      if (!defined_.emplace(lines.rule, equation.target).second) {
        throw source_.error_at(offset, about("a second equation", lines.rule, equation.target));
      }
      grammar_.equations[lines.rule].push_back(std::move(equation));
    } while (cursor.accept(";") && !cursor.token().empty());
    if (!cursor.token().empty()) throw cursor.unexpected("an operator or the end of the equation");
  }

  void require_equations(RuleId id) const {
    const Rule& rule = grammar_.syntax.rules[id];
    for (Occurrence at; at.position <= rule.rhs.size(); ++at.position) {
      for (const AttributeId attribute : owned_[at.symbol_in(rule)]) {
        at.attribute = attribute;
        if (!is_defined_here(grammar_, at) || defined_.contains({id, at})) continue;
        throw source_.error_at(rule_offsets_[id], about("no equation", id, at));
      }
    }
  }

  std::string about(std::string_view problem, RuleId rule, Occurrence occurrence) const {
    return fmt::format("{} for {} in the rule {}", problem, show_occurrence(grammar_, occurrence),
                       clipped(show_rule(grammar_.syntax, rule), 100));
  }

  const Source& source_;
  Source bare_;  // with blanks for the declarations and equations
  std::vector<Extent> declarations_;
  std::vector<Extent> equations_;
  std::vector<std::size_t> rule_offsets_;
  AttributeGrammar grammar_;
  AttributeNames names_;
  std::map<std::string_view, Symbol> nonterminals_;
  std::vector<std::vector<AttributeId>> owned_;  // by symbol
  std::set<std::pair<RuleId, Occurrence>> defined_;
};

}  // namespace

AttributeGrammar read_attribute_grammar(const Source& source) {
  if (source.text.size() > max_attribute_file_bytes) {
    throw InputError(fmt::format("{}: larger than the limit of {} MiB for an attribute grammar",
                                 source.name, max_attribute_file_bytes >> 20));
  }
  return AttributeFileReader(source).read();
}

}  // namespace parsecheck
