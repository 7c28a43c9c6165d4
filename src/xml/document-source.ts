import { fileURLToPath } from 'node:url';
import type { XmlDocument } from 'libxml2-wasm';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import type { DocumentSource, XmlElement } from '../reader/element.js';
import { importFrom, isSandboxed } from '../resources/node-loader.js';
import { buildElementTree } from './element-tree.js';
import { type Outline, outlineOf } from './outline.js';
import { SchemaCheck } from './schema/check.js';
import type { UserSchema } from './schema/schemas.js';
import { invalidDocument, readSourceText, type SourceText } from './source-text.js';
import { checkWellFormed, type Libxml } from './well-formedness.js';

export interface DocumentSourceOptions {
  /** XSDs for the user's own namespaces. */
  schemas?: readonly UserSchema[] | undefined;
  /** Takes each well-formed tree, for another engine to check against the schemas in libxml2's place. */
  checkElsewhere?: ((beans: XmlElement) => void) | undefined;
  /** Only for files that are checked against our own schemas alone. */
  checkedFiles?: CheckedFiles | undefined;
}

/** The files that are known to have no faults. */
export interface CheckedFiles {
  /** Nothing unless this very text has been added. */
  outlineOf(source: SourceText): Outline | undefined;
  add(source: SourceText, outline: Outline): void;
}

/**
 * Reads XML files and checks them against the schemas. What is wrong in a file goes to `report`. A file that can't be
 * read is thrown as `missing-resource`, for the caller to say who asked for it.
 */
export function createDocumentSource({
  schemas = [],
  checkElsewhere,
  checkedFiles,
}: DocumentSourceOptions = {}): DocumentSource {
  let schemaCheck: SchemaCheck | undefined;
  return async (resource, report) => {
    // An <import> may stand deep in its file, and building this one's tree needs the stack to itself.
    await Promise.resolve();
    schemaCheck ??= new SchemaCheck(schemas, checkElsewhere);
    let root: XmlElement | undefined;
    let faults: BeansError[];
    let parsed: XmlDocument | undefined;
    try {
      const source = readSourceText(resource);
      const known = checkedFiles?.outlineOf(source);
      if (known) return buildElementTree(source, () => known);
      let outline: Outline = [];
      const built = tryToBuild(source, (markup) => (outline = outlineOf(markup)));
      const libxml = await importLibxml();
      ({ root, parsed } = confirmWellFormed(built, source, libxml));
      faults = schemaCheck.faultsOf(root, libxml, parsed);
      if (faults.length === 0) checkedFiles?.add(source, outline);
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

/** A failure waits for libxml2's verdict, as it may be the mere echo of malformed markup further up. */
function tryToBuild(source: SourceText, findOutline = outlineOf): XmlElement | Error {
  try {
    return buildElementTree(source, findOutline);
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
