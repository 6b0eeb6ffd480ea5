#include "harness/findings/finding.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "harness/findings/cause.hpp"

namespace parsecheck {
namespace {

constexpr const char* finding_format = "parsecheck-finding";
constexpr std::uint64_t finding_version = 1;
constexpr std::size_t longest_shown_history = 2;

std::string text_or_empty(const JsonField& object, std::string_view key) {
  const auto field = object.find(key);
  return field ? field->text() : "";
}

}  // namespace

std::string Accused::title() const {
  if (is_own_engine()) return "the optimized engine";
  return clipped(trimmed(fmt::format("{} {}", tool.empty() ? name : tool, version)), 100);
}

std::string Accused::title_and_path() const {
  return path.empty() ? title() : fmt::format("{} at {}", title(), clipped(path, 300));
}

Accused Accused::from(const JsonField& object) {
  Accused accused{text_or_empty(object, "tool")};
  if (const auto adapter = object.find("adapter")) {
    accused.name = (*adapter)["name"].text();
    accused.version = text_or_empty(*adapter, "version");
    accused.path = text_or_empty(*adapter, "path");
  }
  return accused;
}

void Accused::write_to(Json& object) const {
  if (!tool.empty()) object["tool"] = tool;
  if (!is_own_engine()) object["adapter"] = {{"name", name}, {"version", version}};
  if (!path.empty()) object["adapter"]["path"] = path;
}

std::string Finding::title() const {
  return fmt::format("{} in {}", name_of(mismatch.kind),
                     mismatch.check.empty() ? accused.title() : mismatch.check);
}

std::vector<Field> Finding::fields() const {
  std::vector<Field> all = case_fields(subject);
  all.push_back({"expected", mismatch.expected});
  all.push_back({"got", mismatch.got});
  if (!history.empty()) {
    std::string text = "only after " + counted(history.size(), "other case") + " in one process";
    for (const Case& earlier : history) {
      if (history.size() > longest_shown_history) break;
      text += '\n' + std::string(trimmed(show_fields(case_fields(earlier), "")));
    }
    all.push_back({"history", text});
  }
  if (mismatch.earlier == Earlier::right)
    all.push_back({"earlier", "an earlier build gets this case right"});
  return all;
}

std::string Finding::name() const {
  const std::string whose = accused.tool + accused.name + mismatch.check + mismatch.signature +
                            (history.empty() ? "" : "history");
  return fmt::format("{}-{:08x}", name_of(mismatch.kind), digest(subject, whose) >> 32);
}

std::string Finding::id() const {
  std::string cause =
      fmt::format("{}\n{}\n{}\n{}", accused.tool.empty() ? accused.name : accused.tool,
                  mismatch.check, mismatch.signature, history.empty());
  for (const Trait& trait : Cause(*this).traits)
    cause += fmt::format("\n{} {}", trait.name, trait.detail);
  return fmt::format("{}-{:08x}", name_of(mismatch.kind), text_digest(cause) >> 32);
}

Json finding_to_json(const Finding& finding) {
  const Mismatch& mismatch = finding.mismatch;
  Json json = {
      {"format", finding_format}, {"version", finding_version}, {"kind", name_of(mismatch.kind)}};
  json["id"] = finding.id();
  finding.accused.write_to(json);
  if (!mismatch.check.empty()) json["check"] = mismatch.check;
  json["case"] = case_to_json(finding.subject);
  json["expected"] = mismatch.expected;
  json["got"] = mismatch.got;
  if (!mismatch.signature.empty()) json["signature"] = mismatch.signature;
  if (mismatch.earlier != Earlier::unknown) json["earlier"] = mismatch.is_old() ? "wrong" : "right";
  for (const Case& earlier : finding.history) json["history"].push_back(case_to_json(earlier));
  if (const auto& reproducer = finding.reproducer) {
    json["reproducer"] = {{"script", reproducer->script}, {"output", reproducer->output}};
  }
  return json;
}

Finding finding_from_json(const JsonField& field) {
  expect_format(field, finding_format, finding_version);
  const auto kind = defect_named(field["kind"].text());
  if (!kind) throw field["kind"].error("no such kind of finding is known");
  Finding finding{case_from_json(field["case"]),
                  {.expected = text_or_empty(field, "expected"),
                   .got = text_or_empty(field, "got"),
                   .kind = *kind,
                   .check = text_or_empty(field, "check"),
                   .signature = text_or_empty(field, "signature")},
                  Accused::from(field)};
  if (const auto earlier = field.find("earlier")) {
    finding.mismatch.earlier = earlier->text() == "wrong" ? Earlier::wrong : Earlier::right;
  }
  if (const auto history = field.find("history")) {
    for (const JsonField& entry : history->items())
      finding.history.push_back(case_from_json(entry));
  }
  if (const auto reproducer = field.find("reproducer")) {
    finding.reproducer = {(*reproducer)["script"].text(), (*reproducer)["output"].text()};
  }
  if (finding.accused.is_own_engine() == finding.mismatch.check.empty()) {
    throw field.error(R"(expected either a "check", or a "tool" or "adapter")");
  }
  return finding;
}

Finding read_finding(const std::string& path) {
  const Source source = read_text(path);
  const Json document = parse_json(source);
  return finding_from_json(JsonField(document, source));
}

void expect_format(const JsonField& document, std::string_view format, std::uint64_t newest) {
  const auto stated = document.find("format");
  if (!stated || stated->text() != format) {
    throw stated.value_or(document).error(fmt::format(R"(expected "format": "{}")", format));
  }
  const JsonField version = document["version"];
  if (version.number() < 1 || version.number() > newest) {
    throw version.error(fmt::format("this parsecheck reads format versions 1 to {}", newest));
  }
}

}  // namespace parsecheck
