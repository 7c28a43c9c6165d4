import { replaceCharacterReferences } from './entities.js';
import { invalidDocument, type SourceText } from './source-text.js';

export interface Prolog {
  /** The offset of the root element. */
  readonly end: number;
  /** The replacement text of each entity that the DOCTYPE declares. */
  readonly entities: ReadonlyMap<string, string>;
}

// Between `[` and `]`, a DOCTYPE holds further declarations, so it is read as several tokens.
const TOKEN = /\s+|<!--.*?-->|<\?.*?\?>|<![A-Z](?:[^"'>[]|"[^"]*"|'[^']*')*[>[]|%[^\s;]+;|\]\s*>/sy;
const ENTITY =
  /^<!ENTITY\s+(?<parameter>%\s+)?(?<name>\S+)\s+(?:"(?<double>[^"]*)"|'(?<single>[^']*)'|SYSTEM|PUBLIC)/;

/**
 * Reads what precedes the root element, and refuses whatever would bring in text from elsewhere. Attribute defaults
 * are refused because our trees would lack them, which doesn't matter in a file that only libxml2 reads.
 */
export function readProlog(source: SourceText, { allowsDefaults = false } = {}): Prolog {
  const { text } = source;
  if (!/\S/.test(text)) throw invalidDocument('the file is empty', source.locate(0, 1));
  const entities = new Map<string, string>();
  let end = 0;
  for (;;) {
    TOKEN.lastIndex = end;
    const token = TOKEN.exec(text)?.[0];
    if (token === undefined) return { end, entities };
    if (!allowsDefaults || !token.startsWith('<!ATTLIST')) refuseUnsupported(token, end, source);
    const { parameter, name, double, single } = ENTITY.exec(token)?.groups ?? {};
    // The first declaration of a name is the one that counts.
    if (name !== undefined && parameter === undefined && !entities.has(name)) {
      entities.set(name, replaceCharacterReferences(double ?? single ?? ''));
    }
    end += token.length;
  }
}

function refuseUnsupported(token: string, offset: number, source: SourceText): void {
  const refuse = (summary: string, hint: string) => {
    throw invalidDocument(summary, source.locate(offset, token.length), hint);
  };
  if (offset > 0 && /^<\?xml\s/.test(token)) {
    const before = source.text.slice(0, offset);
    const blank = before.includes('\n') ? 'a blank line' : 'white space';
    const obstacle = before.trim() === '' ? blank : 'other content';
    refuse(
      `${obstacle} comes before the XML declaration`,
      '<?xml ...?> must be the very first thing in the file',
    );
  }
  const entity = ENTITY.exec(token)?.groups;
  if (entity && entity.double === undefined && entity.single === undefined) {
    refuse(
      `the external entity "${entity.name}" is refused`,
      'use <import resource="..."/> to include a file',
    );
  }
  if (token.startsWith('%')) {
    refuse(`the parameter entity ${token} is not supported`, 'write its declarations in its place');
  }
  if (token.startsWith('<!ATTLIST') && /["']/.test(token)) {
    refuse('attribute defaults in a DOCTYPE are not supported', 'write the attribute on each element');
  }
}
