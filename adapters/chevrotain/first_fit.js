// Says whether a grammar keeps its language when each rule takes the first alternative that fits.
//
// Chevrotain tells alternatives apart by up to k of their own tokens, and never looks at what follows
// the rule. That is its design. It matters only where a whole word of one alternative starts a word
// of another, as in A -> a b | a. The longer one is then taken on its next token, b. This is right if
// the longer one comes first and b cannot follow A. Chevrotain reports the other clashes itself.
"use strict";

const { Verdict } = require("../lib/javascript/loop");

/** @typedef {import("../lib/javascript/grammar").Grammar} Grammar */

const MOST_STARTS = 2000;

/**
 * First_k, with one letter for each token.
 * @param {Grammar} grammar
 * @param {number} k
 * @returns {(symbols: string[]) => Set<string>}
 */
function firstSets(grammar, k) {
  /** @type {Map<string, Set<string>>} */
  const sets = new Map([...grammar.letters].map(([name, letter]) => [name, new Set([letter])]));
  const first = (/** @type {string[]} */ symbols) => {
    let words = new Set([""]);
    for (const symbol of symbols) {
      const tails = [...(sets.get(symbol) ?? [])];
      const longer = (/** @type {string} */ word) => tails.map((tail) => (word + tail).slice(0, k));
      words = new Set([...words].flatMap((word) => (word.length < k ? longer(word) : word)));
      if (words.size > MOST_STARTS) throw new Verdict("limit", "the grammar has too many lookaheads");
    }
    return words;
  };
  grow(sets, () => grammar.rules.map(({ lhs, rhs }) => [lhs, first(rhs)]));
  return first;
}

/**
 * Adds to the sets until nothing is new.
 * @param {Map<string, Set<string>>} sets
 * @param {() => [string, Iterable<string>][]} additions
 */
function grow(sets, additions) {
  for (let grew = true; grew; ) {
    grew = false;
    for (const [name, words] of additions()) {
      const before = sets.get(name) ?? new Set();
      const after = new Set([...before, ...words]);
      sets.set(name, after);
      grew ||= after.size > before.size;
    }
  }
}

/**
 * The letters that may follow each nonterminal.
 * @param {Grammar} grammar
 * @param {(symbols: string[]) => Set<string>} first For one token.
 */
function followSets(grammar, first) {
  /** @type {Map<string, Set<string>>} */
  const sets = new Map();
  const uses = grammar.rules.flatMap(({ lhs, rhs }) =>
    rhs.flatMap((name, i) => (grammar.letters.has(name) ? [] : { lhs, name, next: [...first(rhs.slice(i + 1))] })),
  );
  grow(sets, () =>
    uses.map(({ lhs, name, next }) => [name, next.flatMap((word) => word || [...(sets.get(lhs) ?? [])])]),
  );
  return sets;
}

/**
 * Each nonterminal's rules, in the order in which a user would write them: one that can be empty is
 * last. Throws a conflict if the first that fits may be the wrong one.
 * @param {Grammar} grammar
 * @param {number} k
 */
function firstFitOrder(grammar, k) {
  const firstToken = firstSets(grammar, 1);
  const follow = followSets(grammar, firstToken);
  const canBeEmpty = (/** @type {{rhs: string[]}} */ rule) => Number(firstToken(rule.rhs).has(""));
  /** @type {typeof firstToken | undefined} */
  let firstTokens;
  return [...grammar.alternatives].map(([lhs, given]) => {
    const rules = [...given].sort((one, other) => canBeEmpty(one) - canBeEmpty(other));
    const letters = rules.flatMap(({ rhs }) => [...firstToken(rhs)]);
    const first = new Set(letters).size === letters.length ? firstToken : (firstTokens ??= firstSets(grammar, k));
    const starts = rules.flatMap(({ rhs }, place) => [...first(rhs)].map((word) => ({ word, place })));
    for (const short of starts.filter(({ word }) => word.length < k)) {
      for (const { word, place } of starts) {
        if (place === short.place || !word.startsWith(short.word)) continue;
        if (place > short.place || word === short.word || follow.get(lhs)?.has(word[short.word.length])) {
          throw new Verdict("conflict", `the first alternative of ${lhs} that fits may be the wrong one`);
        }
      }
    }
    return { lhs, rules };
  });
}

module.exports = { firstFitOrder, firstSets, followSets };
