// Answers the lines of adapter/regex_driver.py with RegExp, or with the re2js in the given folder.
"use strict";

const folder = process.argv[2];

/** @typedef {(text: string, start: number) => number[]} Search */

// An engine may compile in another way once it holds much code. With every pattern kept, what it
// holds depends on the requests alone, and not on when its garbage was collected.
/** @type {RegExp[]} */
const kept = [];

/** @type {(pattern: string, flags: string) => Search} */
function withRegExp(pattern, flags) {
  const compiled = new RegExp(pattern, `${flags}dg`);
  kept.push(compiled);
  return (text, start) => {
    compiled.lastIndex = start;
    return compiled.exec(text)?.indices?.flatMap((span) => span ?? [-1, -1]) ?? [];
  };
}

/** @type {(pattern: string) => Search} */
function withRe2js(pattern) {
  const compiled = require(folder).RE2JS.compile(pattern);
  const groups = [...Array(compiled.groupCount() + 1).keys()];
  return (text, start) => {
    const match = compiled.matcher(text);
    return match.find(start) ? groups.flatMap((i) => [match.start(i), match.end(i)]) : [];
  };
}

/** @param {unknown} error */
function isLimit(error) {
  const signs = /too large|too many|too deeply|stack overflow|invalid repeat count/i;
  return error instanceof RangeError || signs.test(String(error));
}

/** @type {Search} */
let search = () => [];

/** @type {Record<string, (text: string, more: string) => string>} */
const handlers = {
  compile(pattern, flags) {
    try {
      search = folder ? withRe2js(pattern) : withRegExp(pattern, flags);
      return "ok";
    } catch (error) {
      const cause = String(error).replace(/^.*\/[a-z]*: /s, "").replace(/\s/g, " ");
      return `${isLimit(error) ? "limit" : "refused"} ${cause}`;
    }
  },
  search(text, start) {
    try {
      return search(text, Number(start)).join(" ");
    } catch (error) {
      if (isLimit(error)) return "limit";
      throw error;
    }
  },
};

console.log(folder ? require(`${folder}/package.json`).version : process.versions.node);
require("node:readline")
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const [op, ...words] = line.split(" ");
    const replies = words.map((word) => {
      const [hex, more] = word.split(":");
      return handlers[op](Buffer.from(hex, "hex").toString("utf16le"), more);
    });
    console.log(replies.join(";"));
  });
