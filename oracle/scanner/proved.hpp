#pragma once

#include "oracle/proved/proofs.hpp"

namespace parsecheck {

Proofs scanner_proofs();

}  // namespace parsecheck
