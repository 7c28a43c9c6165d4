import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { XmlDocument } from 'libxml2-wasm';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import type { DocumentSource, XmlElement } from '../reader/element.js';
import { importFrom, isSandboxed } from '../resources/node-loader.js';
import { buildElementTree } from './element-tree.js';
import { SchemaCheck } from './schema/check.js';
import type { UserSchema } from './schema/schemas.js';
import { invalidDocument, readSourceText, type SourceText } from './source-text.js';
import { checkWellFormed, type Libxml } from './well-formedness.js';

export interface DocumentSourceOptions {
  /** XSDs for the user's own namespaces. */
  schemas?: readonly UserSchema[] | undefined;
  /** Takes each well-formed tree, for another engine to check against the schemas in libxml2's place. */
  checkElsewhere?: ((beans: XmlElement) => void) | undefined;
}

/** For a smaller file, starting a thread costs more than it saves. */
const CHARACTERS_WORTH_A_THREAD = 1_000_000;

let isFirstFile = true;

/**
 * Reads XML files and checks them against the schemas. What is wrong in a file goes to `report`. A file that can't be
 * read is thrown as `missing-resource`, for the caller to say who asked for it.
 */
export function createDocumentSource({
  schemas = [],
  checkElsewhere,
}: DocumentSourceOptions = {}): DocumentSource {
  let schemaCheck: SchemaCheck | undefined;
  return async (resource, report) => {
    // An <import> may stand deep in its file, and building this one's tree needs the stack to itself.
    await Promise.resolve();
    schemaCheck ??= new SchemaCheck(schemas, checkElsewhere);
    let root: XmlElement | undefined;
    let faults: BeansError[] | undefined;
    let parsed: XmlDocument | undefined;
    try {
      const source = readSourceText(resource);
      // Much of what the thread saves is the loading of libxml2, which later files find done.
      const passes = isFirstFile && !checkElsewhere && passesInThread(source.text);
      isFirstFile = false;
      const built = tryToBuild(source);
      if (!(built instanceof Error) && (await passes)) {
        root = built;
        faults = schemaCheck.faultsOfPassed(root);
      }
      if (!faults) {
        const libxml = await importLibxml();
        ({ root, parsed } = confirmWellFormed(built, source, libxml));
        faults = schemaCheck.faultsOf(root, libxml, parsed);
      }
    } catch (error) {
      if (!(error instanceof BeansError) || error.code === 'missing-resource') throw error;
      faults = [error];
    } finally {
      parsed?.dispose();
    }
    for (const fault of faults) report(fault);
    return root;
  };
}

/** The tree of a file that no schema of ours applies to. Throws if it is malformed. */
export function parseXml(source: SourceText, libxml: Libxml): XmlElement {
  const { root, parsed } = confirmWellFormed(tryToBuild(source), source, libxml);
  parsed?.dispose();
  return root;
}

export function importLibxml(): Promise<typeof import('libxml2-wasm')> {
  if (!isSandboxed) return import('libxml2-wasm');
  return importFrom(fileURLToPath(import.meta.url), 'libxml2-wasm') as ReturnType<typeof importLibxml>;
}

/**
 * Has libxml2 check a large text against our own schemas while this thread builds the tree. After any outcome but
 * true, the caller does the check itself, which gives the messages.
 */
async function passesInThread(text: string): Promise<boolean> {
  if (text.length < CHARACTERS_WORTH_A_THREAD || availableParallelism() < 2) return false;
  try {
    // The file is absent if we run from source, or from a bundle of the user's.
    const file = new URL('./schema-worker.js', import.meta.url);
    if (!existsSync(file)) return false;
    // The application's preloads and loaders are no business of this thread's.
    const worker = new Worker(file, { workerData: text, execArgv: [], env: {} });
    return await new Promise((resolve) => {
      worker.on('message', () => resolve(true));
      worker.on('error', () => resolve(false));
      worker.on('exit', () => resolve(false));
    });
  } catch {
    // Node's permission model may forbid threads, and a CommonJS bundle has no `import.meta.url`.
    return false;
  }
}

/** A failure waits for libxml2's verdict, as it may be the mere echo of malformed markup further up. */
function tryToBuild(source: SourceText): XmlElement | Error {
  try {
    return buildElementTree(source);
  } catch (error) {
    if (error instanceof BeansError && error.code === 'limit-exceeded') throw error;
    return error as Error;
  }
}

function confirmWellFormed(built: XmlElement | Error, source: SourceText, libxml: Libxml) {
  const { parsed, fault } = checkWellFormed(libxml, source);
  if (!fault && !(built instanceof Error)) return { root: built, parsed };
  parsed?.dispose();
  // Where both object to the same line, our message is the more exact.
  if (built instanceof BeansError && built.location!.line <= (fault?.location!.line ?? Infinity)) throw built;
  throw fault ?? invalidDocument(`the XML can't be read: ${messageOf(built)}`, source.locate(0, 1));
}
