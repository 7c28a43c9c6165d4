// The thread behind `screen` and `outlineElsewhere`.
import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import type { XmlDocument, XsdValidator } from 'libxml2-wasm';
import { MOST_CHECKED_WHOLE } from './limits.js';
import { outlineOf } from './markup.js';
import { Schemas } from './schemas.js';
import type { Answer, Job } from './screening.js';
import { type Libxml, parseWithLibxml } from './well-formedness.js';

interface Checker {
  readonly libxml: Libxml;
  readonly validator: XsdValidator;
}

async function loadChecker(): Promise<Checker> {
  const libxml = await import('libxml2-wasm');
  const schemas = new Schemas([]);
  return { libxml, validator: schemas.validatorFor(libxml, new Set(schemas.urls.keys())) };
}

function isFlawless(text: string, { libxml, validator }: Checker): boolean {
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

function tryToOutline(markup: string): Answer {
  try {
    return Int32Array.from(outlineOf(markup));
  } catch {
    // The main thread will meet the same fault, and say where it is.
    return undefined;
  }
}

// Outlines are waited for, so libxml2 is loaded only when its turn comes.
let checker: Checker | undefined;
for await (const [jobs] of on(parentPort!, 'message') as AsyncIterable<[Job[]]>) {
  if (jobs.some(({ kind }) => kind === 'screen')) checker ??= await loadChecker();
  const answers = jobs.map(({ kind, text }) =>
    kind === 'screen' ? isFlawless(text, checker!) : tryToOutline(text),
  );
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- a port is no window
  parentPort!.postMessage(answers);
}
