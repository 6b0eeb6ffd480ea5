#include <fmt/format.h>

#include <algorithm>

#include "formats/text/markup.hpp"
#include "fuzz/kind.hpp"
#include "harness/report/bug_report.hpp"
#include "harness/report/scoreboard.hpp"
#include "harness/report/writers.hpp"

namespace parsecheck {
namespace {

constexpr const char* head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
:root { color-scheme: light dark; --line: #8885; --shade: #8881;
        --pass: #1a7f37; --fail: #cf222e; --undecided: #9a6700; --leaf: #0550ae }
@media (prefers-color-scheme: dark) {
  :root { --pass: #56d364; --fail: #ff7b72; --undecided: #e3b341; --leaf: #79c0ff } }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 70rem; margin: 2rem auto; padding: 0 1rem;
       overflow-wrap: break-word }
h3, h4 { margin: .4rem 0 }
small { font-weight: normal; opacity: .7 }
.pass { color: var(--pass) } .fail { color: var(--fail) } .undecided { color: var(--undecided) }
.scroll { overflow-x: auto }
table { border-collapse: collapse }
th, td { padding: .3rem .7rem; text-align: left; vertical-align: top }
.matrix th, .matrix td { border: 1px solid var(--line) }
.matrix thead { background: var(--shade) }
.matrix td { text-align: right }
.matrix a { font-weight: bold }
.board th, .board td { padding: .1rem .4rem; white-space: nowrap; font-size: 14px }
.board thead th { vertical-align: bottom; white-space: normal }
.board tr > :first-child { position: sticky; left: 0; background: Canvas }
.feature span { writing-mode: sideways-lr; white-space: nowrap; font-weight: normal }
.board .passed, .board .failed, .board .doubted, .board .untested { text-align: center }
.passed { background: #2da44e30; color: var(--pass) }
.failed { background: #cf222e30; color: var(--fail) } .failed a { color: inherit }
.doubted { background: #d4a72c40; color: var(--undecided) }
.untested { background: repeating-linear-gradient(45deg, #8883 0 2px, #0000 2px 6px); color: #888 }
.legend { display: flex; flex-wrap: wrap; gap: .3rem 1.5rem; list-style: none; padding: 0 }
.legend span { padding: .1rem .5rem }
body:has(.board) { max-width: 90rem }
article { border: 1px solid var(--line); border-radius: 6px; padding: .6rem 1rem; margin: 1rem 0 }
article:target { outline: 2px solid var(--leaf) }
pre { font: 14px/1.6 monospace; margin: 0; white-space: pre-wrap; overflow-wrap: anywhere }
details pre { background: var(--shade); padding: .5rem; margin: .3rem 0 }
summary { cursor: pointer }
.answers { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem; margin: .6rem 0 }
.answers > div { background: var(--shade); padding: .2rem .8rem .6rem; overflow-x: auto }
svg { margin: .6rem 1rem 0 0; vertical-align: top }
svg text { font: 14px monospace; text-anchor: middle; fill: currentColor }
svg .leaf { fill: var(--leaf); font-weight: bold }
@media (max-width: 40rem) { .answers { grid-template-columns: 1fr } }
svg line { stroke: #888 }
</style>
)";

Defect kind_of(const Group& group) { return group.finding.mismatch.kind; }

std::string verdict_label(Verdict verdict) {
  return fmt::format(R"(<span class="{0}">{0}</span>)", name_of(verdict));
}

std::string matrix_cell(std::size_t row, const RunResult& result, Defect kind) {
  std::string cell;
  for (const auto* groups : {&result.groups, &result.known}) {
    const auto first = std::ranges::find(*groups, kind, kind_of);
    if (first == groups->end()) continue;
    const bool is_known = groups == &result.known;
    cell += fmt::format(R"(<a class="{}" href="#{}">{}{}</a> )", is_known ? "undecided" : "fail",
                        anchor(row, *first), std::ranges::count(*groups, kind, kind_of),
                        is_known ? " known" : "");
  }
  return "<td>" + cell + "</td>";
}

std::string matrix(const Overview& overview, const RunResult& total) {
  std::set<Defect> kinds;
  for (const Group& group : total.groups) kinds.insert(kind_of(group));
  for (const Group& group : total.known) kinds.insert(kind_of(group));
  std::string html = R"(<div class="scroll"><table class="matrix"><thead><tr>)"
                     "<th>tool</th><th>verdict</th><th>cases</th><th>skipped</th>";
  for (const Defect kind : kinds) html += fmt::format("<th>{}</th>", name_of(kind));
  html += "</tr></thead>\n";
  for (std::size_t row = 0; row < overview.summaries.size(); ++row) {
    const Summary& summary = overview.summaries[row];
    html += fmt::format("<tr><th>{}</th><th>{}</th><td>{}</td><td>{}</td>",
                        as_markup(summary.title()), verdict_label(summary.verdict()),
                        grouped(summary.result.tally.cases), grouped(summary.result.tally.skipped));
    for (const Defect kind : kinds) html += matrix_cell(row, summary.result, kind);
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

// A browser drops a line end that follows the tag, so it is given one to drop.
std::string preformatted(std::string_view text) { return "<pre>\n" + as_markup(text) + "</pre>"; }

std::string answer(std::string_view heading, Verdict colour, std::string_view text,
                   const Case& subject) {
  const auto draw = kind_of(subject).draw;
  return fmt::format(R"(<div><h4 class="{}">{}</h4>{}{}</div>)", name_of(colour), heading,
                     preformatted(text), draw != nullptr ? draw(subject, text) : "");
}

std::string article(std::size_t row, const Group& group, std::string_view remark) {
  const Finding& finding = group.finding;
  std::string html = fmt::format(
      "<article id=\"{}\"><h3>{} <small>{}</small></h3>\n<p>It {}.</p><table>", anchor(row, group),
      as_markup(finding.title()), remark, symptom_of(kind_of(group)));
  for (const Field& field : case_fields(finding.subject)) {
    html += fmt::format("<tr><th>{}</th><td>{}</td></tr>", as_markup(field.label),
                        preformatted(field.text));
  }
  html += fmt::format("</table>\n<div class=\"answers\">{}{}</div>\n{}",
                      answer("expected", Verdict::pass, finding.mismatch.expected, finding.subject),
                      answer("got", Verdict::fail, finding.mismatch.got, finding.subject),
                      preformatted(replay_line(group)));
  if (const auto& reproducer = finding.reproducer) {
    html += fmt::format(
        "<details><summary>A reproducer that needs only the tool</summary>{}It prints:{}</details>",
        preformatted(reproducer->script), preformatted(reproducer->output));
  }
  return html + "</article>\n";
}

std::string section(std::size_t row, const Summary& summary) {
  const RunResult& result = summary.result;
  std::string html =
      fmt::format("<h2>{}</h2>\n<details><summary>Seed {}: {}</summary>{}</details>\n",
                  as_markup(summary.title()), fmt::join(summary.seeds, ", "),
                  as_markup(show_totals(result)), preformatted(show_counts(result)));
  for (const Group& group : result.groups) {
    html += article(row, group, group.count > 1 ? "the smallest of " + grouped(group.count) : "");
  }
  for (const Group& group : result.known) {
    html += article(row, group,
                    group.finding.mismatch.is_old() ? "the earlier build is wrong too"
                                                    : "known from the baseline");
  }
  for (const Group& group : result.unrepeated)
    html += article(row, group, "seen, but not shown again");
  for (const Group& group : result.fixed) {
    html += fmt::format("<p><b class=\"pass\">Fixed</b> since the baseline: {}</p>\n",
                        group.finding.name());
  }
  return html;
}

// `heading` is the title again, with markup.
std::string page(const Overview& overview, std::string_view title, std::string_view heading,
                 const std::string& tables) {
  std::string html = fmt::format(
      "{}<title>parsecheck: {}</title></head>\n<body><h1>parsecheck: {}</h1>\n<p>{}</p>\n", head,
      title, heading, show_totals(overview.total()));
  for (const Summary& summary : overview.summaries) {
    if (summary.doubt().empty()) continue;
    html += fmt::format("<p class=\"undecided\">{}: {}.</p>\n", as_markup(summary.title()),
                        as_markup(summary.doubt()));
  }
  html += tables;
  for (std::size_t row = 0; row < overview.summaries.size(); ++row) {
    html += section(row, overview.summaries[row]);
  }
  return html + "</body></html>\n";
}

}  // namespace

std::string to_html(const Overview& overview) {
  return page(overview, name_of(overview.verdict()), verdict_label(overview.verdict()),
              matrix(overview, overview.total()));
}

std::string to_scoreboard(const Overview& overview) {
  return page(overview, "scoreboard", "scoreboard", feature_tables(overview));
}

}  // namespace parsecheck
