import type * as Yaml from 'yaml';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { ErrorCode } from '../../diagnostics/codes.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { PropertyEntry } from '../property-source.js';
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
const MOST_ALIASED_CHARACTERS = 10_000_000;
/** A long key is repeated for each value below it. */
const MOST_KEY_CHARACTERS = 20_000_000;
const MOST_DOCUMENTS = 1000;
export const DEEPEST = 200;
/** The parser's stack also holds the document and the value in hand. */
const DEEPEST_IN_PARSER = DEEPEST + 3;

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
  return new Reader(parser, file, asWritten)
    .readDocuments(text.replace(/\r(?!\n)/g, '\n'))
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
  let keyCharacters = 0;
  function add(path: string, node: YamlNode): void {
    const { location } = node;
    keyCharacters += path.length;
    if (keyCharacters > MOST_KEY_CHARACTERS) {
      const summary = `the file's keys, written out in full, take more than ${MOST_KEY_CHARACTERS} characters`;
      throw new BeansError('limit-exceeded', summary, { location });
    }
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
  readonly #lines: Yaml.LineCounter;
  readonly #anchors = new Map<string, YamlNode>();
  #aliasedValues = 0;
  #aliasedCharacters = 0;

  constructor(
    private readonly parser: YamlParser,
    private readonly file: string,
    /** Whether `007`, `1.10` and `no` are text like any other, as keys and as values. */
    private readonly asWritten: boolean,
  ) {
    this.#lines = new parser.LineCounter();
  }

  readDocuments(text: string): YamlNode[] {
    const composer = new this.parser.Composer({ schema: 'failsafe', uniqueKeys: false });
    const roots: YamlNode[] = [];
    for (const { errors, contents, range } of composer.compose(this.#parse(text))) {
      if (errors[0]) throw this.#fault(errors[0].message, this.#locate(errors[0].pos));
      const location = this.#locate(contents?.range ?? range);
      if (roots.length === MOST_DOCUMENTS)
        throw this.#overLimit(`it has more than ${MOST_DOCUMENTS} documents`, location);
      this.#anchors.clear();
      roots.push(this.#read(contents, location, 0));
    }
    return roots;
  }

  /** Left to itself, the parser would take in any depth, and then overflow the stack or the heap. */
  *#parse(text: string): Generator<Yaml.CST.Token> {
    const syntax = new this.parser.Parser(this.#lines.addNewLine);
    this.#lines.addNewLine(0);
    for (const lexeme of lexYaml(text, this.parser)) {
      yield* syntax.next(lexeme);
      if (syntax.stack.length > DEEPEST_IN_PARSER)
        throw this.#tooDeep(this.#locate([syntax.offset - 1, syntax.offset]));
    }
    yield* syntax.end();
  }

  #read(source: Yaml.ParsedNode | null, location: SourceLocation, depth: number): YamlNode {
    if (depth > DEEPEST) throw this.#tooDeep(location);
    if (source === null) return { kind: 'scalar', value: null, text: '', location };
    if (this.parser.isAlias(source)) return { ...this.#follow(source, depth), location };
    const node = this.#readContent(source, location, depth);
    if (source.anchor) this.#anchors.set(source.anchor, node);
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

  #follow({ source: name, range }: Yaml.Alias.Parsed, depth: number): YamlNode {
    const location = this.#locate(range);
    const node = this.#anchors.get(name);
    if (!node) throw this.#fault(`no value with the anchor &${name} ends before here`, location);
    this.#countAliased(node, depth, location);
    return node;
  }

  #countAliased(node: YamlNode, depth: number, alias: SourceLocation): void {
    if (depth > DEEPEST) throw this.#tooDeep(alias);
    if (++this.#aliasedValues > MOST_ALIASED_VALUES)
      throw this.#overLimit(`its aliases stand for more than ${MOST_ALIASED_VALUES} values`, alias);
    if (node.kind === 'scalar') {
      this.#aliasedCharacters += node.text.length;
      if (this.#aliasedCharacters <= MOST_ALIASED_CHARACTERS) return;
      throw this.#overLimit(`its aliases stand for more than ${MOST_ALIASED_CHARACTERS} characters`, alias);
    }
    for (const child of node.kind === 'list' ? node.items : node.entries.values())
      this.#countAliased(child, depth + 1, alias);
  }

  #locate([start, end]: readonly [number, number, ...number[]]): SourceLocation {
    const { line, col } = this.#lines.linePos(start);
    return { file: this.file, line, column: col, length: end - start };
  }

  #tooDeep(location: SourceLocation): BeansError {
    return this.#overLimit(`it is nested more than ${DEEPEST} deep`, location);
  }

  #overLimit(problem: string, location: SourceLocation): BeansError {
    return this.#fault(problem, location, 'limit-exceeded');
  }

  #fault(problem: string, location: SourceLocation, code: ErrorCode = 'invalid-document'): BeansError {
    return new BeansError(code, `the YAML can't be read: ${problem}`, { location });
  }
}

/** The lexemes of a text, as the package's `Lexer` gives them for a file that is indented in full. */
function* lexYaml(text: string, { Lexer, CST }: YamlParser): Generator<string> {
  let offset = 0;
  let depth = 0;
  /** Whether the lexer in hand was started inside a value, and knows nothing of the blocks around that. */
  let isInsideValue = false;
  /** A new lexer begins with a document's marker, and with the brackets that it is given to make up the depth. */
  let toSkip: string[] = [];

  function* lexUntilRestart(): Generator<string, boolean> {
    let isPlain = false;
    for (const lexeme of new Lexer().lex('['.repeat(depth) + text.slice(offset))) {
      if (lexeme === toSkip[0]) {
        toSkip.shift();
        continue;
      }
      const isQuoted = !isPlain && /^["']/.test(lexeme);
      const isCutShort = isQuoted ? !isClosed(lexeme) : !isPlain && lexeme === CST.FLOW_END;
      if (isCutShort && !isInsideValue) return true;
      yield lexeme;
      const isMarker: boolean = !isPlain && [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR].includes(lexeme);
      if (!isMarker) offset += lexeme.length;
      if (!isPlain) depth = depthAfter(lexeme, depth, CST.FLOW_END);
      isPlain = isMarker && lexeme === CST.SCALAR;
      if (isInsideValue && depth === 0) return true;
    }
    return false;
  }

  while (yield* lexUntilRestart()) {
    isInsideValue = !isInsideValue;
    toSkip = [CST.DOCUMENT, ...'['.repeat(depth)];
  }
}

function depthAfter(lexeme: string, depth: number, flowEnd: string): number {
  if (lexeme === '[' || lexeme === '{') return depth + 1;
  if (lexeme === ']' || lexeme === '}') return Math.max(depth - 1, 0);
  return lexeme === flowEnd ? 0 : depth;
}

function isClosed(quoted: string): boolean {
  const quote = quoted.charAt(0);
  const escapes = quote === '"' ? /\\./gs : /''/g;
  return quoted.slice(1).replace(escapes, '').endsWith(quote);
}
