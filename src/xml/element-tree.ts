import type { XmlElement } from '../reader/element.js';
import { Entities, type Locate } from './entities.js';
import { MAX_ELEMENT_DEPTH, nestedTooDeeply } from './limits.js';
import { type MarkupNode, parseMarkup, spanOf } from './markup.js';
import { readProlog } from './prolog.js';
import { invalidDocument, type SourceText } from './source-text.js';
import { DOCUMENT_SCOPE, type Markup, readStartTag, type Scope } from './start-tag.js';

/** The element whose content is being read. */
interface Parent {
  readonly children: XmlElement[];
  readonly scope: Scope;
  readonly depth: number;
}

const NO_CHILDREN: readonly XmlElement[] = [];

/** Throws the faults that it can place exactly. The tree is to be trusted only if the text is well-formed. */
export function buildElementTree(source: SourceText): XmlElement {
  const prolog = readProlog(source);
  const text = source.text.slice(prolog.end);
  const locate: Locate = (offset, length) => source.locate(prolog.end + offset, length);
  if (!text.startsWith('<')) {
    throw invalidDocument('expected the root element, <beans>, here', locate(0, 1), 'is this an XML file?');
  }
  const document: Parent = { children: [], scope: DOCUMENT_SCOPE, depth: 0 };
  readContent(parseMarkup(text), { text, locate, entities: new Entities(prolog.entities) }, 0, document);
  return document.children[0]!;
}

/** Adds the elements to `parent`, and gives the text. */
function readContent(nodes: readonly MarkupNode[], markup: Markup, start: number, parent: Parent): string {
  let text = '';
  let offset = start;
  for (const node of nodes) {
    if (node.element) {
      const span = spanOf(node);
      parent.children.push(readElement(node.element, markup, span.start, parent));
      offset = span.end;
    } else if (node.text !== undefined) {
      text += node.text.includes('&') ? expandText(node.text, markup, offset, parent) : node.text;
      offset += node.text.length;
    } else if (node.cdata) {
      text += node.cdata[0].text;
      offset += node.cdata[0].text.length + '<![CDATA[]]>'.length;
    } else if (node.comment) {
      offset += node.comment[0].text.length + '<!---->'.length;
    }
  }
  return text;
}

function readElement(
  content: readonly MarkupNode[],
  markup: Markup,
  start: number,
  parent: Parent,
): XmlElement {
  const { namespace, name, attributes, location, scope, end } = readStartTag(markup, start, parent.scope);
  if (parent.depth >= MAX_ELEMENT_DEPTH) throw nestedTooDeeply(location);
  if (content.length === 0) return { namespace, name, attributes, children: NO_CHILDREN, text: '', location };
  const children: XmlElement[] = [];
  const text = readContent(content, markup, end, { children, scope, depth: parent.depth + 1 });
  // The copy has no spare room.
  return { namespace, name, attributes, children: children.slice(), text, location };
}

/** An entity may stand for elements as well as text. */
function expandText(raw: string, markup: Markup, earliest: number, parent: Parent): string {
  const { entities } = markup;
  // Processing instructions leave no node, so the text may begin later than counted.
  const start = Math.max(earliest, markup.text.indexOf(raw, earliest));
  const locateInText: Locate = (offset, length) => markup.locate(start + offset, length);
  return entities.expand(raw, locateInText, (text, locate) => {
    const nodes = text.includes('<') ? parseMarkup(text) : [{ text }];
    return readContent(nodes, { text, locate, entities }, 0, parent);
  });
}
