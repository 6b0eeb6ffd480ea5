#pragma once

#include "oracle/proved/proofs.hpp"

namespace parsecheck {

Proofs parser_proofs();

Confirmation confirm_about_grammar(const Case& any, const Mismatch& mismatch, std::size_t k,
                                   Prover& prover);

}  // namespace parsecheck
