#include <algorithm>
#include <filesystem>
#include <set>

#include "formats/antlr/syntax.hpp"

namespace parsecheck::antlr {
namespace {

// Looks for a grammar beside the file that uses it, or in the folder where Maven keeps imported
// grammars.
std::optional<std::string> path_of(const Name& grammar, const File& user) {
  const auto home = std::filesystem::path(user.source->name).parent_path();
  for (const char* folder : {"", "imports", "../imports"}) {
    for (const char* suffix : {".g4", ".G4"}) {
      const std::filesystem::path path = home / folder / (grammar.text + suffix);
      if (std::error_code ignored; is_regular_file(path, ignored)) return path.string();
    }
  }
  return std::nullopt;
}

std::string no_file(const Name& grammar) {
  return "there is no file " + grammar.text + ".g4 beside this one";
}

void take_in_imports(File& root, const File& importer, std::set<std::string>& imported) {
  for (const Name& name : importer.imports) {
    if (!imported.insert(name.text).second) continue;
    const auto path = path_of(name, importer);
    if (!path) throw importer.source->error_at(name.at, no_file(name));
    File file = read_syntax(read_text(*path));
    std::set<std::string> defined;
    for (const Rule& rule : root.rules) defined.insert(rule.name.text);
    for (Rule& rule : file.rules) {
      if (!defined.contains(rule.name.text)) root.rules.push_back(std::move(rule));
    }
    root.tokens.insert(root.tokens.end(), file.tokens.begin(), file.tokens.end());
    for (const std::string& mode : file.modes) {
      if (std::ranges::count(root.modes, mode) == 0) root.modes.push_back(mode);
    }
    take_in_imports(root, file, imported);
  }
}

// The names of the rules that `start` reaches, and EOF if one of them reads it.
std::set<std::string_view> reached_from(const Rule& start, const RulesByName& by_name,
                                        Budget& budget) {
  std::set<std::string_view> reached{start.name.text};
  for (std::vector<const Rule*> pending{&start}; !pending.empty();) {
    const Rule* rule = pending.back();
    pending.pop_back();
    for_each_element(*rule, Element::Kind::name, [&](const Element& name) {
      budget.spend(40);
      if (name.text == "EOF") reached.insert(name.text);
      const auto used = by_name.find(name.text);
      if (used != by_name.end() && reached.insert(name.text).second)
        pending.push_back(used->second);
    });
  }
  return reached;
}

}  // namespace

File read_with_imports(const Source& source) {
  File file = read_syntax(source);
  std::set<std::string> imported{file.name.text};
  take_in_imports(file, file, imported);
  return file;
}

File lexer_of(const File& parser, std::optional<std::string> path,
              std::vector<std::string>& warnings) {
  const bool has_own = std::ranges::any_of(parser.rules, &Rule::is_token);
  if (has_own || (parser.kind == File::Kind::combined && !parser.vocabulary)) return parser;
  if (!path && parser.vocabulary) path = path_of(*parser.vocabulary, parser);
  if (path) return read_with_imports(read_text(*path));
  if (parser.vocabulary) {
    warn_once(warnings, {{parser.source.get(), parser.vocabulary->at}},
              no_file(*parser.vocabulary) + ", so each name and literal is a token of its own");
  }
  return {};
}

const Rule& natural_start(const std::vector<const Rule*>& rules, const RulesByName& by_name,
                          Budget& budget) {
  const Rule* start = rules[0];
  const std::set<std::string_view> from_first = reached_from(*start, by_name, budget);
  if (from_first.contains("EOF")) return *start;
  std::size_t most = from_first.size() + 1;
  for (const Rule* rule : rules) {
    bool has_end = false;
    for_each_element(*rule, Element::Kind::name,
                     [&](const Element& name) { has_end |= name.text == "EOF"; });
    const std::size_t reach = has_end ? reached_from(*rule, by_name, budget).size() : 0;
    if (reach <= most) continue;
    start = rule;
    most = reach;
  }
  return *start;
}

}  // namespace parsecheck::antlr
