import { BeansError } from '../diagnostics/beans-error.js';
import { type Type, UNKNOWN } from './type.js';

const STRING: Type = { kind: 'string' };
const MAX_NESTING = 32;
const MAX_LENGTH = 10_000;

const SPELLINGS: [Type, string][] = [
  [UNKNOWN, 'unknown any object ? Object java.lang.Object java.io.Serializable'],
  [STRING, 'string String java.lang.String java.lang.CharSequence'],
  [{ kind: 'char' }, 'char'],
  [{ kind: 'char', nullable: true }, 'Character java.lang.Character'],
  [{ kind: 'boolean' }, 'boolean'],
  [{ kind: 'boolean', nullable: true }, 'Boolean java.lang.Boolean'],
  [{ kind: 'int' }, 'int long'],
  [{ kind: 'int', bits: 16 }, 'short'],
  [{ kind: 'int', bits: 8 }, 'byte'],
  [{ kind: 'int', nullable: true }, 'Long java.lang.Long'],
  [{ kind: 'int', bits: 32, nullable: true }, 'Integer java.lang.Integer'],
  [{ kind: 'int', bits: 16, nullable: true }, 'Short java.lang.Short'],
  [{ kind: 'int', bits: 8, nullable: true }, 'Byte java.lang.Byte'],
  [{ kind: 'number' }, 'number double float'],
  [
    { kind: 'number', nullable: true },
    'Number Double Float java.lang.Number java.lang.Double java.lang.Float',
  ],
  [{ kind: 'number', nullable: true }, 'java.math.BigDecimal'],
  [{ kind: 'bigint' }, 'bigint'],
  [{ kind: 'bigint', nullable: true }, 'java.math.BigInteger'],
  [{ kind: 'class' }, 'class Class java.lang.Class'],
  [{ kind: 'Date' }, 'Date java.util.Date java.time.Instant'],
  [{ kind: 'URL' }, 'URL java.net.URL java.net.URI'],
  [{ kind: 'RegExp' }, 'RegExp java.util.regex.Pattern'],
  [{ kind: 'Resource' }, 'Resource org.springframework.core.io.Resource'],
  [{ kind: 'File' }, 'java.io.File java.nio.file.Path'],
  [{ kind: 'array', element: UNKNOWN }, 'Array ReadonlyArray List java.lang.Iterable java.util.Collection'],
  [{ kind: 'array', element: UNKNOWN }, 'java.util.List java.util.ArrayList java.util.LinkedList'],
  [
    { kind: 'set', element: UNKNOWN },
    'Set ReadonlySet java.util.Set java.util.HashSet java.util.LinkedHashSet',
  ],
  [{ kind: 'map', key: UNKNOWN, value: UNKNOWN }, 'Map ReadonlyMap java.util.Map java.util.HashMap'],
  [{ kind: 'map', key: UNKNOWN, value: UNKNOWN }, 'java.util.LinkedHashMap'],
  [{ kind: 'record', value: UNKNOWN }, 'Record'],
  [{ kind: 'record', value: STRING }, 'java.util.Properties'],
];

const WELL_KNOWN = new Map(
  SPELLINGS.flatMap(([type, names]) => names.split(' ').map((name) => [name, type])),
);

/** Reads a type name such as `Map<string, int[]>`, in our spelling or in Java's. */
export function parseType(text: string): Type {
  const simple = WELL_KNOWN.get(text);
  if (simple) return simple;
  if (text.length > MAX_LENGTH) {
    throw new BeansError('limit-exceeded', `a type name is longer than ${MAX_LENGTH} characters`);
  }
  const tokens = text.match(/\[\s*]|[<>,[\]]|[^<>,[\]]+/g) ?? [];
  const pending = tokens.map((token) => token.trim()).filter(Boolean);
  const invalid = (): BeansError => new BeansError('unknown-class', `"${text}" is not a type name`);
  if (pending.filter((token) => /^[<[]/.test(token)).length > MAX_NESTING) {
    throw new BeansError('limit-exceeded', `a type name is nested more than ${MAX_NESTING} deep`);
  }

  function readType(): Type {
    const name = pending.shift();
    if (name === undefined || /^[<>,[\]]/.test(name)) throw invalid();
    let type = applyArguments(WELL_KNOWN.get(name) ?? { kind: 'named', name }, readArguments());
    while (pending[0]?.match(/^\[\s*]$/)) {
      pending.shift();
      type = { kind: 'array', element: type };
    }
    return type;
  }

  function readArguments(): Type[] {
    if (pending[0] !== '<') return [];
    const found: Type[] = [];
    let separator = pending.shift();
    do {
      found.push(readType());
      separator = pending.shift();
    } while (separator === ',');
    if (separator !== '>') throw invalid();
    return found;
  }

  const type = readType();
  if (pending.length > 0) throw invalid();
  return type;
}

function applyArguments(type: Type, given: Type[]): Type {
  const [first, second = UNKNOWN] = given;
  if (!first) return type;
  if (type.kind === 'array' || type.kind === 'set') return { kind: type.kind, element: first };
  if (type.kind === 'map') return { kind: 'map', key: first, value: second };
  if (type.kind === 'record') return { kind: 'record', value: second };
  return type.kind === 'named' ? { ...type, arguments: given } : type;
}

/** Whether `<constructor-arg type>` names a parameter's type. As on Spring, a class's simple name will do. */
export function namesType(typeName: string, type: Type): boolean {
  const named = parseType(typeName);
  if (type.kind === 'union') return type.members.some((member) => namesType(typeName, member));
  if (type.kind === 'choice') {
    const isNamed = named.kind === 'named' && simpleName(named.name) === type.label;
    return isNamed || type.choices.some(({ value }) => namesType(typeName, parseType(typeof value)));
  }
  if (named.kind === 'named' && type.kind === 'named') {
    // Source has no packages, so there the simple name is all that can be compared.
    const name = type.label === undefined ? named.name : simpleName(named.name);
    return named.name === type.name || simpleName(type.name) === name;
  }
  // JavaScript has one type for Java's int and double.
  return named.kind === type.kind || (named.kind === 'int' && type.kind === 'number');
}

export function simpleName(className: string): string {
  return className.replace(/^.*[.#$]/, '');
}
