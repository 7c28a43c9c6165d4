// How the entries for a library's methods are written, and how a call finds its entry.
import type { JavaType } from '../../../source/java/model.js';
import { boxed, OBJECT, STRING } from '../../../source/java/types.js';
import type { Support } from '../../classes/ts-type.js';
import type { Context } from '../context.js';
import {
  argumentList,
  BOOLEAN,
  type Call,
  expression,
  type Expression,
  infix,
  isString,
  type Lambda,
  literal,
  member,
  nameOf,
  not,
  NULL_TYPE,
  present,
  primitive,
  primitiveNameOf,
  refuse,
} from '../expression.js';

/** A call while it is translated. */
export interface Site extends Call {
  readonly context: Context;
  /** The receiver. Entries for static methods have none to ask for. */
  readonly self: Expression;
}

export type Entry = (site: Site, ...args: Expression[]) => Expression | undefined;

/**
 * Entries by their signatures, such as `indexOf|lastIndexOf(String, int)`. The first that fits is taken, and gets its
 * arguments converted. `String` throws for null, and `String?` doesn't. `...` stands for any further arguments.
 */
export type Entries = Readonly<Record<string, Entry>>;

const WIDENS_FROM: Readonly<Record<string, readonly string[]>> = {
  int: ['byte', 'short', 'int'],
  long: ['byte', 'short', 'int', 'long'],
  double: ['byte', 'short', 'int', 'long', 'double'],
  char: ['char'],
  boolean: ['boolean'],
};

export function applyEntry(entries: Entries, call: Call, context: Context): Expression | undefined {
  for (const [signature, entry] of Object.entries(entries)) {
    const [names = '', list = ''] = signature.split(/[()]/);
    if (!names.split('|').includes(call.name)) continue;
    const parameters = list === '' ? [] : list.split(', ');
    const isOpen = parameters.at(-1) === '...';
    if (isOpen ? call.args.length < parameters.length - 1 : call.args.length !== parameters.length) continue;
    if (!call.args.every((arg, index) => fits(arg, parameters[index] ?? '...'))) continue;
    const site = { ...call, context, self: call.receiver! };
    return entry(site, ...call.args.map((arg, index) => converted(site, arg, parameters[index] ?? '...')));
  }
  return undefined;
}

function fits(arg: Expression, parameter: string): boolean {
  if (parameter === '...') return true;
  if (parameter === 'lambda') return arg.lambda !== undefined;
  if (arg.lambda) return false;
  if (parameter === 'Object') return true;
  if (parameter === 'Class') return arg.literalOf !== undefined;
  if (parameter.startsWith('String')) return isString(arg.type) || isNull(arg);
  if (parameter.includes('.')) return nameOf(arg.type) === parameter;
  return WIDENS_FROM[parameter]!.includes(primitiveNameOf(arg.type) ?? '');
}

function converted(site: Site, arg: Expression, parameter: string): Expression {
  if (parameter === 'String')
    return isNull(arg) ? refuse(`passes null to ${site.name}()`) : required(site, arg);
  return parameter in WIDENS_FROM
    ? site.context.convert(site.context.unboxed(arg), primitive(parameter))
    : arg;
}

/** Declares a part of the support module. The declarations that are put into its text become its needs. */
export function support(texts: TemplateStringsArray, ...needs: Support[]): Support {
  const written = String.raw(texts, ...needs.map(({ name }) => name));
  const code = written.replace(/\\(`|\$\{)/g, '$1').trim();
  return { name: /^export (?:function\*?|class|const) (\w+)/m.exec(code)![1]!, code, needs };
}

export const describeError = support`
/** Java names an exception with its package. */
export function describeError(error: Error): string {
  const type = error.constructor as { javaName?: string };
  const name = Object.hasOwn(type, 'javaName') ? type.javaName : error.name;
  return Object.hasOwn(error, 'message') ? \`\${name}: \${error.message}\` : \`\${name}\`;
}`;

/** JavaScript throws a `TypeError` where Java throws this. */
export const NullPointerException = support`
export class NullPointerException extends TypeError {
  static javaName = 'java.lang.NullPointerException';

  constructor(message?: string | null, cause?: unknown) {
    super(message ?? undefined, cause == null ? undefined : { cause });
    this.name = new.target.name;
  }

  override toString(): string {
    return ${describeError}(this);
  }
}`;

export const requireNonNull = support`
export function requireNonNull<T>(value: T, message?: string | null): NonNullable<T> {
  if (value == null) throw new ${NullPointerException}(message);
  return value;
}`;

export function isNull({ type }: Expression): boolean {
  return nameOf(type) === nameOf(NULL_TYPE);
}

function isPresent(value: Expression): boolean {
  if (value.isNullable) return false;
  return value.isPresent === true || value.constant !== undefined || value.type.kind === 'primitive';
}

/** For where Java throws for null, and JavaScript would go on. */
export function required(site: Pick<Site, 'context'>, value: Expression): Expression {
  if (isPresent(value)) return value;
  const bare = { ...value, code: value.code.replace(/^([\w$.]+)!$/, '$1') };
  return present(callSupport(site, value.type, requireNonNull, bare));
}

export function callSupport(
  { context }: Pick<Site, 'context'>,
  type: JavaType,
  declaration: Support,
  ...args: Expression[]
): Expression {
  return expression(type, `${context.support(declaration)}(${argumentList(args)})`);
}

export function callMethod(
  type: JavaType,
  receiver: Expression,
  name: string,
  ...args: Expression[]
): Expression {
  return expression(type, member(receiver, `${name}(${argumentList(args)})`));
}

/** An entry that calls a method of the receiver, by default that of the same name. Its result is never null. */
export function method(type: JavaType, name?: string): Entry {
  return (site, ...args) => present(callMethod(type, site.self, name ?? site.name, ...args));
}

/** An entry that calls a support function with the receiver, if there is one, and the arguments. */
export function supported(type: JavaType, declaration: Support): Entry {
  return (site, ...args) =>
    present(callSupport(site, type, declaration, ...(site.receiver ? [site.receiver] : []), ...args));
}

/** An entry for the opposite of a condition. */
export function negated(entry: Entry): Entry {
  return (site, ...args) => {
    const condition = entry(site, ...args);
    return condition && not(condition);
  };
}

export function text(value: string): Expression {
  return literal(STRING, value);
}

export function areSame(left: Expression, right: Expression): Expression {
  return infix(BOOLEAN, left, '===', right);
}

export function isMissing(value: Expression): Expression {
  return infix(BOOLEAN, value, '==', expression(NULL_TYPE, 'null'));
}

/** A lambda for a caller that can't await it. */
export function callback(arg: Expression, parameters: readonly JavaType[], returns?: JavaType): Lambda {
  const lambda = arg.lambda!(parameters, returns);
  return lambda.isAsync ? refuse('reaches a database in a lambda') : lambda;
}

/** The arguments of a class type, with each wildcard as its bound. */
export function typeArgumentsOf(type: JavaType | undefined): (JavaType | undefined)[] {
  const all = type?.kind === 'class' ? type.arguments : [];
  return all.map((each) => (each.kind === 'wildcard' ? each.extends : each));
}

export function argumentOf(type: JavaType | undefined, index = 0): JavaType {
  return typeArgumentsOf(type)[index] ?? OBJECT;
}

/** The element type of what a factory makes: the one that is expected, or else that which all its items have. */
export function elementFor({ expected }: Site, items: readonly Expression[]): JavaType {
  const [wanted] = typeArgumentsOf(expected);
  const types = items.filter((item) => !isNull(item)).map((item) => boxed(item.type));
  const isUniform = types.every((type) => JSON.stringify(type) === JSON.stringify(types[0]));
  return wanted ?? (isUniform ? types[0] : undefined) ?? OBJECT;
}

/** A lambda that is given each element of the receiver. */
export function elementCallback({ owner }: Site, arg: Expression, returns?: JavaType): Lambda {
  return callback(arg, [argumentOf(owner)], returns);
}
