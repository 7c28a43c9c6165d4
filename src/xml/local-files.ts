// libxml2 can open only what a provider hands it. Providers are global, so ours serves only while it is asked to.
import { fileURLToPath } from 'node:url';
import { BeansError } from '../diagnostics/beans-error.js';
import { decodeXml } from '../resources/decode.js';
import { nodeFileSystem } from '../resources/file-system.js';
import { MAX_TEXT_BYTES } from '../resources/resource.js';
import { readProlog } from './prolog.js';
import { SourceText } from './source-text.js';
import type { Libxml } from './well-formedness.js';

let isRegistered = false;
/** Set while the provider serves. */
let refusals: BeansError[] | undefined;

/** Lets libxml2 read local XML files during `work`. If one is refused, that is what is thrown. */
export function withLocalFiles<Result>(libxml: Libxml, work: () => Result): Result {
  isRegistered ||= libxml.xmlRegisterInputProvider({
    match: (url) => refusals !== undefined && url.startsWith('file:'),
    open: (url) => open(url, libxml),
    read: libxml.readBuffer,
    close(descriptor) {
      libxml.closeBuffer(descriptor);
      return true;
    },
  });
  const refused: BeansError[] = (refusals = []);
  let result: Result;
  try {
    result = work();
  } catch (error) {
    throw refused[0] ?? error;
  } finally {
    refusals = undefined;
  }
  // libxml2 passes over an import that it can't open.
  if (refused[0]) throw refused[0];
  return result;
}

function open(url: string, libxml: Libxml): number | undefined {
  try {
    const path = fileURLToPath(url);
    const bytes = nodeFileSystem.read(path, MAX_TEXT_BYTES);
    // libxml2 would ask us for the file behind an external entity as it does for a schema.
    readProlog(new SourceText(path, decodeXml(bytes, path)), { allowsDefaults: true });
    return libxml.openBuffer(bytes);
  } catch (error) {
    if (error instanceof BeansError) refusals?.push(error);
    // An exception must not unwind libxml2, which reports a missing file itself.
    return undefined;
  }
}
