#pragma once

#include <string>
#include <vector>

#include "model/expression.hpp"

// What an editor gives a parser: real text, which is often broken and keeps changing. Every offset
// counts code points.
namespace parsecheck {

// A token is `start`, and then either any run of the characters of `tail`, or everything up to and
// including the character `end`. With neither it is a fixed text.
struct Spelling {
  std::u32string start{};
  std::u32string tail{};
  std::u32string end{};

  auto operator<=>(const Spelling&) const = default;
};

struct TextEdit {
  std::size_t from = 0;
  std::size_t to = 0;
  std::u32string insert{};

  void apply(std::u32string& text) const { text.replace(from, to - from, insert); }
  auto operator<=>(const TextEdit&) const = default;
};

struct Document {
  std::u32string text{};
  std::vector<TextEdit> edits{};  // each applies to the result of the one before

  // The text before any edit, and after each.
  std::vector<std::u32string> versions() const {
    std::vector<std::u32string> all{text};
    for (const TextEdit& edit : edits) edit.apply(all.emplace_back(std::u32string(all.back())));
    return all;
  }
  auto operator<=>(const Document&) const = default;
};

struct EditorCase {
  ExpressionGrammar grammar{};
  // One for each terminal, in order. Any further ones are of text that is skipped.
  std::vector<Spelling> spellings{};
  std::vector<Document> inputs{};

  std::size_t terminal_count() const { return grammar.names.size() - grammar.bodies.size(); }
  auto operator<=>(const EditorCase&) const = default;
};

struct EditedPegCase {
  ExpressionGrammar grammar{};
  std::vector<Document> inputs{};

  auto operator<=>(const EditedPegCase&) const = default;
};

// A piece of a text: a token, skipped text, or one stray character at which neither starts.
struct Lexeme {
  static constexpr std::size_t stray = SIZE_MAX;

  std::size_t spelling = stray;
  std::size_t start = 0;
  std::size_t end = 0;
};

}  // namespace parsecheck
