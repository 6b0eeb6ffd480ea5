#pragma once

#include <vector>

#include "fuzz/rotation.hpp"
#include "fuzz/shrink_step.hpp"
#include "oracle/editor/editor.hpp"

// Makes and shrinks documents: texts, with the edits that someone makes to them.
namespace parsecheck {

// documents.cpp

// Sentences and broken texts of up to about `length` tokens, shortest first. With `edits`, each is
// also broken and mended, and changed into other sentences.
std::vector<Document> documents_for(const EditorCase& subject, std::size_t count,
                                    std::size_t length, bool edits, Random& random);
// Each of the texts, edited with parts of the others.
std::vector<Document> documents_from(const std::vector<std::u32string>& texts, Random& random);

// strategies.cpp

std::vector<Strategy> strategies_for(const EditorClaims& claims, std::uint64_t seed);
std::vector<Strategy> strategies_for(const EditedPegClaims& claims, std::uint64_t seed);

// shrink.cpp

std::vector<ShrinkStep> shrink_steps(const EditorCase&);
std::vector<std::size_t> complexity(const EditorCase& subject);
EditorCase with_fresh_inputs(EditorCase candidate, const EditorCase& parent);

std::vector<ShrinkStep> shrink_steps(const EditedPegCase&);
std::vector<std::size_t> complexity(const EditedPegCase& subject);
EditedPegCase with_fresh_inputs(EditedPegCase candidate, const EditedPegCase& parent);

}  // namespace parsecheck
