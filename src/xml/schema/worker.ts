// The thread behind `passesInThread`. It checks one text, and ends.
import { parentPort, workerData } from 'node:worker_threads';
import * as libxml from 'libxml2-wasm';
import { MOST_CHECKED_WHOLE } from '../limits.js';
import { Schemas } from './schemas.js';
import { parseWithLibxml } from '../well-formedness.js';

const schemas = new Schemas([]);
const document = parseWithLibxml(libxml, workerData as string);
if (Number(document.eval('count(/*/*)')) <= MOST_CHECKED_WHOLE) {
  // This throws if the document is not valid.
  schemas.compiledFor(libxml, new Set(schemas.urls.keys())).validator.validate(document);
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a port is no window
  parentPort!.postMessage('valid');
}
