#pragma once

#include "oracle/transform/transform.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

Exit print_transformed(const Grammar& grammar, const Form& form, const Settings& settings);

}  // namespace parsecheck::queries
