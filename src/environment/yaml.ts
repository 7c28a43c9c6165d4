import type * as Yaml from 'yaml';
import { BeansError } from '../diagnostics/beans-error.js';
import type { ErrorCode } from '../diagnostics/codes.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { PropertyEntry } from './property-source.js';
import { resolveScalar, type Scalar } from './yaml-scalars.js';

/** The package `yaml`, which the caller loads when it needs it. */
export type YamlParser = typeof Yaml;

/** A value with its aliases and merges resolved. The location is that of its key, if it has one. */
export type YamlNode = { readonly location: SourceLocation } & (
  | ({ readonly kind: 'scalar' } & Scalar)
  | { readonly kind: 'list'; readonly items: readonly YamlNode[] }
  | { readonly kind: 'map'; readonly entries: YamlMap }
);

export type YamlMap = ReadonlyMap<string, YamlNode>;

export interface YamlProperty extends PropertyEntry {
  /** The number or boolean that the text stands for, or else the text. */
  readonly typed: string | number | boolean;
}

/** Aliases of aliases can make a small file stand for billions of values. */
const MOST_ALIASED_VALUES = 100_000;
export const DEEPEST = 200;

/**
 * The documents of a file that aren't empty.
 * As on Spring, one that is no map stands under the key "document", unless it is read `asWritten`.
 */
export function parseYaml(
  text: string,
  file: string,
  parser: YamlParser,
  { asWritten = false } = {},
): YamlMap[] {
  const lineCounter = new parser.LineCounter();
  const options = { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false };
  const reader = new Reader(parser, file, lineCounter, asWritten);
  return parser
    .parseAllDocuments(text.replace(/\r(?!\n)/g, '\n'), options)
    .map((document) => reader.readDocument(document))
    .filter((root) => root.kind !== 'scalar' || root.value !== null)
    .map((root) => {
      if (root.kind === 'map') return root.entries;
      if (!asWritten) return new Map([['document', root]]);
      const summary = 'the YAML can\'t be read: properties must be written as "key: value"';
      throw new BeansError('invalid-document', summary, { location: root.location });
    });
}

/** Spring's keys, such as `db.hosts[0].name`, in the order of the file. */
export function flattenYaml(document: YamlMap): Map<string, YamlProperty> {
  const properties = new Map<string, YamlProperty>();
  function add(path: string, node: YamlNode): void {
    const { location } = node;
    if (node.kind === 'map') {
      for (const [key, child] of node.entries)
        add(key.startsWith('[') ? path + key : `${path}.${key}`, child);
    } else if (node.kind === 'list') {
      if (node.items.length === 0) properties.set(path, { value: '', typed: '', location });
      node.items.forEach((item, index) => add(`${path}[${index}]`, item));
    } else {
      // JavaScript would drop the fraction of a version such as 1.0.
      const typed = node.value !== null && String(node.value) === node.text ? node.value : node.text;
      properties.set(path, { value: node.text, typed, location });
    }
  }
  for (const [key, node] of document) add(key, node);
  return properties;
}

class Reader {
  readonly #anchors = new Map<string, { node: YamlNode; size: number }>();
  #values = 0;
  #aliasedValues = 0;

  constructor(
    private readonly parser: YamlParser,
    private readonly file: string,
    private readonly lines: Yaml.LineCounter,
    /** Whether `007`, `1.10` and `no` are text like any other, as keys and as values. */
    private readonly asWritten: boolean,
  ) {}

  readDocument({ errors: [error], contents, range }: Yaml.Document.Parsed): YamlNode {
    if (error) throw this.#fault(error.message, this.#locate(error.pos));
    this.#anchors.clear();
    return this.#read(contents, this.#locate(contents?.range ?? range), 0);
  }

  #read(source: Yaml.ParsedNode | null, location: SourceLocation, depth: number): YamlNode {
    if (depth > DEEPEST)
      throw this.#fault(`it is nested more than ${DEEPEST} deep`, location, 'limit-exceeded');
    if (source === null) return { kind: 'scalar', value: null, text: '', location };
    if (this.parser.isAlias(source)) return { ...this.#follow(source), location };
    const before = this.#values++;
    const node = this.#readContent(source, location, depth);
    if (source.anchor) this.#anchors.set(source.anchor, { node, size: this.#values - before });
    return node;
  }

  #readContent(
    source: Exclude<Yaml.ParsedNode, Yaml.Alias>,
    location: SourceLocation,
    depth: number,
  ): YamlNode {
    const tag = source.tag?.replace('tag:yaml.org,2002:', '!!');
    if (this.parser.isScalar(source)) {
      const text = String(source.value ?? '');
      const scalar = resolveScalar(text, source.type === 'PLAIN', tag);
      if (this.asWritten && !tag && scalar?.value !== null)
        return { kind: 'scalar', value: text, text, location };
      if (scalar) return { kind: 'scalar', ...scalar, location };
    } else if (this.parser.isSeq(source) && (tag ?? '!!seq') === '!!seq') {
      const items = source.items.map((item) => this.#read(item, this.#locate(item.range), depth + 1));
      return { kind: 'list', items, location };
    } else if (this.parser.isMap(source) && (tag ?? '!!map') === '!!map') {
      return { kind: 'map', entries: this.#readEntries(source, depth + 1), location };
    }
    throw this.#fault(`this value can't be read as ${tag}`, this.#locate(source.range));
  }

  #readEntries({ items }: Yaml.YAMLMap.Parsed, depth: number): YamlMap {
    const entries = new Map<string, YamlNode>();
    const ownKeys = new Set<string>();
    for (const item of items) {
      const location = this.#locate(item.key.range);
      const key = this.#read(item.key, location, depth);
      const node = this.#read(item.value, location, depth);
      if (key.kind !== 'scalar') throw this.#fault(`a ${key.kind} can't be a key`, location);
      if (key.text === '<<' && this.parser.isScalar(item.key) && item.key.type === 'PLAIN') {
        this.#merge(node, entries);
        continue;
      }
      // Spring puts a key that isn't text in brackets.
      const springName = typeof key.value === 'string' ? key.value : `[${key.text}]`;
      const name =
        this.asWritten && this.parser.isScalar(item.key) ? String(item.key.value ?? '') : springName;
      if (ownKeys.has(name)) throw this.#fault(`the key "${key.text}" is given twice`, location);
      ownKeys.add(name);
      entries.set(name, node);
    }
    return entries;
  }

  #merge(node: YamlNode, into: Map<string, YamlNode>): void {
    for (const source of node.kind === 'list' ? node.items : [node]) {
      if (source.kind !== 'map') throw this.#fault('<< takes a map or a list of maps', source.location);
      for (const [key, value] of source.entries) if (!into.has(key)) into.set(key, value);
    }
  }

  #follow({ source: name, range }: Yaml.Alias.Parsed): YamlNode {
    const anchor = this.#anchors.get(name);
    if (!anchor) throw this.#fault(`no value with the anchor &${name} ends before here`, this.#locate(range));
    this.#values += anchor.size;
    this.#aliasedValues += anchor.size;
    if (this.#aliasedValues <= MOST_ALIASED_VALUES) return anchor.node;
    const problem = `its aliases stand for more than ${MOST_ALIASED_VALUES} values`;
    throw this.#fault(problem, this.#locate(range), 'limit-exceeded');
  }

  #locate([start, end]: readonly [number, number, ...number[]]): SourceLocation {
    const { line, col } = this.lines.linePos(start);
    return { file: this.file, line, column: col, length: end - start };
  }

  #fault(problem: string, location: SourceLocation, code: ErrorCode = 'invalid-document'): BeansError {
    return new BeansError(code, `the YAML can't be read: ${problem}`, { location });
  }
}
