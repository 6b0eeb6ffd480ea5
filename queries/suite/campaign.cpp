#include "queries/suite/campaign.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/json/grammar.hpp"
#include "fuzz/kind.hpp"
#include "fuzz/rotation.hpp"
#include "harness/tools/catalogue.hpp"

namespace parsecheck {
namespace {

// A parser that takes batches is quick, so its covering tests also get this many texts from the
// start of the drift list.
constexpr std::size_t listed_when_covering = 4'000;
constexpr std::size_t tries_for_a_text = 20;
constexpr std::size_t deep_texts_in_a_case = 2;

}  // namespace

class SuiteCampaign::Cases : public CaseSource {
 public:
  Cases(const SuiteCampaign& campaign, std::uint64_t seed)
      : campaign_(campaign),
        covering_(campaign.covering_cases()),
        search_(in_rotation(campaign.strategies(), Search::random, seed)) {}

  std::string_view strategy(std::uint64_t index) const override {
    return index < covering_ ? "suite" : search_->strategy(index - covering_);
  }

  Case at(std::uint64_t index) override {
    if (index >= covering_) return search_->at(index - covering_);
    const std::size_t batch = campaign_.options_.batch;
    RecognizerCase subject{.book = &campaign_.suite_.book()};
    for (const std::string& text :
         campaign_.covering_ | std::views::drop(index * batch) | std::views::take(batch)) {
      subject.inputs.push_back({text});
    }
    return subject;
  }

 private:
  const SuiteCampaign& campaign_;
  std::uint64_t covering_;
  std::unique_ptr<CaseSource> search_;
};

SuiteCampaign::SuiteCampaign(const Suite& suite, CampaignOptions options, SuiteDoubts doubts)
    : suite_(suite),
      options_(std::move(options)),
      doubts_(std::move(doubts)),
      random_(suite.book(), suite.drift(), options_.seeds, options_.depth) {
  if (suite.sentences().empty()) return;
  for (const SuiteTest& test : suite.tests()) covering_.push_back(test.text);
  covering_.insert(covering_.end(), options_.seeds.begin(), options_.seeds.end());
  if (options_.batch == 1 || options_.is_endless) return;
  for (std::size_t i = 0; i < std::min(suite.drift().size(), listed_when_covering); ++i) {
    if (auto text = suite.book().fitted(suite.drift().at(i).text)) covering_.push_back(*text);
  }
}

std::uint64_t SuiteCampaign::covering_cases() const {
  return (covering_.size() + options_.batch - 1) / options_.batch;
}

std::string SuiteCampaign::digest() const {
  const Specification& specification = suite_.book().specification;
  Json all = Json::array({grammar_to_json(specification.grammar()), options_.batch, options_.depth,
                          options_.seeds, specification.rules().samples, suite_.drift().strays(),
                          suite_.drift().size()});
  if (specification.language().conflicts() == Conflicts::as_yacc) all.push_back("yacc");
  return fmt::format("{:016x}", text_digest(to_line(all)));
}

std::vector<Strategy> SuiteCampaign::strategies() const {
  using Make = std::function<std::string(std::uint64_t number, Random&)>;
  const Phrasebook& book = suite_.book();
  const auto batches = [&book](std::size_t size, const Make& make) {
    return [=, &book](Turn& turn) {
      RecognizerCase subject{.book = &book};
      for (std::uint64_t number = turn.rank * size; number < (turn.rank + 1) * size; ++number) {
        std::optional<std::string> text = book.fitted(make(number, turn.random));
        for (std::size_t tries = 1; !text && tries < tries_for_a_text; ++tries) {
          text = book.fitted(make(~std::uint64_t{0}, turn.random));
        }
        if (text) subject.inputs.push_back({*std::move(text)});
      }
      return Case(std::move(subject));
    };
  };
  const auto drawn = [this](std::string (RandomTexts::*draw)(Random&) const) -> Make {
    return [this, draw](std::uint64_t, Random& random) { return (random_.*draw)(random); };
  };
  const Make listed = [this](std::uint64_t number, Random& random) {
    const DriftList& list = suite_.drift();
    return number < list.size() ? list.at(number).text : random_.near_miss(random);
  };
  const std::size_t batch = options_.batch;
  std::vector<Strategy> all{
      {"each place", 8, batches(batch, listed)},
      {"near misses", 4, batches(batch, drawn(&RandomTexts::near_miss))},
      {"sentences", 3, batches(batch, drawn(&RandomTexts::sentence))},
      {"deep", 1, batches(std::min(batch, deep_texts_in_a_case), drawn(&RandomTexts::deep))}};
  if (!options_.seeds.empty()) {
    all.push_back({"given texts", 4, batches(batch, drawn(&RandomTexts::from_seed))});
  }
  return all;
}

Target::MakeExaminer SuiteCampaign::examining(Target::MakeExaminer parser) const {
  return [parser = std::move(parser), doubts = doubts_](const Deadline& deadline) {
    return std::make_unique<SuiteExaminer>(parser(deadline), doubts);
  };
}

Target SuiteCampaign::completed(Target parser) const {
  parser.examiner = examining(parser.examiner);
  parser.cases = [this](std::uint64_t seed) { return std::make_unique<Cases>(*this, seed); };
  parser.keeps_evidence = true;
  parser.adopted = [&book = suite_.book()](const Case& saved) -> Case {
    if (saved.type() != typeid(RecognizerCase)) return saved;
    return RecognizerCase{as<RecognizerCase>(saved).inputs, &book};
  };
  return parser;
}

// The function is the user's, so it is run by the Python on their PATH.
std::string function_adapter(const std::string& language, const std::string& function) {
  const bool is_python = language == "python";
  const std::filesystem::path folder = adapters_folder();
  const char* script = is_python ? "function_adapter.py" : "function_adapter.js";
  return fmt::format(
      "{}exec {} {} {}",
      is_python ? R"(export PARSECHECK_PYTHON="${PARSECHECK_PYTHON:-python3}"; )" : "",
      shell_quoted((folder / "lib" / language / "run").string()),
      shell_quoted((folder / "function" / script).string()), shell_quoted(function));
}

}  // namespace parsecheck
