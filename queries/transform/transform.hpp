#pragma once

#include "oracle/transform/forms.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

Exit print_transformed(const Grammar& grammar, const Form& form, const Settings& settings);

}  // namespace parsecheck::queries
