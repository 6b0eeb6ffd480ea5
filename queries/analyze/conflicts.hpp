#pragma once

#include <nlohmann/json.hpp>

#include "queries/queries.hpp"

namespace parsecheck::queries {

// The answer is built as JSON and as text side by side, and one of the two is printed.
struct ConflictAnswer {
  Json json = Json::object();
  std::string text{};

  void leave_undecided(const std::string& key, const std::string& reason) {
    if (!json.contains(key)) json[key] = nullptr;
    json["undecided"][key] = reason;
    text += (text.empty() ? "undecided: " : "\nundecided: ") + reason + '\n';
  }

  Exit print(const Settings& settings) const {
    if (settings.json)
      print_json(json);
    else
      write(text);
    return json.contains("undecided") ? Exit::undecided : Exit::holds;
  }
};

// Adds the rules that can never match, of the lexer at `path` or else of the grammar's own.
void add_lexer(ConflictAnswer& answer, const GrammarFile& file,
               const std::optional<std::string>& path, const Settings& settings);

}  // namespace parsecheck::queries
