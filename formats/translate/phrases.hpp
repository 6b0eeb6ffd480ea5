#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "model/program.hpp"

// What each kind of phrase is, and what makes a program well formed.
namespace parsecheck {

// The deepest nesting of phrases. A chain such as a + b + c nests to the left.
inline constexpr std::size_t max_program_depth = 1'000;

enum class PhraseSort : std::uint8_t { program, block, declaration, command, number, condition };

struct PhraseForm {
  std::string_view name;  // in stored cases
  PhraseSort sort;
  // The rest is for operators.
  std::string_view spelling{};
  int strength = 0;  // how tightly it binds, from 1
  std::size_t arity = 0;
  PhraseSort operands = PhraseSort::number;
};

// In the order of Phrase::Kind.
std::span<const PhraseForm> phrase_forms();
inline const PhraseForm& form_of(Phrase::Kind kind) { return phrase_forms()[std::size_t(kind)]; }
inline PhraseSort sort_of(const Phrase& phrase) { return form_of(phrase.kind).sort; }

bool has_name(Phrase::Kind kind);
bool has_number(Phrase::Kind kind);

struct StaticError {
  std::size_t offset = 0;
  std::string cause{};
};

// The first misplaced phrase, or name that is undeclared, doubly declared or misused.
std::optional<StaticError> static_error(const Phrase& program);

}  // namespace parsecheck
