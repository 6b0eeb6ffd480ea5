#include "fuzz/case_types.hpp"

#include "fuzz/attribute/enumerate.hpp"
#include "fuzz/attribute/generate.hpp"
#include "fuzz/parser/enumerate.hpp"
#include "fuzz/parser/generate.hpp"
#include "fuzz/regex/enumerate.hpp"
#include "fuzz/scanner/enumerate.hpp"
#include "fuzz/scanner/generate.hpp"
#include "fuzz/translate/enumerate.hpp"
#include "fuzz/translate/generate.hpp"

namespace parsecheck {
namespace {

template <class Typed, Typed (*generate)(Random&, std::uint32_t),
          Typed (*mutate)(const Typed&, Random&), class TypedEnumerator>
constexpr CaseType case_type(std::string_view name) {
  return {name, [](Random& random, std::uint32_t size) { return Case(generate(random, size)); },
          [](const Case& subject, Random& random) {
            return Case(mutate(std::get<Typed>(subject), random));
          },
          [](const Case& host, const Case& donor, Random& random) {
            return Case(crossed_case(std::get<Typed>(host), std::get<Typed>(donor), random));
          },
          []() -> std::unique_ptr<Enumerator> { return std::make_unique<TypedEnumerator>(); }};
}

}  // namespace

const std::array<CaseType, std::variant_size_v<Case>>& case_types() {
  static constexpr std::array types{
      case_type<GrammarCase, random_grammar_case, mutated_grammar_case, GrammarEnumerator>(
          "grammar"),
      case_type<RegexCase, random_regex_case, mutated_regex_case, RegexEnumerator>("regex"),
      case_type<ScannerCase, random_scanner_case, mutated_scanner_case, ScannerEnumerator>(
          "scanner"),
      case_type<AttributeCase, random_attribute_case, mutated_attribute_case, AttributeEnumerator>(
          "attribute grammar"),
      case_type<ProgramCase, random_program_case, mutated_program_case, ProgramEnumerator>(
          "program"),
  };
  return types;
}

}  // namespace parsecheck
