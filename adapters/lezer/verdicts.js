// What an error of Lezer's generator says about a grammar.
"use strict";

const { Verdict } = require("../lib/javascript/loop");

const CONFLICT = /^(shift|reduce)\/reduce conflict/;
const SIZE_LIMIT = /^Too many|too (big|large)/;

/** @param {unknown} error A GenError. */
function verdictOf(error) {
  const { message } = /** @type {Error} */ (error);
  return new Verdict(CONFLICT.test(message) ? "conflict" : SIZE_LIMIT.test(message) ? "limit" : "refused", message);
}

module.exports = { verdictOf };
