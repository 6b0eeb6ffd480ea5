#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "formats/json/json.hpp"

namespace parsecheck::queries {

// How a command ends. The values are the program's exit codes.
enum class Exit : std::uint8_t { holds, finding, bad_input, undecided, cannot_bisect = 125 };

// These write to standard output. A full disk is an InputError.
void write(std::string_view text);
void flush();

// An object gets the key "warnings", if there are any.
void print_json(const Json& document);
// The same for an object that is written piece by piece: what goes before its closing brace.
std::string warnings_member();
// Prints a graph for Graphviz as it is, or as the key "dot" of a JSON document.
Exit print_dot(const std::string& dot, bool json);
// Prints on standard error, and keeps the warning for the JSON document.
void warn(std::string_view message);

// The reason that is given when the budget runs out. `work` is a phrase such as "building the DFA".
std::string past_budget(std::string_view work);
// Gives that reason on standard error. With `json`, also prints a document in which `keys` are
// null.
Exit print_past_budget(std::string_view work, std::initializer_list<const char*> keys, bool json);

// True for a terminal that takes escape sequences.
bool is_terminal(int descriptor);

// The text stays plain unless standard output is such a terminal and NO_COLOR is unset.
enum class Colour : std::uint8_t { red = 31, green = 32, yellow = 33 };
std::string coloured(std::string_view text, Colour colour);

}  // namespace parsecheck::queries
