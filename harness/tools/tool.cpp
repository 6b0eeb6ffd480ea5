#include "harness/tools/tool.hpp"

namespace parsecheck {
namespace {

Claims claims_of(const JsonField& hello) {
  const std::string& kind = hello["kind"].text();
  if (kind == "parser") return ParserClaims::from(hello);
  if (kind == "regex") return RegexClaims::from(hello);
  if (kind == "scanner") return ScannerClaims::from(hello);
  throw hello["kind"].error("expected parser, regex or scanner");
}

}  // namespace

Tool Tool::greet(const AdapterOptions& adapter, const std::string& shipped,
                 const Deadline& deadline) try {
  const Reply reply = Adapter(adapter, deadline).restart();
  const JsonField hello = reply.root();
  const std::string& name = hello["name"].text();
  const auto reproduces = hello.find("reproduces");
  return {adapter,
          {shipped, name.empty() ? "unnamed" : name, hello["version"].text()},
          claims_of(hello),
          reproduces && reproduces->boolean()};
} catch (const NoReply& silence) {
  throw InputError("the adapter did not answer \"hello\": " +
                   std::get<Skip>(silence.outcome).reason);
}

}  // namespace parsecheck
