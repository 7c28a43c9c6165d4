import type { ErrorDetail, XmlDocument, XsdValidator } from 'libxml2-wasm';
import { BeansError } from '../../diagnostics/beans-error.js';
import { BEANS_NAMESPACE, type XmlElement } from '../../reader/element.js';
import { MOST_CHECKED_WHOLE } from '../limits.js';
import { invalidDocument } from '../source-text.js';
import { type Libxml, parseWithLibxml } from '../well-formedness.js';
import { describeFault, misplacedElement, undeclaredElement } from './faults.js';
import { type Compiled, Schemas, type UserSchema } from './schemas.js';
import { serialize } from './serialize.js';
import { Vocabulary } from './vocabulary.js';

const BATCH_SIZE = 500;
const MAX_PASSES = 100;

/** Checks element trees against our schemas and the user's. */
export class SchemaCheck {
  readonly #schemas: Schemas;
  readonly #vocabulary: Vocabulary;
  readonly #checkElsewhere: ((beans: XmlElement) => void) | undefined;

  constructor(userSchemas: readonly UserSchema[], checkElsewhere?: (beans: XmlElement) => void) {
    this.#checkElsewhere = checkElsewhere;
    this.#schemas = new Schemas(userSchemas);
    this.#vocabulary = new Vocabulary(this.#schemas.urls);
  }

  /** Every fault, in the file's order. `parsed` is libxml2's reading of the same file, which saves time. */
  faultsOf(root: XmlElement, libxml: Libxml, parsed: XmlDocument | undefined): BeansError[] {
    if (root.namespace === BEANS_NAMESPACE && root.name !== 'beans') {
      return [invalidDocument(`the root element must be <beans>, not <${root.name}>`, root.location)];
    }
    // Spring takes an element of another namespace as the root, as if <beans> stood around it.
    const beans =
      root.namespace === BEANS_NAMESPACE
        ? root
        : { ...root, namespace: BEANS_NAMESPACE, name: 'beans', attributes: [], text: '', children: [root] };
    const { namespaces, borders } = namespacesIn(beans);
    const faults = borders.flatMap(([parent, child]) => this.#undeclared(parent, child));
    if (this.#checkElsewhere) {
      this.#checkElsewhere(beans);
      return inFileOrder(faults);
    }

    const compiled = this.#schemas.compiledFor(libxml, namespaces);
    const checkWhole = parsed && beans.children.length <= MOST_CHECKED_WHOLE;
    if (checkWhole && errorsIn(parsed, compiled.validator, libxml).length === 0) return inFileOrder(faults);
    const found = this.#faultsInBatches(beans, new ContentCheck(libxml, compiled, this.#vocabulary));
    return inFileOrder([...faults, ...found]);
  }

  /** The wildcards that let unknown namespaces pass also let unknown elements of known namespaces pass. */
  #undeclared(parent: XmlElement, element: XmlElement): BeansError[] {
    const vocabulary = this.#vocabulary;
    // What an element without a schema may hold is its handler's business.
    if (!vocabulary.hasSchema(parent.namespace) || !vocabulary.hasSchema(element.namespace)) return [];
    if (element.namespace === BEANS_NAMESPACE) return [];
    const declared = vocabulary.globalElements(element.namespace);
    return declared.includes(element.name) ? [] : [undeclaredElement(element, declared)];
  }

  #faultsInBatches(beans: XmlElement, check: ContentCheck): BeansError[] {
    const setAside = new Set<XmlElement>();
    const faults: BeansError[][] = [];
    let previous: XmlElement[] = [];
    let start = 0;
    do {
      // The last element of the batch before goes along, as the order of elements matters.
      const children = [...previous, ...beans.children.slice(start, start + BATCH_SIZE)];
      faults.push(check.faultsIn({ ...beans, children }, setAside));
      previous = children.filter((child) => !setAside.has(child)).slice(-1);
      start += BATCH_SIZE;
    } while (start < beans.children.length);
    return faults.flat();
  }
}

/** Has libxml2 check a tree against compiled schemas, and puts its complaints into our words. */
export class ContentCheck {
  constructor(
    private readonly libxml: Libxml,
    private readonly compiled: Compiled,
    readonly vocabulary: Vocabulary,
  ) {}

  /**
   * libxml2 skips what follows an unexpected element, so we set that element aside and ask again. Only the attributes
   * and the content of the elements that matter are reported.
   */
  faultsIn(
    batch: XmlElement,
    setAside: Set<XmlElement>,
    matters = (_element: XmlElement) => true,
  ): BeansError[] {
    const faults: BeansError[] = [];
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const written = new Map<XmlElement, readonly XmlElement[]>();
      const xml = serialize(batch, (parent) => {
        const children = parent.children.filter((child) => !setAside.has(child));
        written.set(parent, children);
        return children;
      });
      const setAsideBefore = setAside.size;
      const others: BeansError[] = [];
      for (const { message, xpath = '' } of this.#validate(xml)) {
        const { element, parent, index } = follow(xpath, batch, written);
        if (!parent || !message.includes('This element is not expected')) {
          if (matters(element)) others.push(describeFault(message, element, this.vocabulary));
          continue;
        }
        const siblings = written.get(parent)!;
        for (const alike of siblings.slice(index).filter((sibling) => haveSameName(sibling, element))) {
          setAside.add(alike);
          if (matters(parent))
            faults.push(misplacedElement(alike, parent, siblings[index - 1], this.vocabulary));
        }
      }
      if (setAside.size === setAsideBefore) return [...faults, ...others];
    }
    const summary = `the check stopped after ${MAX_PASSES} kinds of misplaced element`;
    return [...faults, new BeansError('limit-exceeded', summary, { location: faults.at(-1)?.location })];
  }

  #validate(xml: string): readonly ErrorDetail[] {
    const document = parseWithLibxml(this.libxml, xml);
    try {
      return errorsIn(document, this.compiled.validator, this.libxml);
    } finally {
      document.dispose();
    }
  }
}

/** The namespaces of a tree's elements, and each parent and child between which the namespace changes. */
export function namespacesIn(root: XmlElement) {
  const namespaces = new Set([root.namespace]);
  const borders: [parent: XmlElement, child: XmlElement][] = [];
  const pending = [root];
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    for (const child of parent.children) {
      pending.push(child);
      if (child.namespace === parent.namespace) continue;
      namespaces.add(child.namespace);
      borders.push([parent, child]);
    }
  }
  return { namespaces, borders };
}

function errorsIn(document: XmlDocument, validator: XsdValidator, libxml: Libxml): readonly ErrorDetail[] {
  try {
    validator.validate(document);
    return [];
  } catch (error) {
    if (error instanceof libxml.XmlValidateError) return error.details;
    throw error;
  }
}

/** Finds the element that a path of libxml2's leads to. Each step is a position, which an only child goes without. */
function follow(xpath: string, root: XmlElement, written: ReadonlyMap<XmlElement, readonly XmlElement[]>) {
  let found: { element: XmlElement; parent?: XmlElement; index: number } = { element: root, index: 0 };
  for (const [, position = '1'] of [...xpath.matchAll(/\/\*(?:\[(\d+)\])?/g)].slice(1)) {
    const index = Number(position) - 1;
    found = { element: written.get(found.element)![index]!, parent: found.element, index };
  }
  return found;
}

function haveSameName(a: XmlElement, b: XmlElement): boolean {
  return a.name === b.name && a.namespace === b.namespace;
}

/** Also drops repeats, since batches share the root and overlap. */
export function inFileOrder(faults: readonly BeansError[]): BeansError[] {
  const distinct = new Map(faults.map((fault) => [fault.message, fault]));
  return [...distinct.values()].toSorted(
    ({ location: a }, { location: b }) => a!.line - b!.line || a!.column - b!.column,
  );
}
