import type { XmlDocument } from 'libxml2-wasm';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import type { DocumentSource, XmlElement } from '../reader/element.js';
import { decodeXml } from '../resources/decode.js';
import { MAX_TEXT_BYTES } from '../resources/resource.js';
import { buildElementTree } from './element-tree.js';
import { SchemaCheck } from './schema-check.js';
import type { UserSchema } from './schemas.js';
import { screen } from './screening.js';
import { invalidDocument, SourceText } from './source-text.js';
import { checkWellFormed, type Libxml } from './well-formedness.js';

export interface DocumentSourceOptions {
  /** XSDs for the user's own namespaces. */
  schemas?: readonly UserSchema[] | undefined;
  /** Takes each well-formed tree, for another engine to check against the schemas in libxml2's place. */
  checkElsewhere?: ((beans: XmlElement) => void) | undefined;
  /** It will be asked again and again, so libxml2 is best loaded here, once, and kept. */
  isLongLived?: boolean | undefined;
}

let loadingLibxml: Promise<Libxml> | undefined;

/**
 * Reads XML files and checks them against the schemas. What is wrong in a file goes to `report`. A file that can't be
 * read is thrown as `missing-resource`, for the caller to say who asked for it.
 */
export function createDocumentSource({
  schemas = [],
  checkElsewhere,
  isLongLived,
}: DocumentSourceOptions = {}): DocumentSource {
  let schemaCheck: SchemaCheck | undefined;

  return async (resource, report) => {
    // An <import> may stand deep in its file, and building this one's tree needs the stack to itself.
    await Promise.resolve();
    schemaCheck ??= new SchemaCheck(schemas, checkElsewhere);
    let parsed: XmlDocument | undefined;
    let root: XmlElement | undefined;
    let faults: BeansError[] | undefined;
    try {
      const source = new SourceText(
        resource.path,
        decodeXml(resource.readBytes(MAX_TEXT_BYTES), resource.path),
      );
      // What the other thread saves above all is the loading of libxml2.
      const screening = !loadingLibxml && !checkElsewhere && !isLongLived && screen(source.text);
      const built = tryToBuild(source);
      if (!(built instanceof Error) && (await screening)) {
        root = built;
        faults = schemaCheck.faultsOfScreened(root);
      }
      if (!faults) {
        const libxml = await (loadingLibxml ??= import('libxml2-wasm'));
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
