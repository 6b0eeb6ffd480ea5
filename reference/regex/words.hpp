#pragma once

#include <set>
#include <string>
#include <string_view>

#include "model/budget.hpp"
#include "model/regex.hpp"

namespace parsecheck::reference {

// The words of the regex's language that are spelt in `alphabet` and no longer than `length`.
std::set<std::string> words_up_to(const Regex& regex, std::string_view alphabet, std::size_t length,
                                  Budget& budget);

}  // namespace parsecheck::reference
