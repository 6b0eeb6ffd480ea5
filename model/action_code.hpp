#pragma once

#include <cstdint>
#include <vector>

namespace parsecheck {

// The C code of a flex action, as far as the flex reader promises to follow it.
struct ActionCode {
  enum class Kind : std::uint8_t {
    // Expressions.
    character,     // the character `value`
    token,         // the name of the terminal `value`
    condition,     // the name of the start condition `value`
    first_byte,    // yytext[0]
    current_mode,  // YY_START
    parameter,     // that of the enclosing function
    equal,         // a == b
    unequal,       // a != b
    both,          // a && b
    either,        // a || b
    choose,        // a ? b : c
    call,          // f(a), where f has one parameter and the body b
    // Statements.
    block,
    if_else,    // if (a) b, or if (a) b else c
    switch_on,  // switch (a) { b c … }
    label,      // case a:, or default: if it has no part
    leave,      // break
    give,       // return a
    begin,      // BEGIN(a)
    push,       // yy_push_state(a)
    pop,        // yy_pop_state()
  };
  // The value of a token's name is this plus its terminal.
  static constexpr int first_token = 256;

  Kind kind = Kind::block;
  std::vector<ActionCode> parts{};  // a, b, c, …
  int value = 0;
};

}  // namespace parsecheck
