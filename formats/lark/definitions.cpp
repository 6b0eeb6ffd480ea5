// Applies a file's %import, %override, %extend and %ignore. An imported name that the importer does
// not ask for gets its file's path in front, as in numbers.digits, so that it meets no other.

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <set>

#include "formats/grammar/reader_limits.hpp"
#include "formats/lark/syntax.hpp"

namespace parsecheck::lark {
namespace {

constexpr std::size_t max_import_depth = 50;

// The terminals of Lark's own library. Lark breaks ties by the length of a terminal's pattern, so
// each of these must come out exactly as long as the one that it stands for.
constexpr std::string_view common_library = R"lark(
UCASE_LETTER: /[A-Z]/
LCASE_LETTER: /[a-z]/
LETTER: LCASE_LETTER | UCASE_LETTER
WORD: LETTER+
CNAME: (LETTER | "_") (LETTER | DIGIT | "_")*
ESCAPED_STRING: /"(?:(\\.)|[^"\\\n])*"/

DIGIT: /[0-9]/
HEXDIGIT: DIGIT | /[A-F]/ | /[a-f]/
INT: DIGIT+
DECIMAL: "." INT | INT "." [INT]
_EXP: ("E" | "e") SIGNED_INT
FLOAT: DECIMAL [_EXP] | INT _EXP
NUMBER: INT | FLOAT
_SIGN: ("-" | "+")?
SIGNED_INT: _SIGN INT
SIGNED_FLOAT: _SIGN FLOAT
SIGNED_NUMBER: _SIGN NUMBER
_STRING_INNER: /.*?/
_STRING_ESC_INNER: /.*?(?<!\\)(\\\\)*?/

LF: /\x0a/
CR: /\x0d/
NEWLINE: ([CR] LF)+
WS_INLINE: (/\t/ | " ")+
WS: /[\t\n\f\r ]/+

C_COMMENT: "/*" /(\n|.)*?/ "*/"
CPP_COMMENT: /\/\// /[^\n]*/
SH_COMMENT: /#/ /[^\n]*/
SQL_COMMENT: /--/ /[^\n]*/
)lark";
constexpr std::string_view unicode_library = R"lark(
WS_INLINE: /[\t \u00a0]/+
WS: /[\t\n\f\r \u00a0]/+
)lark";

template <class Tree, class Visit>
void for_each_lark_name(Tree& node, const Visit& visit) {
  if (node.kind == Node::Kind::name || node.kind == Node::Kind::use) visit(node);
  for (Tree& part : node.parts) for_each_lark_name(part, visit);
}

class LarkLoader {
 public:
  using Renaming = std::function<std::string(const std::string&)>;

  LarkLoader(Definitions& result, Budget& budget, Renaming renamed, std::size_t depth)
      : result_(result), budget_(budget), renamed_(std::move(renamed)), depth_(depth) {}

  void load(const Source& source) {
    budget_.spend(1'000 + 2 * source.text.size());
    File file = read_syntax(source);
    for (const Import& import : file.imports) take_in(import);
    for (auto& [kind, definition] : file.statements) {
      rename(definition);
      if (kind != Statement::Kind::ignore) {
        apply(kind, std::move(definition));
      } else if (depth_ == 0) {
        ignored_.push_back(&result_.store.emplace_back(std::move(definition)));
      }
    }
    for (const std::string& name : order_) {
      if (is_terminal_name(name)) bind_names(*by_name_.at(name));
    }
    for (Definition* ignored : ignored_) bind_names(*ignored);
  }

  void hand_over() {
    for (const std::string& name : order_) result_.all.push_back(by_name_.at(name));
    for (const Definition* ignored : ignored_) {
      const std::vector<Node>& options = ignored->body->parts;
      const bool is_name = options.size() == 1 && options[0].parts.size() == 1 &&
                           options[0].parts[0].target != nullptr;
      result_.ignored.push_back(is_name ? options[0].parts[0].target : ignored);
    }
  }

 private:
  void rename(Definition& definition) const {
    const auto change = [&](std::string& name) {
      name = renamed_(name);
      budget_.spend(10 + (1 + depth_) * name.size() / 8);
    };
    change(definition.name.text);
    std::ranges::for_each(definition.parameters, change);
    if (definition.body)
      for_each_lark_name(*definition.body, [&](Node& name) { change(name.text); });
  }

  void add(Definition& definition, const Node& place) {
    const std::string& name = definition.name.text;
    if (!by_name_.emplace(name, &definition).second)
      throw place.error(clipped(name, 60) + " is defined already");
    order_.push_back(name);
  }

  void apply(Statement::Kind kind, Definition definition) {
    if (kind == Statement::Kind::define) {
      Definition& stored = result_.store.emplace_back(std::move(definition));
      return add(stored, stored.name);
    }
    const auto old = by_name_.find(definition.name.text);
    if (old == by_name_.end()) throw definition.name.error("this name has no earlier definition");
    if (kind == Statement::Kind::override) {
      old->second = &result_.store.emplace_back(std::move(definition));
      return;
    }
    if (!old->second->body || old->second->parameters != definition.parameters) {
      throw definition.name.error("%extend needs a definition with a body and the same parameters");
    }
    std::vector<Node>& options = old->second->body->parts;
    budget_.spend(10 * options.size());
    options.insert(options.begin(), std::move(*definition.body));
  }

  void bind_names(Definition& terminal) const {
    if (!terminal.body) return;
    for_each_lark_name(*terminal.body, [&](Node& name) {
      budget_.spend(5);
      if (name.target != nullptr) return;
      if (name.kind == Node::Kind::use || !is_terminal_name(name.text))
        throw name.error("a terminal cannot have a rule inside it");
      const auto found = by_name_.find(name.text);
      if (found == by_name_.end() || !found->second->body) {
        throw name.error(fmt::format("{} has no definition.{}", clipped(name.text, 60),
                                     suggestion(name.text, order_)));
      }
      name.target = found->second;
    });
  }

  static Source source_of(const Import& import) {
    std::string path = import.path.text;
    std::ranges::replace(path, '.', '/');
    const auto beside =
        std::filesystem::path(import.path.source->name).parent_path() / (path + ".lark");
    std::error_code ignored;
    const bool is_there = is_regular_file(beside, ignored);
    if (!(import.is_relative && is_there) && (path == "common" || path == "unicode")) {
      return {"<" + path + ".lark>",
              std::string(path == "common" ? common_library : unicode_library)};
    }
    if (is_there) return read_text(beside.string());
    throw import.path.error(
        fmt::format("there is no file {}.lark beside this one. Of Lark's own library, only common "
                    "and unicode are built in; copy any other here",
                    clipped(path, 100)));
  }

  // Takes the names that are asked for, and those that their rules lead to.
  void take_in(const Import& import) {
    if (depth_ == max_import_depth) {
      throw import.path.error(fmt::format(
          "imports run in a circle, or are nested deeper than the limit of {}", max_import_depth));
    }
    const auto renamed = [&](const std::string& name) {
      const auto asked = import.names.find(name);
      return renamed_(asked != import.names.end() ? asked->second : import.path.text + '.' + name);
    };
    LarkLoader inner(result_, budget_, renamed, depth_ + 1);
    inner.load(result_.imported_sources.emplace_back(source_of(import)));
    std::set<std::string> wanted;
    std::vector<const Definition*> open;
    const auto want = [&](const std::string& name) {
      const auto found = inner.by_name_.find(name);
      if (found != inner.by_name_.end() && wanted.insert(name).second)
        open.push_back(found->second);
      return found != inner.by_name_.end();
    };
    for (const auto& [name, alias] : import.names) {
      if (is_terminal_name(name) != is_terminal_name(alias))
        throw import.path.error(
            "a rule cannot be imported as a terminal, nor a terminal as a rule");
      if (!want(renamed(name)))
        throw import.path.error(
            fmt::format("{} does not define {}", clipped(import.path.text, 60), clipped(name, 60)));
    }
    while (!open.empty()) {
      const Definition& definition = *open.back();
      open.pop_back();
      if (!definition.body || is_terminal_name(definition.name.text)) continue;
      for_each_lark_name(*definition.body, [&](const Node& name) { want(name.text); });
    }
    for (const std::string& name : inner.order_) {
      if (!wanted.contains(name)) continue;
      inner.by_name_.at(name)->imported_at = import.path.at;
      add(*inner.by_name_.at(name), import.path);
    }
  }

  Definitions& result_;
  Budget& budget_;
  Renaming renamed_;
  std::size_t depth_;
  std::map<std::string, Definition*> by_name_;
  std::vector<std::string> order_;
  std::vector<Definition*> ignored_;
};

}  // namespace

void load(const Source& source, Definitions& result, Budget& budget) {
  LarkLoader loader(result, budget, [](const std::string& name) { return name; }, 0);
  loader.load(source);
  loader.hand_over();
}

}  // namespace parsecheck::lark
