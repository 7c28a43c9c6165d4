// fast-xml-parser finds the elements. Their names, attributes and text are then read from the source.
import { createRequire } from 'node:module';
import type { XMLMetaData, XMLParser } from 'fast-xml-parser';

interface MarkupNode {
  /** The nodes inside. Absent for a CDATA section. */
  readonly element?: readonly MarkupNode[];
}

/** Two offsets for each element, in the file's order: that of its `<`, and the one after its last `>`. */
export type Outline = readonly number[];

/** In the place of an element's second offset. */
export const NEVER_CLOSED = -1;

/** Just past libxml2's own limit, so that one of the two can say where the nesting is too deep. */
const MAX_NESTED_TAGS = 2100;

export const UNPARSED_SECTION = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)/gs;

let parser: XMLParser | undefined;
let spanKey: symbol;

/** For malformed markup this throws, or gives nonsense. */
export function outlineOf(markup: string): Outline {
  if (!markup.includes('<')) return [];
  parser ??= createParser();
  const outline: number[] = [];
  addOffsets(parser.parse(withoutQuotesInInstructions(markup)) as MarkupNode[], outline);
  return outline;
}

function addOffsets(nodes: readonly MarkupNode[], outline: number[]): void {
  for (const node of nodes) {
    if (!node.element) continue;
    const { startIndex, endIndex = NEVER_CLOSED } = (node as Record<symbol, XMLMetaData>)[spanKey]!;
    outline.push(startIndex!, endIndex);
    if (node.element.length > 0) addOffsets(node.element, outline);
  }
}

function createParser(): XMLParser {
  // The CommonJS build loads in half the time.
  const library = createRequire(import.meta.url)('fast-xml-parser') as typeof import('fast-xml-parser');
  spanKey = library.XMLParser.getMetaDataSymbol() as symbol;
  const ignore = () => {};
  return new library.XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignorePiTags: true,
    jPath: false,
    maxNestedTags: MAX_NESTED_TAGS,
    // The parser gives no offsets for attributes and text, and refuses names such as "constructor".
    ignoreAttributes: true,
    tagValueProcessor: () => '',
    transformTagName: (name) => (name.endsWith('/') ? 'element/' : 'element'),
    processEntities: false,
    // Else it sets up a decoder for each file, to no purpose.
    entityDecoder: {
      reset: ignore,
      setXmlVersion: ignore,
      setExternalEntities: ignore,
      addInputEntities: ignore,
      decode: (text) => text,
    },
  });
}

/** The parser looks for the end of a quotation even in a processing instruction. */
function withoutQuotesInInstructions(markup: string): string {
  if (!markup.includes('<?')) return markup;
  return markup.replace(UNPARSED_SECTION, (section) =>
    section.startsWith('<?') ? section.replace(/["']/g, ' ') : section,
  );
}
