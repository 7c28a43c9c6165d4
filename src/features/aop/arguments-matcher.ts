// `args(...)`: decided by a method's declared types where they tell, and otherwise by the values of each call.
import type { ClassLoader } from '../../classes/class-loader.js';
import { undeclaredName } from '../../classes/declared-types.js';
import { fitOfValue } from '../../classes/fit.js';
import { originalOf } from '../../classes/stand-ins.js';
import { membersOf, type Parameter, type Type, UNKNOWN } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { MethodSite } from './method-sites.js';
import { matchValueType } from './pointcut-matcher.js';
import type { Args, TypeName } from './pointcut-parser.js';

/** The arguments of a call, by the names that the pointcut gives them. */
export type BoundArguments = ReadonlyMap<string, unknown>;

/** Gives nothing for a call that doesn't match. */
export type ArgumentsTest = (args: readonly unknown[]) => BoundArguments | undefined;

type ValueTest = (value: unknown) => boolean;

const ANY_PARAMETERS: Parameter[] = [{ name: 'args', type: UNKNOWN, optional: true, rest: true }];

/** Gives nothing if no call of the method can match. */
export function argumentsTestFor(
  pattern: Args,
  site: MethodSite,
  writtenAt: SourceLocation | undefined,
): ArgumentsTest | undefined {
  const tests = parameterListsOf(site).flatMap((each) => testForList(pattern, each, site, writtenAt) ?? []);
  if (tests.length <= 1) return tests[0];
  return (args) => tests.map((test) => test(args)).find(Boolean);
}

/** One list for each overload. What JavaScript shows of parameters has no types to rely on. */
function parameterListsOf({ beanClass, classes, name, method }: MethodSite): (readonly Parameter[])[] {
  const declared = beanClass.members?.methods.get(name)?.filter((each) => !each.inferred && !each.isStatic);
  if (declared?.length) return declared.map(({ parameters }) => parameters);
  const original = originalOf(method);
  const { parameters } = classes.inferSignature(original);
  if (parameters.length < original.length) return [ANY_PARAMETERS];
  return [parameters.map((parameter) => ({ ...parameter, type: UNKNOWN }))];
}

function testForList(
  { leading, trailing }: Args,
  parameters: readonly Parameter[],
  site: MethodSite,
  writtenAt: SourceLocation | undefined,
): ArgumentsTest | undefined {
  const patterns = [...leading, ...(trailing ?? [])];
  const fewest = parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
  const most = parameters.at(-1)?.rest ? Infinity : parameters.length;
  if (patterns.length > most || (!trailing && patterns.length < fewest)) return undefined;

  // For each pattern, its test at each parameter.
  const tests = patterns.map((pattern) =>
    parameters.map(({ type }) =>
      pattern.kind === 'binding' ? () => true : valueTestFor(pattern, type, site, writtenAt),
    ),
  );
  const testAt = (index: number, position: number): ValueTest | undefined =>
    tests[index]![Math.min(position, parameters.length - 1)];
  const isPossible = patterns.every((_, index) =>
    index < leading.length ? testAt(index, index) : tests[index]!.some(Boolean),
  );
  if (!isPossible) return undefined;

  return (args) => {
    // Callers may pass more than a method takes, as `Array.map` does.
    const count = Math.min(Math.max(args.length, fewest), most);
    if (trailing ? count < patterns.length : count !== patterns.length) return undefined;
    const bound = new Map<string, unknown>();
    for (const [index, pattern] of patterns.entries()) {
      const position = index < leading.length ? index : count - patterns.length + index;
      if (!testAt(index, position)?.(args[position])) return undefined;
      if (pattern.kind === 'binding') bound.set(pattern.name, args[position]);
    }
    return bound;
  };
}

/** Gives nothing if no value of the declared type is of the wanted one. */
function valueTestFor(
  wanted: TypeName,
  declared: Type,
  site: MethodSite,
  writtenAt: SourceLocation | undefined,
): ValueTest | undefined {
  const members = membersOf(declared);
  const isSure = (type: Type): boolean =>
    matchValueType({ ...wanted, subtypes: true }, type, 'parameter types', site) === true;
  if (members.every(isSure)) return () => true;
  const mayBeWider = ({ kind }: Type): boolean => ['unknown', 'named', 'array'].includes(kind);
  if (!members.some((type) => isSure(type) || mayBeWider(type))) return undefined;
  return instanceTestFor(wanted, site.classes, writtenAt);
}

function instanceTestFor(
  wanted: TypeName,
  classes: ClassLoader,
  writtenAt: SourceLocation | undefined,
): ValueTest {
  const { pattern, dimensions } = wanted;
  if (dimensions > 0) {
    const fits = instanceTestFor({ ...wanted, dimensions: dimensions - 1 }, classes, writtenAt);
    return (value) => Array.isArray(value) && value.every(fits);
  }
  const type = pattern === '*' ? UNKNOWN : parseType(pattern);
  const keys = type.kind === 'named' ? [...classes.keysFor(type, writtenAt), undeclaredName(pattern)] : [];
  return (value) => {
    if (value === null || value === undefined) return false;
    const { types } = classes.classOf(value);
    return keys.some((key) => types.has(key)) || fitOfValue(value, type, classes) === 'yes';
  };
}
