// Runs board.py in MicroPython: node board.mjs PACKAGE_FOLDER DIALECT
import { readFileSync, readSync, writeSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [folder, dialect] = process.argv.slice(2);
const { loadMicroPython } = await import(pathToFileURL(`${folder}/micropython.mjs`));
const python = await loadMicroPython();
const buffer = Buffer.alloc(1024);

/**
 * @param {string} question
 * @returns {string}
 */
function ask(question) {
  writeSync(1, `${question}\n`);
  const length = readSync(0, buffer);
  if (length === 0) {
    process.exit(0);
  }
  return buffer.toString("latin1", 0, length);
}

python.registerJsModule("tester", { ask, dialect, source: readFileSync("far/bridge.py", "utf8") });
python.runPython(readFileSync("testdata/board.py", "utf8"));
