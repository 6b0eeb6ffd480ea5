#include "harness/tools/tool.hpp"

#include "fuzz/kind.hpp"

namespace parsecheck {

Tool Tool::greet(const AdapterOptions& adapter, const std::string& shipped,
                 const Deadline& deadline) try {
  const Reply reply = Adapter(adapter, deadline).restart();
  const JsonField hello = reply.root();
  const std::string& name = hello["name"].text();
  const auto reproduces = hello.find("reproduces");
  return {adapter,
          {shipped, name.empty() ? "unnamed" : name, hello["version"].text()},
          promises_in(hello),
          reproduces && reproduces->boolean()};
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
