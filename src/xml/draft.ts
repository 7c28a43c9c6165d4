// With hundreds of files, waiting for libxml2 leaves one core idle and then the other. So their trees are used at
// once, and the work is done again if one proves faulty.
import type { BeansError } from '../diagnostics/beans-error.js';
import type { XmlElement } from '../reader/element.js';
import { decodeXml } from '../resources/decode.js';
import { MAX_TEXT_BYTES, type Resource } from '../resources/resource.js';
import { buildElementTree } from './element-tree.js';
import { readProlog } from './prolog.js';
import type { SchemaCheck } from './schema-check.js';
import { outlineElsewhere, screen } from './screening.js';
import { SourceText } from './source-text.js';

/** A file as it reads if libxml2 has nothing against it. */
export interface Draft {
  readonly root: XmlElement;
  readonly faults: readonly BeansError[];
  readonly isConfirmed: Promise<boolean>;
}

/** Gives nothing if there is no second thread, or anything is amiss. Reading the file in the usual way tells what. */
export async function readDraft(resource: Resource, schemaCheck: SchemaCheck): Promise<Draft | undefined> {
  try {
    const source = new SourceText(
      resource.path,
      decodeXml(resource.readBytes(MAX_TEXT_BYTES), resource.path),
    );
    const outline = await outlineElsewhere(source.text.slice(readProlog(source).end));
    if (!outline) return undefined;
    const isConfirmed = screen(source.text);
    const root = buildElementTree(source, outline);
    const faults = schemaCheck.faultsOfScreened(root);
    return faults && { root, faults, isConfirmed };
  } catch {
    return undefined;
  }
}
