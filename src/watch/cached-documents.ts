import type { DocumentSource, XmlElement } from '../reader/element.js';
import { MAX_TEXT_BYTES } from '../resources/resource.js';

/** Parses and checks a file again only if its bytes have changed. */
export function cachedDocuments(parse: DocumentSource): DocumentSource {
  const known = new Map<string, { bytes: Uint8Array; root: XmlElement }>();
  return async (resource, report) => {
    const bytes = resource.readBytes(MAX_TEXT_BYTES);
    const earlier = known.get(resource.path);
    if (earlier && Buffer.compare(earlier.bytes, bytes) === 0) return earlier.root;
    const root = await parse(resource, report);
    // The file may have been saved again between the two readings.
    const isCurrent = Buffer.compare(bytes, resource.readBytes(MAX_TEXT_BYTES)) === 0;
    if (root && isCurrent) known.set(resource.path, { bytes, root });
    return root;
  };
}
