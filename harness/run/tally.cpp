#include "harness/run/tally.hpp"

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"

namespace parsecheck {

void Tally::add(const Counts& more) {
  for (const auto& [topic, entries] : more) {
    for (const auto& [name, count] : entries) counts[topic][name] += count;
  }
}

Tally& Tally::operator+=(const Tally& other) {
  cases += other.cases;
  skipped += other.skipped;
  unconfirmed += other.unconfirmed;
  add(other.counts);
  return *this;
}

Tally Tally::from(const JsonField& object) {
  Tally tally{object["cases"].number(), object["skipped"].number(), object["unconfirmed"].number()};
  const JsonField topics = object["counts"];
  for (const std::string& topic : topics.keys()) {
    for (const std::string& name : topics[topic].keys()) {
      tally.counts[topic][name] = topics[topic][name].number();
    }
  }
  return tally;
}

void Tally::write_to(Json& object) const {
  object["cases"] = cases;
  object["skipped"] = skipped;
  object["unconfirmed"] = unconfirmed;
  object["counts"] = counts;
}

std::vector<std::string> shapes_of(const Case& subject) {
  const Description description = description_of(subject);
  std::vector<std::string> shapes;
  for (const Trait& shape : description.shapes) {
    if (shape.detail == 0) shapes.emplace_back(shape.name);
  }
  if (description.is_large()) shapes.emplace_back("large");
  return shapes;
}

}  // namespace parsecheck
