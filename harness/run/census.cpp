#include "harness/run/census.hpp"

#include "formats/attribute/decoration.hpp"
#include "formats/translate/writer.hpp"
#include "fuzz/attribute/enumerate.hpp"
#include "fuzz/case_types.hpp"
#include "fuzz/parser/edit.hpp"
#include "fuzz/regex/edit.hpp"
#include "fuzz/translate/edit.hpp"
#include "oracle/attribute/engine.hpp"
#include "oracle/parser/classes.hpp"
#include "oracle/traits.hpp"
#include "oracle/translate/properties.hpp"

namespace parsecheck {
namespace {

// By the reference, since the optimized engine may be what is broken.
std::string least_class(const Grammar& grammar) {
  const auto classify = [&](Budget& budget) -> std::string {
    if (reduced(grammar).rules.empty()) return "empty language";
    for (const char* name : {"lr0", "slr", "lalr", "lr"}) {
      const GrammarClass each = *class_named(name);
      if (each.contains(grammar, 1, reference_grammar_engine(), budget)) return each.title(1);
    }
    return "not LR(1)";
  };
  return within(200'000, classify).value_or("too large to tell");
}

void count_classes(const AttributeGrammar& grammar, Counts& counts) {
  const AttributeEngine& engine = reference_attribute_engine();
  const auto classify = [&](Budget& budget) {
    auto& passes = counts["one pass, 1 in 13"];
    const bool by_lr = engine.lr_pass(grammar, budget) != nullptr;
    const bool by_ll = engine.ll_pass(grammar, budget) != nullptr;
    ++passes[by_lr && by_ll ? "LR and LL" : by_lr ? "LR" : by_ll ? "LL" : "neither"];
    return std::string(narrowest_class(classes_of(grammar, engine, budget)));
  };
  ++counts["attributes, 1 in 13"][within(2'000'000, classify).value_or("too large to tell")];
}

void count_endings(const ProgramCase& subject, Counts& counts) {
  for (const InOut& input : subject.inputs) {
    const auto run = [&](BooleanMode mode) {
      const ProgramRunner runner = reference_program_engine().runner(subject.program, mode);
      return within(steps_per_run, [&](Budget& budget) { return runner(input, budget); });
    };
    const std::optional<ProgramResult> strict = run(BooleanMode::strict);
    auto& endings = counts["runs, 1 in 13"];
    ++endings[strict ? std::string(name_of(strict->ending)) : "out of steps"];
    if (strict != run(BooleanMode::short_circuit)) ++endings["changed by short circuits"];
  }
}

std::size_t enumerated_size(const AttributeCase& subject) { return size_of(subject.grammar); }
std::size_t enumerated_size(const ProgramCase& subject) { return size_of(subject.program); }
std::size_t enumerated_size(const GrammarCase& subject) { return size_of(subject.grammar); }
std::size_t enumerated_size(const RegexCase& subject) { return size_of(subject.pattern); }
std::size_t enumerated_size(const ScannerCase& subject) {
  std::size_t size = 0;
  for (const ScannerRule& rule : subject.scanner.rules) size += size_of(rule.pattern);
  return size;
}

}  // namespace

void count_case(const Case& subject, std::uint64_t index, Counts& counts) {
  for (const std::string& shape : broad_traits_of(subject)) ++counts["shapes"][shape];
  // A prime, so that the sample meets every strategy.
  if (index % 13 != 0) return;
  if (const auto* typed = std::get_if<AttributeCase>(&subject))
    count_classes(typed->grammar, counts);
  if (const auto* typed = std::get_if<ProgramCase>(&subject)) count_endings(*typed, counts);
  if (const auto* typed = std::get_if<GrammarCase>(&subject)) {
    ++counts["classes, 1 in 13"][least_class(typed->grammar)];
  }
}

std::map<std::string, std::uint64_t> sizes_covered(CaseSource& cases, std::uint64_t index) {
  std::map<std::string, std::uint64_t> sizes;
  for (std::size_t ahead = 0; ahead < case_types().size(); ++ahead) {
    const Case next = cases.at(index + ahead);
    const std::size_t size =
        std::visit([](const auto& typed) { return enumerated_size(typed); }, next);
    sizes.emplace(case_types()[next.index()].name, size - 1);
  }
  return sizes;
}

}  // namespace parsecheck
