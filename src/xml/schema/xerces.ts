import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { getOrCompute } from '../../collections/maps.js';
import { BeansError, messageOf } from '../../diagnostics/beans-error.js';
import type { XmlAttribute, XmlElement } from '../../reader/element.js';
import { Resource } from '../../resources/resource.js';
import { buildElementTree } from '../element-tree.js';
import { readProlog } from '../entities.js';
import { invalidDocument, readSourceText } from '../source-text.js';
import { localSchemaAt, remoteInclude, Schemas, type UserSchema } from './schemas.js';
import { escapeXml, serialize } from './serialize.js';

/** These only say whose value the complaint before them was about. */
const NAMES_THE_OWNER = /^cvc-(attribute\.3|type\.3\.1\.3):/;

/** The prefixes that the serializer made up, and the namespace that nearly every name has. */
const CLUTTER = /(?<=ttribute ')a\d+:|"http:\/\/www\.springframework\.org\/schema\/beans":/g;

/**
 * Asks Xerces, the parser that Spring uses, about trees that we have read. They are written out anew, so it sees no
 * DOCTYPE, entity or schema location. A JVM is slow to start, so it is asked at the end, about all of them at once.
 */
export async function xercesFaults(
  roots: readonly XmlElement[],
  userSchemas: readonly UserSchema[],
): Promise<BeansError[]> {
  const run = await findXerces();
  // A user's schema may have IDs, which need to be unique only within a file.
  const own = new Set(userSchemas.map(({ namespace }) => namespace));
  const loners = new Set(roots.filter((root) => tagsOf([root]).some(({ namespace }) => own.has(namespace))));
  const batches = [roots.filter((root) => !loners.has(root)), ...[...loners].map((root) => [root])];

  const folder = mkdtempSync(join(tmpdir(), 'beanwire-xerces-'));
  try {
    const schema = stageSchemas(new Schemas(userSchemas).urls, folder);
    const file = join(folder, 'batch.xml');
    const faults: BeansError[][] = [];
    for (const batch of batches) {
      writeFileSync(file, oneTagPerLine(batch));
      faults.push(placeComplaints(await run(file, schema), batch));
    }
    return faults.flat();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Xerces gives the line on which a tag ends. The serializer escapes every other ">" and line end. */
function oneTagPerLine(roots: readonly XmlElement[]): string {
  const documents = roots.map((root) => serialize(root, ({ children }) => children));
  return `<${BATCH_ELEMENT}>${documents.join('').replaceAll('>', '\n>')}</${BATCH_ELEMENT}>`;
}

const LINE_OF_FIRST_TAG = 2;

/** The element of each start tag and end tag, in the order of writing. */
function tagsOf(elements: readonly XmlElement[], tags: XmlElement[] = []): XmlElement[] {
  for (const element of elements) {
    tags.push(element);
    tagsOf(element.children, tags).push(element);
  }
  return tags;
}

function placeComplaints(complaints: readonly Complaint[], batch: readonly XmlElement[]): BeansError[] {
  const tags = tagsOf(batch);
  return complaints.flatMap(({ message, line }, index) => {
    const next = complaints[index + 1];
    if (next?.line === line && NAMES_THE_OWNER.test(next.message)) return [];
    const detail = NAMES_THE_OWNER.test(message) ? complaints[index - 1]?.message : undefined;
    // A dangling IDREF shows only at the very end.
    const element = tags[line - LINE_OF_FIRST_TAG] ?? batch[0]!;
    const { location } = attributeIn(message, element) ?? element;
    const summary = detail ? `${message} ${detail}` : message;
    return invalidDocument(summary.replace(CLUTTER, ''), location);
  });
}

function attributeIn(message: string, { attributes }: XmlElement): XmlAttribute | undefined {
  const [, position, name] = /ttribute '(?:a(\d+):|xml:)?([^']+)' (?:on element|is not)/.exec(message) ?? [];
  // The serializer names a prefix after its attribute's position.
  if (position !== undefined) return attributes[Number(position)];
  const named = attributes.filter((attribute) => attribute.name === name);
  return named.find(({ namespace }) => namespace === '') ?? named[0];
}

const PACKAGE = 'xsd-schema-validator';
const INSTALL_JAVA = 'install a JDK (such as default-jdk-headless), and put it on PATH or set JAVA_HOME';

const JAVA_OPTIONS = [
  // The messages are parsed, so their language and encoding must not follow the machine's.
  '-Duser.language=en',
  '-Dfile.encoding=UTF-8',
  '-Dstderr.encoding=UTF-8',
  '-Djavax.xml.accessExternalDTD=',
  '-Djavax.xml.accessExternalSchema=file',
  // Our own limit on nesting applies instead.
  '-Djdk.xml.maxElementDepth=0',
];

const COMPLAINT = /^\[error\] (.*?) \((\d+):\d+\)\r?$/gms;

interface Complaint {
  readonly message: string;
  readonly line: number;
}

/** Checks one file against one schema, in a JVM of its own. */
type RunXerces = (file: string, schema: string) => Promise<Complaint[]>;

/**
 * We start the package's Java class ourselves. Its `validateXML` drops every piece of output that doesn't begin with
 * a message, and answers before the pipe is drained, so long reports lose faults.
 */
async function findXerces(): Promise<RunXerces> {
  const { folder, setup } = loadPackage();
  await setup().catch((cause: unknown) => {
    throw unavailable(`could not set up ${PACKAGE}: ${messageOf(cause)}`, INSTALL_JAVA);
  });
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
  return async (file, schema) => {
    const args = ['-classpath', folder, 'support.XMLValidator', `-file=${file}`, `-schema=${schema}`];
    try {
      await promisify(execFile)(java, [...JAVA_OPTIONS, ...args], { maxBuffer: Infinity });
      return [];
    } catch (error) {
      return complaintsIn(error as Failure, java);
    }
  };
}

/** Never from the working folder, which may hold a project that we examine and mustn't run. */
function loadPackage(): { folder: string; setup: () => Promise<void> } {
  const require = createRequire(import.meta.url);
  try {
    return { folder: dirname(require.resolve(`${PACKAGE}/package.json`)), setup: require(PACKAGE).setup };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    const hint = `install a JDK, then run "npm install --save-dev ${PACKAGE}" where beanwire is installed`;
    throw unavailable(`needs the package ${PACKAGE}`, hint);
  }
}

type Failure = NodeJS.ErrnoException & { stdout?: string; stderr?: string };

function complaintsIn({ code, message, stdout = '', stderr = '' }: Failure, java: string): Complaint[] {
  if (code === 'ENOENT') throw unavailable(`needs Java, and can't find "${java}"`, INSTALL_JAVA);
  const found = [...stderr.matchAll(COMPLAINT)].map(([, text, line]) => ({
    message: text!,
    line: Number(line),
  }));
  if (stdout.includes('result=WITH_ERRORS') && found.length > 0) return found;
  const ranAtAll = stdout.includes('result=');
  throw unavailable(`gave no verdict: ${stderr.trim() || message}`, ranAtAll ? undefined : INSTALL_JAVA);
}

function unavailable(what: string, hint: string | undefined): BeansError {
  return new BeansError('invalid-option', `the xerces engine ${what}`, { hint });
}

/** Holds any number of documents, so that one JVM checks them all. */
const BATCH_ELEMENT = 'batch';

/**
 * Xerces fetches whatever a schema names. So it gets copies in `folder`, which name no DTD, and no schema but each
 * other. Gives the path of the schema that imports them all.
 */
function stageSchemas(urls: ReadonlyMap<string, URL>, folder: string): string {
  const copies = new Map<string, string>();
  const copyOf = (url: URL): string => {
    return getOrCompute(copies, url.href, () => `${copies.size}.xsd`);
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
  const source = readSourceText(resource);
  let { text } = source;
  for (const element of buildElementTree(source).children.toReversed()) {
    const reference = element.attributes.find(({ name }) => name === 'schemaLocation');
    if (!reference) continue;
    const { value, location } = reference;
    const target = localSchemaAt(value, url);
    // An import can do without its location.
    if (!target && element.name !== 'import') throw remoteInclude(value, location);
    const start = source.offsetOf(location.line, location.column);
    const replacement = target ? `schemaLocation="${copyOf(target)}"` : '';
    text = text.slice(0, start) + replacement + text.slice(start + location.length!);
  }
  const { end, entities } = readProlog(source);
  const declarations = [...entities].map(
    ([name, replacement]) => `<!ENTITY ${name} "${escapeXml(replacement).replaceAll('%', '&#37;')}">`,
  );
  return `<!DOCTYPE schema [${declarations.join('')}]>${text.slice(end)}`;
}
