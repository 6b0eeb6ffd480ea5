// Any JavaScript function as a recognizer: function_adapter.js MODULE:FUNCTION
//
// The function gets a string, and rejects it by throwing. With a final `?`, a falsy result rejects
// too. MODULE is a package or a path, as `require` takes it in the current folder, or `globalThis`.
"use strict";

const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { TextDecoder } = require("node:util");
const { serveRequests } = require("../lib/javascript/loop.js");

const target = process.argv[2];
const isPredicate = target.endsWith("?");
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * The version of the package that holds the file, or else that of Node.js.
 * @param {string} file
 * @returns {string}
 */
function versionOf(file) {
  const folder = path.dirname(file);
  if (folder === file) return `on Node.js ${process.versions.node}`;
  const manifest = path.join(folder, "package.json");
  return (fs.existsSync(manifest) && require(manifest).version) || versionOf(folder);
}

/** @returns {Promise<{call: (text: string) => unknown, version: string, file: string}>} */
async function load() {
  const [, module, name] = /^(.+):([^:?]+)\??$/.exec(target) ?? [];
  if (!module) throw new Error("expected MODULE:FUNCTION, such as globalThis:JSON.parse");
  const isGlobal = module === "globalThis";
  const file = isGlobal ? process.execPath : createRequire(path.resolve("index.js")).resolve(module);
  const loaded = isGlobal ? globalThis : await import(path.isAbsolute(file) ? pathToFileURL(file).href : file);
  const names = name.split(".");
  const last = names.pop() ?? "";
  // The exports of a CommonJS module may be only under `default`.
  for (const root of [loaded, loaded.default]) {
    const owner = names.reduce((object, key) => object?.[key], root);
    if (typeof owner?.[last] !== "function") continue;
    return { call: (text) => owner[last](text), version: versionOf(isGlobal ? "/" : file), file };
  }
  throw new Error(`${module} has no function ${name}`);
}

/**
 * @param {(text: string) => unknown} call
 * @param {string} bytes
 */
function resultFor(call, bytes) {
  let text, result;
  try {
    text = decoder.decode(Buffer.from(bytes, "latin1"));
  } catch {
    return { limit: true }; // no string holds these bytes, so the function cannot be asked
  }
  try {
    result = call(text);
  } catch (error) {
    const message = Buffer.from(String(error).split("\n")[0]).toString();
    return message.includes("Maximum call stack") ? { limit: true } : { accept: false, message };
  }
  if (result instanceof Promise) {
    console.error(`${target} returns a promise: wrap it in a function that answers at once`);
    process.exit(1);
  }
  return { accept: !isPredicate || Boolean(result) };
}

console.log = console.error; // a module may print when it is loaded
load().then(
  ({ call, version, file }) =>
    serveRequests({
      hello: () => ({ name: target, version, path: file, kind: "recognizer" }),
      recognize: ({ texts }) => ({ results: texts.map((/** @type {string} */ text) => resultFor(call, text)) }),
    }),
  (error) => {
    console.error(`cannot load ${target}: ${String(error.message).split("\n")[0]}`);
    process.exit(1);
  },
);
