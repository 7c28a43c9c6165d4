// The thread behind `screen`: answers each text with whether it is flawless.
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import * as libxml from 'libxml2-wasm';
import type { XmlDocument } from 'libxml2-wasm';
import { MOST_CHECKED_WHOLE } from './limits.js';
import { Schemas } from './schemas.js';
import type { ThreadOptions } from './screening.js';
import { parseWithLibxml } from './well-formedness.js';

/** This gives it a third of a shared core, about its share of the work. */
const NICENESS = 5;

// On Linux a priority is one thread's. Elsewhere it is the whole process's.
if ((workerData as ThreadOptions).isAhead && process.platform === 'linux') {
  try {
    setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it, which only costs a little time.
  }
}

const schemas = new Schemas([]);
const validator = schemas.validatorFor(libxml, new Set(schemas.urls.keys()));

function isFlawless(text: string): boolean {
  let document: XmlDocument | undefined;
  try {
    document = parseWithLibxml(libxml, text);
    const mayBeHuge = text.length > MOST_CHECKED_WHOLE;
    if (mayBeHuge && Number(document.eval('count(/*/*)')) > MOST_CHECKED_WHOLE) return false;
    validator.validate(document);
    return true;
  } catch (error) {
    if (error instanceof libxml.XmlLibError) return false;
    throw error;
  } finally {
    document?.dispose();
  }
}

// oxlint-disable-next-line unicorn/require-post-message-target-origin -- a port is no window
parentPort!.on('message', (texts: string[]) => parentPort!.postMessage(texts.map(isFlawless)));
