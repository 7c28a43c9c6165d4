import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeXml } from '../resources/decode.js';
import { MAX_TEXT_BYTES, Resource } from '../resources/resource.js';
import { buildElementTree } from './element-tree.js';
import { readProlog } from './prolog.js';
import { escapeXml } from './schemas.js';
import { invalidDocument, SourceText } from './source-text.js';

/** Holds any number of documents, so that one JVM checks them all. */
export const BATCH_ELEMENT = 'batch';

/**
 * Xerces fetches whatever a schema names. So it gets copies in `folder`, which name no DTD, and no schema but each
 * other. Gives the path of the schema that imports them all.
 */
export function stageSchemas(urls: ReadonlyMap<string, URL>, folder: string): string {
  const copies = new Map<string, string>();
  const copyOf = (url: URL): string => {
    if (!copies.has(url.href)) copies.set(url.href, `${copies.size}.xsd`);
    return copies.get(url.href)!;
  };
  const imports = [...urls].map(
    ([namespace, url]) => `<import namespace="${escapeXml(namespace)}" schemaLocation="${copyOf(url)}"/>`,
  );
  // A map visits what is added to it on the way.
  for (const [url, name] of copies) writeFileSync(join(folder, name), selfContained(url, copyOf));

  const content = '<sequence><any minOccurs="0" maxOccurs="unbounded"/></sequence>';
  const batch = `<element name="${BATCH_ELEMENT}"><complexType>${content}</complexType></element>`;
  const path = join(folder, 'all.xsd');
  writeFileSync(
    path,
    `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join('')}${batch}</schema>`,
  );
  return path;
}

function selfContained(url: string, copyOf: (url: URL) => string): string {
  const resource = new Resource(fileURLToPath(url));
  const source = new SourceText(resource.path, decodeXml(resource.readBytes(MAX_TEXT_BYTES), resource.path));
  let { text } = source;
  for (const element of buildElementTree(source).children.toReversed()) {
    const reference = element.attributes.find(({ name }) => name === 'schemaLocation');
    if (!reference) continue;
    const { value, location } = reference;
    const target = URL.canParse(value, url) ? new URL(value, url) : undefined;
    const isLocal = target?.protocol === 'file:' && target.host === '';
    // An import can do without its location.
    if (!isLocal && element.name !== 'import')
      throw invalidDocument(`can't include "${value}": only local files are read, never fetched`, location);
    const start = source.offsetOf(location.line, location.column);
    const replacement = isLocal ? `schemaLocation="${copyOf(target)}"` : '';
    text = text.slice(0, start) + replacement + text.slice(start + location.length!);
  }
  const { end, entities } = readProlog(source);
  const declarations = [...entities].map(
    ([name, replacement]) => `<!ENTITY ${name} "${escapeXml(replacement).replaceAll('%', '&#37;')}">`,
  );
  return `<!DOCTYPE schema [${declarations.join('')}]>${text.slice(end)}`;
}
