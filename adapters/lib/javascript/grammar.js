// A grammar whose symbols are renamed, so that any tool's source can hold them.
"use strict";

const PLAIN_NAME = /^(?=.{1,32}$)[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*$/;
const FIRST_LETTER = 0x4e00;

/**
 * @typedef {{kind: string, parts: Body[], name?: string, min?: number, max?: number | null}} Body
 * @typedef {{lhs: string, rhs?: string[], body?: Body, prec?: string}} Rule
 * @typedef {{assoc: string, terminals: string[]}} Level
 * @typedef {{start: string, terminals: string[], nonterminals: string[], rules: Rule[],
 *   precedence?: Level[]}} Source
 */

class Grammar {
  /**
   * The terminal a is T_a, and the nonterminal S is N_S. An unusual name is replaced by its number.
   * A nonterminal without rules, which tools refuse, becomes a terminal that no word holds.
   * @param {Source} source
   * @param {boolean} [plain] For a reproducer: the usual short names, a and S, stay as they are.
   */
  constructor(source, plain) {
    const defined = new Set(source.rules.map((rule) => rule.lhs));
    const terminals = [...source.terminals, ...source.nonterminals.filter((n) => !defined.has(n))];
    /** @type {Map<string, string>} */
    const names = new Map();
    terminals.forEach((name, i) => names.set(name, `T_${PLAIN_NAME.test(name) ? name : i}`));
    [...defined].forEach((name, i) => names.set(name, `N_${PLAIN_NAME.test(name) ? name : i}`));
    for (const name of plain ? names.keys() : []) {
      if ((defined.has(name) ? /^[A-Z]\d*$/ : /^[a-z]\d*$/).test(name)) names.set(name, name);
    }
    const rename = (/** @type {string} */ name) => names.get(name) ?? "UNDECLARED";

    this.rename = rename;
    this.givenNames = new Map(terminals.map((name) => [rename(name), name]));
    this.terminals = terminals.map(rename);
    this.start = rename(source.start);
    this.hasOperators = source.rules.some((rule) => rule.body);
    /** @type {(body: Body) => Body} */
    const renamed = (body) => ({ ...body, name: body.name && rename(body.name), parts: (body.parts ?? []).map(renamed) });
    /** @type {(body: Body) => string[]} */
    const symbolsOf = (body) => (body.name ? [body.name] : body.parts.flatMap(symbolsOf));
    // The body of a plain rule is a sequence, and the rhs of any rule lists the symbols of its body.
    this.rules = source.rules.map(({ lhs, rhs = [], body: given, prec }, number) => {
      const body = renamed(given ?? { kind: "sequence", parts: rhs.map((name) => ({ kind: "symbol", name, parts: [] })) });
      return { number, lhs: rename(lhs), body, rhs: symbolsOf(body), prec: prec && rename(prec) };
    });
    this.alternatives = new Map(
      [...defined].map(rename).map((lhs) => [lhs, this.rules.filter((rule) => rule.lhs === lhs)]),
    );
    this.precedence = (source.precedence ?? []).map((level) => ({
      assoc: level.assoc,
      terminals: level.terminals.map(rename),
    }));
    this.letters = new Map(
      terminals.map((name, i) => [
        rename(name),
        /^[A-Za-z]$/.test(name) ? name : String.fromCharCode(FIRST_LETTER + i),
      ]),
    );
  }

  /**
   * For a tool that reads text: each token is one character, so offsets count tokens.
   * @param {string[]} tokens
   */
  spell(tokens) {
    return tokens.map((token) => this.letters.get(token) ?? "?").join("");
  }
}

module.exports = { Grammar };
