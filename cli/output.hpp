#pragma once

#include "queries/output.hpp"

namespace parsecheck::cli {

using queries::Colour;
using queries::coloured;
using queries::flush;
using queries::is_terminal;
using queries::past_budget;
using queries::print_json;
using queries::warn;
using queries::write;

}  // namespace parsecheck::cli
