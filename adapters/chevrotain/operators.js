// Writes a body with Chevrotain's OPTION, MANY, AT_LEAST_ONE and OR.
//
// Each of these decides by the next tokens alone, so it is sure to be right only if the grammar is
// LL(1). Other grammars are answered as conflicts, and so are not judged.
"use strict";

const { Verdict } = require("../lib/javascript/loop");
const { suffixOf } = require("../lib/javascript/operators");
const { firstSets, followSets } = require("./first_fit");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */
/** @typedef {import("../lib/javascript/grammar").Body} Body */

const METHODS = { "?": "option", "*": "many", "+": "atLeastOne" };

/**
 * Throws a conflict unless the grammar is LL(1).
 * @param {Grammar} grammar
 * @returns {(body: Body) => boolean} Whether a part of the grammar can match nothing.
 */
function requireOneTokenDecides(grammar) {
  /** @type {{lhs: string, rhs: string[]}[]} */
  const rules = [];
  /** @type {Map<Body, string>} */
  const names = new Map();
  /** @type {(body: Body) => string} */
  const symbolFor = (body) => {
    const name = body.name ?? `part ${names.size}`;
    names.set(body, name);
    const parts = body.parts.map(symbolFor);
    const add = (/** @type {string} */ lhs, /** @type {string[][]} */ sides) =>
      rules.push(...sides.map((rhs) => ({ lhs, rhs })));
    if (body.kind === "sequence") add(name, [parts]);
    if (body.kind === "choice") add(name, parts.map((part) => [part]));
    if (body.kind === "repeat" && body.min) add(name, [[parts[0], `${name} again`]]);
    const rest = body.min ? `${name} again` : name;
    if (body.kind === "repeat") add(rest, [body.max ? parts : [parts[0], rest], []]);
    return name;
  };
  for (const { lhs, body } of grammar.rules) rules.push({ lhs, rhs: [symbolFor(body)] });
  const plain = /** @type {Grammar} */ ({ letters: grammar.letters, rules });
  const first = firstSets(plain, 1);
  const follow = followSets(plain, first);
  const taken = new Set();
  for (const { lhs, rhs } of rules) {
    const starts = [...first(rhs)];
    for (const token of new Set([...starts, ...(starts.includes("") ? (follow.get(lhs) ?? []) : [])])) {
      if (taken.has(`${lhs}:${token}`)) throw new Verdict("conflict", "one token does not decide every choice");
      taken.add(`${lhs}:${token}`);
    }
  }
  return (body) => first([names.get(body) ?? ""]).has("");
}

/**
 * Statements that parse the body, and push each child onto `d`.
 * @param {Body} body
 * @param {(name: string) => string} call An expression that parses a symbol.
 * @param {(body: Body) => boolean} canBeEmpty
 */
function statementsFor(body, call, canBeEmpty) {
  let used = 0; // within a rule, each use of a method needs a number of its own
  /** @type {(part: Body) => string} */
  const write = (part) => {
    if (part.kind === "symbol") return `d.push(${call(part.name ?? "")});`;
    if (part.kind === "sequence") return part.parts.map(write).join(" ");
    if (part.kind === "repeat") return `$.${METHODS[suffixOf(part)]}(${used++}, () => { ${write(part.parts[0])} });`;
    const ordered = [...part.parts].sort((one, other) => Number(canBeEmpty(one)) - Number(canBeEmpty(other)));
    return `$.or(${used++}, [${ordered.map((each) => `{ ALT: () => { ${write(each)} } }`).join(", ")}]);`;
  };
  return write(body);
}

module.exports = { requireOneTokenDecides, statementsFor };
