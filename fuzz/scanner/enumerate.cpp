#include "fuzz/scanner/enumerate.hpp"

#include "fuzz/scanner/generate.hpp"

namespace parsecheck {

Scanner ScannerEnumerator::scanner() const {
  Scanner result;
  for (Regex& pattern : expressions()) result.rules.push_back({std::move(pattern)});
  return result;
}

Case ScannerEnumerator::current() const {
  Random random(rank());
  ScannerCase subject{scanner()};
  subject.inputs = test_texts(subject.scanner, random, 8, 16);
  return subject;
}

}  // namespace parsecheck
