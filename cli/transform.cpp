#include <fmt/format.h>

#include "cli/commands.hpp"

namespace parsecheck::cli {
namespace {

std::vector<std::string> form_names() {
  std::vector<std::string> names;
  for (const Form& form : all_forms()) names.emplace_back(form.name);
  return names;
}

Exit transform(const Arguments& arguments) {
  const Form& form = all_forms().at(arguments.choice("--to", form_names()).value_or(0));
  const queries::Settings settings = settings_of(arguments);
  return queries::print_transformed(grammar_of(arguments), form, settings);
}

}  // namespace

Command transform_command() {
  return {"transform",
          "Rewrite a grammar into a normal form with the same language",
          "transform sums.bnf --to no-left-recursion",
          {grammar_option(),
           {"--to", "FORM", fmt::format("{}", fmt::join(form_names(), ", ")), Option::Times::once,
            form_names()},
           start_option(),
           engine_option(),
           budget_option()},
          transform};
}

}  // namespace parsecheck::cli
