import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { XmlDocument, XsdValidator } from 'libxml2-wasm';
import { getOrCompute } from '../../collections/maps.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { BEANS_NAMESPACE, X_NAMESPACE } from '../../reader/element.js';
import { decodeXml } from '../../resources/decode.js';
import { nodeFileSystem } from '../../resources/file-system.js';
import { MAX_TEXT_BYTES, Resource } from '../../resources/resource.js';
import { ResourceLoader } from '../../resources/resource-loader.js';
import { readProlog } from '../entities.js';
import { invalidDocument, SourceText } from '../source-text.js';
import { type Libxml, parseWithLibxml } from '../well-formedness.js';
import { escapeXml } from './serialize.js';

/** The XSD of a namespace of the user's own. */
export interface UserSchema {
  readonly namespace: string;
  /** A path or a `file:` URL. Without one the namespace isn't checked, even if we have a schema for it. */
  readonly schema?: string | URL | undefined;
}

/** A validator refers to the document that it was compiled from, which must live as long. */
export interface Compiled {
  readonly validator: XsdValidator;
  readonly document: XmlDocument;
}

/** Finds the file behind the URL of a schema. */
export interface SchemaFiles {
  resourceAt(url: string): Resource | undefined;
}

export const LOCAL_SCHEMAS: SchemaFiles = {
  resourceAt: (url) => localSchemaAt(url, url) && new Resource(fileURLToPath(url)),
};

// Ours never change, so they are compiled once in a process.
let ownSchemas: [namespace: string, url: URL][] | undefined;
const compiledOwn = new Map<string, Compiled>();

/** The schemas that documents are checked against. */
export class Schemas {
  /** By namespace. Ours come first, so that a user's import of one of them needs no location. */
  readonly urls = new Map<string, URL>();
  readonly #userNamespaces: ReadonlySet<string>;
  #compiledAll: Compiled | undefined;

  constructor(userSchemas: readonly UserSchema[]) {
    for (const [namespace, url] of (ownSchemas ??= findOwnSchemas())) this.urls.set(namespace, url);
    for (const { namespace, schema } of userSchemas) {
      if (schema) this.urls.set(namespace, new ResourceLoader().getEntryResources(schema)[0]!.url);
      else this.urls.delete(namespace);
    }
    this.#userNamespaces = new Set(
      userSchemas.flatMap(({ namespace, schema }) => (schema ? [namespace] : [])),
    );
  }

  #includesUsers(namespaces: ReadonlySet<string>): boolean {
    return [...this.#userNamespaces].some((namespace) => namespaces.has(namespace));
  }

  compiledFor(libxml: Libxml, namespaces: ReadonlySet<string>): Compiled {
    // A user's schema may build on any of the others.
    if (this.#includesUsers(namespaces)) {
      return (this.#compiledAll ??= compile(libxml, [...this.urls]));
    }
    const needed = [...this.urls].filter(([name]) => name === BEANS_NAMESPACE || namespaces.has(name));
    const key = needed.map(([, url]) => url.href).join(' ');
    return getOrCompute(compiledOwn, key, () => compile(libxml, needed));
  }
}

/** Each file in schemas/ is named for the last part of its namespace. The others import the first. */
function findOwnSchemas(): [namespace: string, url: URL][] {
  const folder = schemaFolder();
  const files = readdirSync(folder).filter((file) => file.endsWith('.xsd'));
  return [...new Set(['beans.xsd', ...files])].map((file) => {
    const name = file.slice(0, -'.xsd'.length);
    return [name === 'x' ? X_NAMESPACE : BEANS_NAMESPACE.replace(/beans$/, name), new URL(file, folder)];
  });
}

/** This module runs from a chunk in dist/, or from src/xml/schema/. */
function schemaFolder(): URL {
  const besideDist = new URL('../schemas/', import.meta.url);
  const isBundled = nodeFileSystem.exists(fileURLToPath(new URL('beans.xsd', besideDist)));
  return isBundled ? besideDist : new URL('../../../schemas/', import.meta.url);
}

export function compile(libxml: Libxml, schemas: readonly [string, URL][], files = LOCAL_SCHEMAS): Compiled {
  const imports = schemas.map(
    ([namespace, url]) =>
      `<import namespace="${escapeXml(namespace)}" schemaLocation="${escapeXml(url.href)}"/>`,
  );
  const document = parseWithLibxml(
    libxml,
    `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join('')}</schema>`,
  );
  try {
    return { validator: withFiles(libxml, files, () => libxml.XsdValidator.fromDoc(document)), document };
  } catch (cause) {
    document.dispose();
    if (!(cause instanceof libxml.XmlValidateError)) throw cause;
    const { message = cause.message, file, line = 1 } = cause.details.find(({ level }) => level > 1) ?? {};
    const location = file?.startsWith('file:') ? { file: fileURLToPath(file), line, column: 1 } : undefined;
    throw new BeansError('invalid-document', `a schema is faulty: ${message.trim()}`, { location, cause });
  }
}

let isProviderRegistered = false;
/** Set while the provider serves. */
let serving: { readonly files: SchemaFiles; readonly refused: BeansError[] } | undefined;

/**
 * Lets libxml2 read the schemas of `files` during `work`. If one is refused, that is what is thrown. libxml2 opens only what
 * a provider hands it, and providers are global, so ours serves only meanwhile.
 */
function withFiles<Result>(libxml: Libxml, files: SchemaFiles, work: () => Result): Result {
  isProviderRegistered ||= libxml.xmlRegisterInputProvider({
    match: () => serving !== undefined,
    open: (url) => openSchema(url, libxml),
    read: libxml.readBuffer,
    close(descriptor) {
      libxml.closeBuffer(descriptor);
      return true;
    },
  });
  const refused: BeansError[] = [];
  serving = { files, refused };
  let result: Result;
  try {
    result = work();
  } catch (error) {
    throw refused[0] ?? error;
  } finally {
    serving = undefined;
  }
  // libxml2 passes over an import that it can't open.
  if (refused[0]) throw refused[0];
  return result;
}

function openSchema(url: string, libxml: Libxml): number | undefined {
  try {
    const resource = serving?.files.resourceAt(url);
    if (!resource) return undefined;
    const { path } = resource;
    const bytes = resource.readBytes(MAX_TEXT_BYTES);
    // libxml2 would ask us for the file behind an external entity as it does for a schema.
    readProlog(new SourceText(path, decodeXml(bytes, path)), { allowsDefaults: true });
    return libxml.openBuffer(bytes);
  } catch (error) {
    if (error instanceof BeansError && error.code !== 'missing-resource') serving?.refused.push(error);
    // An exception must not unwind libxml2, which reports a missing file itself.
    return undefined;
  }
}

/** Where a `schemaLocation` leads from the schema at `base`, if that is a local file. */
export function localSchemaAt(schemaLocation: string, base: string): URL | undefined {
  const target = URL.canParse(schemaLocation, base) ? new URL(schemaLocation, base) : undefined;
  return target?.protocol === 'file:' && target.host === '' ? target : undefined;
}

export function remoteInclude(schemaLocation: string, location: SourceLocation): BeansError {
  return invalidDocument(
    `can't include "${schemaLocation}": only local files are read, never fetched`,
    location,
  );
}
