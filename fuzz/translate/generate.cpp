#include "fuzz/translate/translate.hpp"

#include <functional>
#include <set>

#include "formats/translate/phrases.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_bred_phrases = 300;

// Makes phrases whose uses have no names yet. NameBinder gives them some.
class PhraseMaker {
 public:
  explicit PhraseMaker(Random& random) : random_(random) {}

  Phrase make(PhraseSort sort, std::uint32_t size) {
    if (sort == PhraseSort::block) return make_block(size);
    if (sort == PhraseSort::declaration) return make_declaration(size);
    if (sort == PhraseSort::command) return make_command(size);
    return make_term(sort, size);
  }

 private:
  using enum Phrase::Kind;

  Phrase make_block(std::uint32_t size) {
    Phrase scope{block};
    const std::uint32_t count = random_.below(std::min(size, 8U) / 2 + 2);
    for (std::uint32_t i = 0; i < count; ++i) scope.parts.push_back(make_declaration(size * 2 / 3));
    scope.parts.push_back(make_command(1 + size / 2));
    return scope;
  }

  Phrase make_declaration(std::uint32_t size) {
    static constexpr std::array names{"x", "y", "z", "u", "P", "Q", "R"};
    const bool is_procedure = size >= 2 && random_.percent(50);
    const char* chosen = random_.percent(5) ? random_.pick(names)
                         : is_procedure     ? names[random_.between(4, 6)]
                                            : names[random_.below(4)];
    if (is_procedure) return {procedure, {make_block(size)}, chosen};
    if (random_.percent(80)) return {variable, {}, chosen};
    return {constant, {}, chosen, test_number(random_)};
  }

  Phrase make_command(std::uint32_t size) {
    const std::uint32_t roll = size <= 1 ? random_.below(25) : random_.between(15, 99);
    if (roll < 9) return {call};
    if (roll < 24) return {assign, {make_term(PhraseSort::number, random_.between(1, 4))}};
    if (roll < 25) return {sequence};
    if (roll < 60) {
      Phrase commands{sequence};
      const std::uint32_t count = random_.between(2, 4);
      while (commands.parts.size() < count) commands.parts.push_back(make_command(size / 2));
      return commands;
    }
    if (roll < 76) return make_countdown(size);
    Phrase conditional{roll < 79 ? loop : branch};
    conditional.parts = {make_term(PhraseSort::condition, random_.between(1, 6)),
                         make_command(size / 2)};
    if (roll >= 88) conditional.parts.push_back(make_command(size / 2));
    return conditional;
  }

  // `while x > 0 do begin x := x - 1; … end`, or the same with `if`, which bounds a recursion.
  Phrase make_countdown(std::uint32_t size) {
    const Phrase counter{name, {}, random_.percent(70) ? "x" : "y"};
    Phrase test{greater, {counter, {number}}};
    if (random_.percent(30)) test = {conjunction, {test, make_term(PhraseSort::condition, 2)}};
    const Phrase step{assign, {{subtract, {counter, {number, {}, "", 1}}}}, counter.name};
    const bool is_loop = random_.percent(50);
    Phrase body{sequence, {step, is_loop ? make_command(1) : Phrase{call}, make_command(size / 2)}};
    return {is_loop ? loop : branch, {std::move(test), std::move(body)}};
  }

  Phrase make_term(PhraseSort sort, std::uint32_t size) {
    if (sort == PhraseSort::number && size <= 1) {
      if (random_.percent(60)) return {name};
      const std::int64_t value = test_number(random_);
      return {number, {}, "", value < 0 ? ~value : value};
    }
    if (size <= 1 && random_.percent(15)) return {truth, {}, "", random_.below(2)};
    static constexpr std::array arithmetic{add,      add,      add,    subtract,  subtract,
                                           multiply, multiply, divide, remainder, negate};
    static constexpr std::array comparisons{equal, unequal, less, at_most, greater, at_least};
    static constexpr std::array connectives{negation, conjunction, disjunction};
    Phrase term{sort == PhraseSort::number         ? random_.pick(arithmetic)
                : size >= 3 && random_.percent(80) ? random_.pick(connectives)
                                                   : random_.pick(comparisons)};
    const PhraseForm& form = form_of(term.kind);
    while (term.parts.size() < form.arity) {
      const bool may_grow = sort == PhraseSort::condition && form.operands == PhraseSort::number;
      term.parts.push_back(make_term(form.operands, random_.between(1, may_grow ? 2 : size - 1)));
    }
    return term;
  }

  Random& random_;
};

// Makes a program well formed. It removes a second declaration of a name. Where a name is used that
// is not in scope or is of the wrong sort, it picks a suitable one.
class NameBinder {
 public:
  explicit NameBinder(Random& random) : random_(random) {}

  void bind(Phrase& phrase) {
    const std::size_t outer = visible_.size();
    if (sort_of(phrase) <= PhraseSort::block) declare(phrase);
    if (has_name(phrase.kind) && sort_of(phrase) != PhraseSort::declaration) bind_use(phrase);
    const int guard = phrase.kind == branch || phrase.kind == loop ? 1 : 0;
    guards_ += guard;
    for (Phrase& part : phrase.parts) bind(part);
    guards_ -= guard;
    visible_.resize(outer);
    if (phrase.kind != procedure) return;
    std::ranges::find(visible_, &phrase, &Visible::declaration)->is_complete = true;
  }

 private:
  using enum Phrase::Kind;

  struct Visible {
    const Phrase* declaration = nullptr;
    bool is_complete = false;  // a call of any other procedure may start a recursion
  };

  void declare(Phrase& scope) {
    std::set<std::string> names;
    std::erase_if(scope.parts, [&](const Phrase& part) {
      return sort_of(part) == PhraseSort::declaration && !names.insert(part.name).second;
    });
    for (const Phrase& part : scope.parts) {
      if (sort_of(part) == PhraseSort::declaration) visible_.push_back({&part});
    }
  }

  void bind_use(Phrase& use) {
    std::set<std::string_view> seen;
    std::vector<const Phrase*> fitting;
    for (auto entry = visible_.rbegin(); entry != visible_.rend(); ++entry) {
      const Phrase& declaration = *entry->declaration;
      if (!seen.insert(declaration.name).second) continue;
      if ((declaration.kind == procedure) != (use.kind == call)) continue;
      if (use.kind == assign && declaration.kind == constant) continue;
      if (declaration.name == use.name) return;
      if (use.kind != call || entry->is_complete || guards_ > 0) fitting.push_back(&declaration);
    }
    if (!fitting.empty()) {
      use.name = random_.pick(fitting)->name;
    } else if (use.kind == call) {
      use = {assign, {{add, {{name}, {number, {}, "", 1}}}}};
      bind_use(use);
    } else {
      use = {use.kind == name ? number : sequence};
    }
  }

  Random& random_;
  std::vector<Visible> visible_;  // the innermost last
  int guards_ = 0;
};

ProgramCase bred_case(Phrase program, Random& random) {
  unwrap_sequences(program);
  NameBinder(random).bind(program);
  return with_campaign_inputs(std::move(program), random);
}

// Picks a random phrase, and replaces it by a new one from `make` or inserts the new one before it.
ProgramCase with_graft(const ProgramCase& subject, Random& random,
                       const std::function<Phrase(PhraseSort)>& make) {
  Phrase program = subject.program;
  const std::vector<Phrase*> places = nodes_of(program.parts.back());
  Phrase& place = *random.pick(places);
  const PhraseSort sort = sort_of(place);
  if (sort == PhraseSort::block && random.percent(80)) {
    place.parts.insert(place.parts.begin() + random.below(place.parts.size()),
                       make(PhraseSort::declaration));
  } else if (sort == PhraseSort::command && random.percent(50)) {
    place = {Phrase::Kind::sequence, {make(sort), place}};
  } else {
    place = make(sort);
  }
  return size_of(program) > max_bred_phrases ? subject : bred_case(std::move(program), random);
}

}  // namespace

ProgramCase random_program_case(Random& random, std::uint32_t scale) {
  Phrase program{Phrase::Kind::program};
  for (const char* name : {"x", "y", "z"}) {
    program.parts.push_back({Phrase::Kind::variable, {}, name});
  }
  program.parts.resize(random.between(1, 3));
  program.parts.push_back(PhraseMaker(random).make(PhraseSort::block, 3 + scale / 10));
  return bred_case(std::move(program), random);
}

ProgramCase mutated_program_case(const ProgramCase& subject, Random& random) {
  if (random.percent(10)) return with_campaign_inputs(subject.program, random);
  return with_graft(subject, random, [&](PhraseSort sort) {
    return PhraseMaker(random).make(sort, random.between(1, 5));
  });
}

ProgramCase crossed_case(const ProgramCase& host, const ProgramCase& donor, Random& random) {
  return with_graft(host, random, [&](PhraseSort sort) {
    std::vector<const Phrase*> grafts = nodes_of(donor.program);
    std::erase_if(grafts, [&](const Phrase* graft) { return sort_of(*graft) != sort; });
    return grafts.empty() ? PhraseMaker(random).make(sort, 1) : *random.pick(grafts);
  });
}

}  // namespace parsecheck
