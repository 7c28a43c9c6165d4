import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BeansError } from '../diagnostics/beans-error.js';
import type { XmlAttribute, XmlElement } from '../reader/element.js';
import { Schemas, type UserSchema } from './schemas.js';
import { serialize } from './serialize.js';
import { invalidDocument } from './source-text.js';
import { type Complaint, findXerces } from './xerces-process.js';
import { BATCH_ELEMENT, stageSchemas } from './xerces-schemas.js';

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
