import { createRequire } from 'node:module';
import type { XMLMetaData } from 'fast-xml-parser';

/** One of these is set. Text is as it was written, with its entity references. */
export interface MarkupNode {
  readonly element?: readonly MarkupNode[];
  readonly text?: string;
  readonly cdata?: readonly [{ readonly text: string }];
  readonly comment?: readonly [{ readonly text: string }];
}

type Library = typeof import('fast-xml-parser');
let library: Library | undefined;

// The CommonJS build loads in half the time.
const fastXmlParser = () => (library ??= createRequire(import.meta.url)('fast-xml-parser') as Library);

/** Just past libxml2's own limit, so that one of the two can say where the nesting is too deep. */
const MAX_NESTED_TAGS = 2100;

const UNPARSED_SECTION = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)/gs;

/** The nesting of elements and text. For malformed markup this throws, or gives nonsense. */
export function parseMarkup(markup: string): readonly MarkupNode[] {
  const parser = new (fastXmlParser().XMLParser)({
    preserveOrder: true,
    captureMetaData: true,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    ignorePiTags: true,
    jPath: false,
    maxNestedTags: MAX_NESTED_TAGS,
    textNodeName: 'text',
    cdataPropName: 'cdata',
    commentPropName: 'comment',
    // Names and attributes are read from the start tag, since the parser gives no offsets for them
    // and refuses names such as "constructor".
    ignoreAttributes: true,
    transformTagName: (name) => (name.endsWith('/') ? 'element/' : 'element'),
  });
  // The parser drops text outside any element, which an entity's markup may have.
  const [wrapper] = parser.parse(`${WRAPPER}${withoutQuotesInInstructions(markup)}</w>`) as MarkupNode[];
  return wrapper?.element ?? [];
}

const WRAPPER = '<w>';

export function spanOf(element: MarkupNode): { start: number; end: number } {
  const key = fastXmlParser().XMLParser.getMetaDataSymbol() as symbol;
  const { startIndex = 0, endIndex = startIndex } = (element as Record<symbol, XMLMetaData>)[key]!;
  return { start: startIndex - WRAPPER.length, end: endIndex - WRAPPER.length };
}

/** The parser looks for the end of a quotation even in a processing instruction. */
function withoutQuotesInInstructions(markup: string): string {
  if (!markup.includes('<?')) return markup;
  return markup.replace(UNPARSED_SECTION, (section) =>
    section.startsWith('<?') ? section.replace(/["']/g, ' ') : section,
  );
}
