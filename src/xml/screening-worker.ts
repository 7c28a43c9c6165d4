// The thread behind `screen`: answers each text with whether it is flawless.
import { parentPort } from 'node:worker_threads';
import * as libxml from 'libxml2-wasm';
import type { XmlDocument } from 'libxml2-wasm';
import { MOST_CHECKED_WHOLE } from './limits.js';
import { Schemas } from './schemas.js';
import { parseWithLibxml } from './well-formedness.js';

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
