#include "harness/tools/tool.hpp"

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"

namespace parsecheck {

Tool Tool::greet(const AdapterOptions& options, const std::string& shipped) try {
  Adapter adapter(options, {});
  const Reply reply = adapter.restart();
  const JsonField hello = reply.root();
  const std::string& name = hello["name"].text();
  Tool tool{options,
            {shipped, name.empty() ? "unnamed" : name, hello["version"].text()},
            promises_in(hello)};
  tool.family = hello["kind"].text();
  tool.start_delay = adapter.start_delay();
  if (const auto path = hello.find("path"); path && path->value().is_string()) {
    tool.accused.path = path->text();
  }
  if (const auto reproduces = hello.find("reproduces")) tool.reproduces = reproduces->boolean();
  if (const auto unsupported = hello.find("unsupported")) {
    for (const JsonField& feature : unsupported->items())
      tool.unsupported.push_back(feature.text());
  }
  return tool;
} catch (const NoReply& silence) {
  throw InputError("the adapter did not answer \"hello\": " +
                   std::get<Skip>(silence.outcome).reason);
}

const Promise* Tool::promise_for(std::type_index type) const {
  const auto found = std::ranges::find(promises, type, &Promise::type);
  return found == promises.end() ? nullptr : &*found;
}

std::vector<Strategy> Tool::strategies(std::uint64_t seed) const {
  std::vector<Strategy> all;
  for (const Promise& promise : promises) {
    std::ranges::move(promise.strategies(seed), std::back_inserter(all));
  }
  return all;
}

}  // namespace parsecheck
