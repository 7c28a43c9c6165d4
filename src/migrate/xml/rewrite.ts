// Comments out what can't run. No line is added or lost, so a line number holds for the Java project and the new one.
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { schemeOf } from '../../features/jdbc/pool-settings.js';
import { filledAttribute, isBeansElement, isOfBeans, type XmlNode } from '../../reader/attributes.js';
import { BEANS_NAMESPACE, type XmlAttribute, type XmlElement } from '../../reader/element.js';
import { decodeXml } from '../../resources/decode.js';
import { readProlog } from '../../xml/entities.js';
import { outlineOf } from '../../xml/outline.js';
import { SourceText } from '../../xml/source-text.js';
import { noDriverFor } from '../databases.js';
import type { Analysis, KeyUse, RemovedElement, StandIn } from '../migration.js';
import {
  CONFIGURED_DATA_SOURCE,
  DATA_SOURCE_PROPERTIES,
  foreignUrlsOf,
  GENERAL_POOL,
  isJndiDataSource,
  isKnownPool,
  settingKey,
  textIn,
  unknownPoolsIn,
  unknownPropertiesOf,
} from './data-sources.js';
import { classNameFor, namesOf, standInsFor, type BeanNames } from './stand-ins.js';

const MARKER = "beanwire: can't run on Node, see MIGRATION.md:";

export interface Rewriting extends Analysis, BeanNames {
  /** Whether each context that has the file resolves `${...}`. */
  readonly resolvesPlaceholders: boolean;
  /** The locations of scripts that give way to PostgreSQL's. */
  readonly scripts: ReadonlyMap<XmlAttribute, string>;
}

export function rewrite(root: XmlElement, bytes: Buffer, rewriting: Rewriting) {
  const rewriter = new Rewriter(root, decodeXml(bytes), rewriting);
  if (!rewriting.hasOwnInfrastructure)
    for (const poolBeans of unknownPoolsIn(root, rewriting.java)) rewriter.notePool(poolBeans);
  rewriter.visit(root, []);
  const { edits, removed, settings, text } = rewriter;
  return { content: edits.length > 0 ? applyEdits(bytes, text, edits) : bytes, removed, settings };
}

class Rewriter {
  readonly edits: Edit[] = [];
  readonly removed: RemovedElement[] = [];
  /** The properties that the edits ask for. */
  readonly settings: KeyUse[] = [];
  readonly #lineStarts: number[];
  readonly #taken = new Set<string>();
  /** The beans that a built-in pool takes over, and those of their properties that it lacks. */
  readonly #newPools = new Set<XmlElement>();
  readonly #dropped = new Set<XmlNode>();
  #ends: Map<number, number> | undefined;

  constructor(
    private readonly root: XmlElement,
    readonly text: string,
    private readonly rewriting: Rewriting,
  ) {
    this.#lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  }

  notePool(poolBeans: readonly XmlElement[]): void {
    for (const bean of poolBeans) this.#newPools.add(bean);
    for (const property of poolBeans.flatMap(unknownPropertiesOf)) this.#dropped.add(property);
  }

  visit(element: XmlElement, ancestors: readonly XmlElement[]): void {
    const { unrunnable, scripts, hasOwnInfrastructure } = this.rewriting;
    const isRemoved = (node: XmlNode): boolean => unrunnable.has(node) || this.#dropped.has(node);
    if (isRemoved(element)) return this.#removeElement(element, ancestors);
    for (const each of element.attributes) if (isRemoved(each)) this.#removeAttribute(each, element);
    if (this.#newPools.has(element)) this.#replacePoolClass(element);
    if (this.#newPools.has(element) || (isKnownPool(element) && !hasOwnInfrastructure))
      for (const url of foreignUrlsOf(element)) this.#replaceUrl(url, element);
    for (const each of element.attributes) if (scripts.has(each)) this.#replaceScript(each, element);
    for (const child of element.children) this.visit(child, [...ancestors, element]);
  }

  #removeElement(element: XmlElement, ancestors: readonly XmlElement[]): void {
    const { namespace, location } = element;
    const end = this.#commentOut(element);
    if (end === undefined) return;
    const parent = ancestors.at(-1);
    if (parent && !this.rewriting.hasOwnInfrastructure && isJndiDataSource(element))
      return this.#replaceLookup(element, parent, end);
    const standIns = this.#isValueIn(parent)
      ? this.#replaceValue(element, parent!, end)
      : this.#replaceNames(element, ancestors, end);
    this.removed.push({ name: this.#writtenName(element), namespace, location, standIns });
  }

  /** Gives the offset of the element's end, unless an entity holds it. */
  #commentOut(element: XmlElement): number | undefined {
    const start = this.#offsetOf(element.location);
    const end = this.#endOf(element);
    if (end === undefined) return void this.#refuse(element);
    this.#insert(start, `<!-- ${MARKER} `);
    for (const { index } of this.text.slice(start, end).matchAll(/-(?=-)/g))
      this.#insert(start + index + 1, ' ');
    this.#insert(end, ' -->');
    return end;
  }

  #replaceLookup(lookup: XmlElement, parent: XmlElement, end: number): void {
    const [id, ...aliases] = namesOf(lookup);
    const attributes = Object.entries({
      id,
      name: aliases.join(','),
      class: CONFIGURED_DATA_SOURCE,
      primary: filledAttribute(lookup, 'primary')?.value,
    }).flatMap(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : []));
    const tag = this.#beanTagIn(parent);
    const [name] = tag.split(' ') as [string];
    const propertyTag = name.replace(/bean$/, 'property');
    const keys = DATA_SOURCE_PROPERTIES.map((property) => settingKey(lookup, property));
    const properties = DATA_SOURCE_PROPERTIES.map(
      (property, index) =>
        `<${propertyTag} name="${property}" value="${this.#setting(keys[index]!, lookup)}"/>`,
    );
    this.#insert(end, `<${tag}${attributes.join('')}>${properties.join('')}</${name}>`);
    const summary = 'Node has no JNDI, so this data source is now a pool that properties configure';
    const hint = `set ${keys.join(', ')}, and install the driver for that URL: pg, mysql2 or better-sqlite3@12`;
    this.rewriting.project.warn(summary, lookup.location, hint);
  }

  #replacePoolClass(bean: XmlElement): void {
    const attribute = bean.attributes.find(({ name, namespace }) => name === 'class' && !namespace);
    if (!attribute) return;
    this.#replaceAttribute(attribute, bean, (name) => `${name}="${GENERAL_POOL}"`);
    const summary = `${attribute.value} looks like a pool of connections, so a built-in pool takes its place`;
    const hint = 'its properties that no pool has are commented out';
    this.rewriting.project.warn(summary, attribute.location, hint);
  }

  #replaceUrl(url: XmlNode, dataSource: XmlElement): void {
    const key = settingKey(dataSource, 'url');
    const value = this.#setting(key, url);
    if ('value' in url) {
      const owner = [dataSource, ...dataSource.children].find(({ attributes }) => attributes.includes(url))!;
      this.#replaceAttribute(url, owner, (name) => `${name}="${value}"`);
    } else {
      const [end, tag] = [this.#commentOut(url), this.#writtenName(url)];
      if (end !== undefined) this.#insert(end, `<${tag}>${value}</${tag}>`);
    }
    this.rewriting.project.warnings.push(noDriverFor(schemeOf(textIn(url))!, key, url.location));
  }

  #replaceScript(attribute: XmlAttribute, script: XmlElement): void {
    const sibling = escaped(this.rewriting.scripts.get(attribute)!);
    this.#replaceAttribute(attribute, script, (name) => `${name}="${sibling}"`);
  }

  /** The text that stands for a property. An expression needs no placeholder configurer. */
  #setting(key: string, { location }: XmlNode): string {
    this.settings.push({ key, location });
    return this.rewriting.resolvesPlaceholders
      ? `\${${key}}`
      : `#{environment.getRequiredProperty('${key}')}`;
  }

  /** Elsewhere it is a definition, or decorates the bean that holds it. */
  #isValueIn(parent: XmlElement | undefined): boolean {
    return /^(property|constructor-arg|list|array|set|entry|key)$/.test(parent?.name ?? '');
  }

  #replaceValue(element: XmlElement, parent: XmlElement, end: number): StandIn[] {
    const className = classNameFor(element, element.name);
    this.#insert(end, `<${this.#beanTagIn(parent)} class="${className}"/>`);
    return [{ beanName: '(inner bean)', className }];
  }

  #replaceNames(element: XmlElement, ancestors: readonly XmlElement[], end: number): StandIn[] {
    const depth = ancestors.findLastIndex((each) => isBeansElement(each, 'beans'));
    const block = ancestors[depth];
    const standIns = standInsFor(element, this.rewriting).filter(({ beanName }) => {
      const key = `${block && this.#offsetOf(block.location)} ${beanName}`;
      return !this.#taken.has(key) && this.#taken.add(key);
    });
    const tag = block ? this.#beanTagIn(block) : 'bean';
    const beans = standIns
      .map(({ beanName, className }) => `<${tag} id="${escaped(beanName)}" class="${escaped(className)}"/>`)
      .join('');
    if (ancestors.length === 0) this.#insert(end, `<beans xmlns="${BEANS_NAMESPACE}">${beans}</beans>`);
    else if (beans) this.#insert(this.#endOf(ancestors[depth + 1] ?? element) ?? end, beans);
    return standIns;
  }

  #removeAttribute(attribute: XmlAttribute, owner: XmlElement): void {
    const { namespace, location } = attribute;
    const name = this.#replaceAttribute(attribute, owner, () => '');
    if (name !== undefined) this.removed.push({ name, namespace, location, standIns: [] });
  }

  /** Gives its name as it is written. A comment can't stand inside a tag, so it goes before it. */
  #replaceAttribute(
    attribute: XmlAttribute,
    owner: XmlElement,
    replacement: (name: string) => string,
  ): string | undefined {
    const start = this.#offsetOf(attribute.location);
    const [written, name] = /^([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/.exec(this.text.slice(start)) ?? [];
    if (!written || this.#endOf(owner) === undefined) return void this.#refuse(attribute);
    const quoted = asAscii(written.replace(/\s+/g, ' ').replace(/-(?=-)/g, '- '));
    this.#insert(this.#offsetOf(owner.location), `<!-- ${MARKER} ${quoted} -->`);
    const text = replacement(name!) + written.replace(/[^\r\n]/g, '');
    this.edits.push({ start, end: start + written.length, text });
    return name;
  }

  #refuse({ name, location }: XmlNode): void {
    const summary = `"${name}" can't run on Node, and can't be commented out since an entity holds it`;
    this.rewriting.project.report(
      new BeansError('unknown-namespace', summary, { location, hint: 'remove it from the entity' }),
    );
  }

  #beanTagIn(parent: XmlElement): string {
    const prefix = this.#writtenName(parent).slice(0, -parent.name.length);
    return isOfBeans(parent) && asAscii(prefix) === prefix
      ? `${prefix}bean`
      : `bean xmlns="${BEANS_NAMESPACE}"`;
  }

  #writtenName({ location }: XmlElement): string {
    const start = this.#offsetOf(location);
    return this.text.slice(start + 1, start + location.length!);
  }

  #insert(offset: number, text: string): void {
    this.edits.push({ start: offset, end: offset, text });
  }

  #offsetOf({ line, column }: Pick<SourceLocation, 'line' | 'column'>): number {
    return this.#lineStarts[line - 1]! + column - 1;
  }

  /** Nothing for an element that comes from an entity. */
  #endOf({ location }: XmlElement): number | undefined {
    return (this.#ends ??= this.#findEnds()).get(this.#offsetOf(location));
  }

  #findEnds(): Map<number, number> {
    const source = new SourceText(this.root.location.file, this.text);
    const skipped = readProlog(source).end;
    const offsetOf = (inMarkup: number) => this.#offsetOf(source.locate(skipped + inMarkup, 0));
    const ends = new Map<number, number>();
    const outline = outlineOf(source.text.slice(skipped));
    for (let index = 0; index < outline.length; index += 2)
      ends.set(offsetOf(outline[index]!), offsetOf(outline[index + 1]!));
    return ends;
  }
}

function escaped(text: string): string {
  return asAscii(text.replace(/[&<"]/g, characterReference));
}

export function asAscii(text: string): string {
  return text.replace(/[^ -~]/gu, characterReference);
}

function characterReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Offsets are in the decoded text. What is inserted is ASCII. */
interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** No encoding in use for XML has these bytes inside another character. Each edit begins and ends beside one. */
const DELIMITER = /[<>"' \t\r\n-]/g;

/** Edits a file without encoding it again, so that every other byte stays. */
function applyEdits(bytes: Buffer, text: string, edits: readonly Edit[]): Buffer {
  const form = formOf(bytes);
  const width = form === 'bytes' ? 1 : 2;
  const inUnits = [...unitsOf(bytes, form).matchAll(DELIMITER)].map(({ index }) => index);
  const unitAt = new Map([...text.matchAll(DELIMITER)].map(({ index }, count) => [index, inUnits[count]!]));
  const byteAt = (offset: number) => (unitAt.get(offset) ?? unitAt.get(offset - 1)! + 1) * width;

  const parts: Buffer[] = [];
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    parts.push(bytes.subarray(copied, byteAt(edit.start)), encode(edit.text, form));
    copied = byteAt(edit.end);
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}

type Form = 'bytes' | 'little-endian' | 'big-endian';

function formOf([first, second]: Buffer): Form {
  if (first === 0xfe || first === 0) return 'big-endian';
  return first === 0xff || second === 0 ? 'little-endian' : 'bytes';
}

function unitsOf(bytes: Buffer, form: Form): string {
  if (form === 'bytes') return bytes.toString('latin1');
  return (form === 'big-endian' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

function encode(text: string, form: Form): Buffer {
  const bytes = Buffer.from(text, form === 'bytes' ? 'latin1' : 'utf16le');
  return form === 'big-endian' ? bytes.swap16() : bytes;
}
