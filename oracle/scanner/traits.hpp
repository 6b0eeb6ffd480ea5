#pragma once

#include "model/scanner.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

Description describe(const ScannerCase& subject);

}  // namespace parsecheck
