#include "oracle/adapter/replies.hpp"

#include <fmt/core.h>

#include "formats/text/text.hpp"
#include "oracle/adapter/adapter.hpp"

namespace parsecheck {

bool has_compiled(const JsonField& reply, std::string expected, Examination& examination) {
  const std::string& status = reply["status"].text();
  if (status == "warned") {
    examination.record(Skip{"the tool warned that it promises nothing"});
  } else if (status == "limit") {
    examination.record(Skip{past_a_limit});
  } else if (status == "refused") {
    const auto message = reply.find("message");
    examination.record(
        complaint(Defect::refuses_supported, std::move(expected), message ? message->text() : ""));
  } else if (status != "ok") {
    throw reply["status"].error("expected ok, warned, limit, refused or crash");
  }
  return status == "ok";
}

std::vector<JsonField> results_of(const JsonField& reply, std::size_t asked,
                                  std::string_view noun) {
  std::vector<JsonField> results = reply["results"].items();
  if (results.size() == asked) return results;
  throw reply["results"].error(
      fmt::format("{} for {}", counted(results.size(), "result"), counted(asked, noun)));
}

bool is_past_a_limit(const JsonField& result) {
  const auto limit = result.find("limit");
  return limit && limit->boolean();
}

}  // namespace parsecheck
