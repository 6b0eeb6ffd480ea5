#pragma once

#include "oracle/proved/proofs.hpp"

namespace parsecheck {

Proofs regex_proofs();

}  // namespace parsecheck
