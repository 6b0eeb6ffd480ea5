// Writes rules with EBNF operators in the notation that most tools share.
"use strict";

/** @typedef {import("./grammar").Body} Body */

// The operators of a tool that has no counts, for its hello.
const WITHOUT_COUNTS = ["optional", "star", "plus", "groups"];

/** @param {Body} repeat */
function suffixOf(repeat) {
  return repeat.min ? "+" : repeat.max ? "?" : "*";
}

/**
 * A right side, as in `a (b | c)* | d`.
 * @param {Body} body
 * @param {{symbol?: (name: string) => string, empty: string, beforeSuffix?: string}} notation
 * @returns {string}
 */
function infix(body, notation) {
  const { symbol = String, empty, beforeSuffix = "" } = notation;
  const whole = (/** @type {Body} */ part) => infix(part, notation);
  const atom = (/** @type {Body} */ part) => (part.kind === "symbol" ? whole(part) : `(${whole(part)})`);
  if (body.kind === "symbol") return symbol(body.name ?? "");
  if (body.kind === "repeat") return atom(body.parts[0]) + beforeSuffix + suffixOf(body);
  if (body.kind === "choice") return body.parts.map(whole).join(" | ");
  return body.parts.map((part) => (part.kind === "repeat" ? whole(part) : atom(part))).join(" ") || empty;
}

module.exports = { WITHOUT_COUNTS, infix, suffixOf };
