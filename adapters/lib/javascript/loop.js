// The request loop of the adapter protocol, version 1, for any kind of tool.
"use strict";

/** @typedef {(request: any) => object | string | Promise<object>} Handler A string is JSON already. */

/** The tool gave no parser or no answer. */
class Verdict extends Error {
  /**
   * @param {"conflict" | "refused" | "crash" | "limit"} status
   * @param {string} message The tool's own words.
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * The reply, or the status that says why the tool gave none.
 * @param {Handler | undefined} handler
 * @param {{op: string}} request
 */
async function guarded(handler, request) {
  try {
    if (!handler) throw new Verdict("refused", `unexpected ${request.op} request`);
    return await handler(request);
  } catch (error) {
    if (error instanceof Verdict) return { status: error.status, message: error.message };
    console.error(error instanceof Error ? error.stack : error);
    return { status: "crash", message: String(error) };
  }
}

/**
 * A release whose interface the adapter does not fit must not be accused of crashing.
 * @param {() => unknown} runSimplestParser
 */
function checkInstallation(runSimplestParser) {
  try {
    runSimplestParser();
  } catch (error) {
    console.error(`even the simplest parser fails, so the adapter may not fit this release: ${error}`);
    process.exit(1);
  }
}

/** Node's readline would also end a line at U+2028, which a JSON string may hold. */
async function* requestLines() {
  let unfinished = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = String(chunk).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    yield* lines;
  }
  if (unfinished) yield unfinished;
}

/**
 * Passes each request to the handler for its op, until standard input ends.
 * @param {Record<string, Handler>} handlers
 */
async function serveRequests(handlers) {
  console.log = console.error; // standard output is for replies
  for await (const line of requestLines()) {
    const request = JSON.parse(line);
    const reply = await guarded(handlers[request.op], request);
    process.stdout.write((typeof reply === "string" ? reply : JSON.stringify(reply)) + "\n");
  }
}

module.exports = { Verdict, checkInstallation, serveRequests };
