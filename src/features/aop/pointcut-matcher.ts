import { originalOf } from '../../classes/stand-ins.js';
import { displayType, type Parameter, type Signature, type Type } from '../../classes/type.js';
import { namesType, parseType, simpleName } from '../../classes/type-names.js';
import { matchesSimplePattern } from '../../resources/wildcards.js';
import { isDecorated, isMethodDecorated } from './decorator-matcher.js';
import type { MethodSite, NamedType } from './method-sites.js';
import { matchesClassName } from './name-patterns.js';
import {
  type Args,
  argumentPatternsIn,
  type DecoratorPattern,
  type Designator,
  type Execution,
  leavesOf,
  type PointcutExpression,
  type TypeName,
  type TypePattern,
} from './pointcut-parser.js';
import { any, evaluate, all, not, type Verdict } from './verdicts.js';

/** From the test of the bean's class, for what only the test of the method can settle. */
const DEPENDS_ON_METHOD: Verdict = { unknown: 'the method', hint: '' };

/**
 * As on Spring, the bean's class must pass first, so `within(Base)` leaves out the beans of subclasses.
 * `match` answers for each designator and the method.
 */
export function matchPointcut(
  expression: PointcutExpression,
  site: MethodSite,
  match: (designator: Designator) => Verdict,
): Verdict {
  if (evaluate(expression, (designator: Designator) => matchBean(designator, site)) === false) return false;
  return evaluate(expression, match);
}

/** The classes and interfaces that a pointcut picks beans and calls by. */
export function classPatternsIn(expression: PointcutExpression): string[] {
  const ofBeans = leavesOf<Designator>(expression).flatMap((designator) => {
    if (designator.kind === 'execution')
      return designator.declaredBy ? leavesOf<TypeName>(designator.declaredBy) : [];
    return 'type' in designator ? leavesOf<TypeName>(designator.type) : [];
  });
  const ofArguments = argumentPatternsIn(expression)
    .filter((each) => each.kind === 'type')
    .filter(({ pattern }) => parseType(pattern).kind === 'named');
  return [...ofBeans, ...ofArguments].map(({ pattern }) => pattern);
}

export function matchDesignator(designator: Exclude<Designator, Args>, site: MethodSite): Verdict {
  switch (designator.kind) {
    case 'execution':
      return matchExecution(designator, site);
    case 'bean':
      // As on Spring, a generated name is none to match.
      return site.beanNames.some(
        (name) => !name.includes('#') && matchesSimplePattern(designator.name, name),
      );
    case 'within':
      return matchWithin(designator.type, site.declaringTypes);
    case 'this':
      // Spring passes over a method that is inherited from outside the type.
      return matchInstance(designator.type, site.declaringTypes);
    case 'target':
      return matchInstance(designator.type, site.beanTypes);
    case '@annotation':
      return methodHas(site, designator.decorator);
    case '@within':
      return classHas(site.declaringTypes[0]!, designator.decorator);
    case '@target':
      return classHas(site.beanTypes[0]!, designator.decorator);
  }
}

function methodHas({ beanTypes, name }: MethodSite, decorator: string): Verdict {
  const { place } = beanTypes[0]!;
  return place !== undefined && isMethodDecorated(place, name, decorator);
}

function classHas({ place }: NamedType, decorator: string): Verdict {
  return place !== undefined && isDecorated(place, decorator);
}

function matchDecorators(patterns: readonly DecoratorPattern[], has: (name: string) => Verdict): Verdict {
  return all(patterns.map(({ name, isNegated }) => (isNegated ? not(has(name)) : has(name))));
}

function matchBean(designator: Designator, site: MethodSite): Verdict {
  switch (designator.kind) {
    case 'execution': {
      const { declaredBy } = designator;
      const isOneType = declaredBy?.kind === 'type' && !declaredBy.pattern.includes('*');
      return isOneType && matchInstance(declaredBy, site.beanTypes) === false ? false : DEPENDS_ON_METHOD;
    }
    case 'bean':
      return matchDesignator(designator, site);
    case 'within':
      return matchWithin(designator.type, site.beanTypes);
    case 'this':
    case 'target':
      return matchInstance(designator.type, site.beanTypes) === true || DEPENDS_ON_METHOD;
    default:
      return DEPENDS_ON_METHOD;
  }
}

function matchWithin(pattern: TypePattern, lineage: readonly NamedType[]): Verdict {
  return evaluate(pattern, (type: TypeName) =>
    matchTypes(type, type.subtypes ? lineage : lineage.slice(0, 1)),
  );
}

function matchInstance(pattern: TypePattern, lineage: readonly NamedType[]): Verdict {
  return evaluate(pattern, (type: TypeName) => matchTypes({ ...type, subtypes: true }, lineage));
}

function matchExecution(execution: Execution, site: MethodSite): Verdict {
  const { isReachable, name, declaredBy, returns, parameters } = execution;
  if (!isReachable || !matchesSimplePattern(name, site.name)) return false;
  // A method is also one of each supertype that has it.
  const owners = site.declaringTypes.filter((type, index) => index === 0 || type.has(site.name));
  const byOwner =
    declaredBy === undefined ||
    evaluate(declaredBy, (type: TypeName) => matchTypes(type, type.subtypes ? site.declaringTypes : owners));
  if (byOwner === false) return false;
  const byDecorators = matchDecorators(execution.decorators, (decorator) => methodHas(site, decorator));
  if (byDecorators === false) return false;
  const declared = site.beanClass.members?.methods.get(site.name) ?? [{ parameters: [], inferred: true }];
  const bySignature = declared.map((signature) =>
    all([
      evaluate(returns, (type: TypeName) => matchValueType(type, signature.returns, 'return type', site)),
      matchParameters(parameters, signature, site),
    ]),
  );
  return all([byOwner, byDecorators, any(bySignature)]);
}

function matchTypes(wanted: TypeName, types: readonly NamedType[]): Verdict {
  const { decorators = [] } = wanted;
  if (decorators.length === 0) return matchTypeNames(wanted, types);
  return any(
    types.map((type) =>
      all([
        matchTypeNames(wanted, wanted.subtypes ? types : [type]),
        matchDecorators(decorators, (name) => classHas(type, name)),
      ]),
    ),
  );
}

function matchTypeNames({ pattern, subtypes, dimensions }: TypeName, types: readonly NamedType[]): Verdict {
  if (dimensions > 0) return false;
  if (pattern === '*' || (subtypes && isObjectType(pattern))) return true;
  return any(
    types.map(({ names, sourceName }) => {
      if (names.some((name) => matchesClassName(pattern, name))) return true;
      const last = simpleName(pattern);
      if (!sourceName || last === '*' || !pattern.includes('*') || !matchesSimplePattern(last, sourceName))
        return false;
      return {
        unknown: `the package of its class ${sourceName}`,
        hint: 'register the class under its full name',
      };
    }),
  );
}

function isObjectType(pattern: string): boolean {
  return pattern === 'Object' || pattern === 'java.lang.Object';
}

function matchParameters(patterns: Execution['parameters'], signature: Signature, site: MethodSite): Verdict {
  if (patterns.length > 0 && patterns.every((pattern) => pattern === '..')) return true;
  const method = originalOf(site.method);
  const { parameters, inferred } = signature.inferred ? site.classes.inferSignature(method) : signature;
  if (inferred && parameters.length < method.length) return missingShape('parameters', site);
  const types = parameters.map((parameter) => (inferred ? undefined : declaredTypeOf(parameter)));

  // Optional parameters are what Java writes as overloads.
  const required = parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
  const verdicts: Verdict[] = [];
  for (let count = required; count <= types.length; count++) {
    verdicts.push(matchList(patterns, types.slice(0, count), site));
  }
  return any(verdicts);
}

function declaredTypeOf({ type, rest }: Parameter): Type {
  return rest ? { kind: 'array', element: type } : type;
}

function matchList(
  patterns: Execution['parameters'],
  types: (Type | undefined)[],
  site: MethodSite,
): Verdict {
  // For each count of parameters, whether the patterns so far match that many.
  let matched: Verdict[] = [true, ...types.map(() => false)];
  for (const pattern of patterns) {
    const before = matched;
    matched = before.map((_, count) => {
      if (pattern === '..') return any(before.slice(0, count + 1));
      if (count === 0) return false;
      const fits = (type: TypeName): Verdict =>
        matchValueType(type, types[count - 1], 'parameter types', site);
      return all([before[count - 1]!, evaluate(pattern, fits)]);
    });
  }
  return matched.at(-1)!;
}

export function matchValueType(
  wanted: TypeName,
  type: Type | undefined,
  role: string,
  site: MethodSite,
): Verdict {
  const { pattern, subtypes, dimensions } = wanted;
  if (dimensions === 0 && (pattern === '*' || (subtypes && isObjectType(pattern)))) return true;
  if (!type) return missingShape(role, site);
  if (dimensions > 0) {
    const element = { ...wanted, dimensions: dimensions - 1 };
    return type.kind === 'array' && matchValueType(element, type.element, role, site);
  }
  if (type.kind === 'named') {
    const known = site.classes.classFor(type);
    const supertypes = subtypes ? [...(known?.types ?? [])].filter((key) => typeof key === 'string') : [];
    const ids = known?.declaration
      ? [known.declaration.id, ...(subtypes ? known.declaration.members.interfaces : [])]
      : [];
    const declared = ids.flatMap((id) => site.classes.declared.namesOf(id));
    return [type.name, ...supertypes, ...declared].some((name) => matchesClassName(pattern, name));
  }
  if (type.kind === 'union')
    return any(type.members.map((member) => matchValueType(wanted, member, role, site)));
  if (type.kind === 'choice') return namesType(pattern, type);
  if (pattern.includes('*')) {
    if (!/^(java|\*)/.test(pattern)) return false;
    return { unknown: `Java's name for ${displayType(type)}`, hint: 'name the type without a wildcard' };
  }
  const { kind } = parseType(pattern);
  // JavaScript has one type for Java's int and double.
  return kind === type.kind || (kind === 'int' && type.kind === 'number');
}

function missingShape(part: string, { beanClass }: MethodSite): Verdict {
  return {
    unknown: `its ${part}`,
    hint: `declare the method in the shape of ${beanClass.name}, or use * and (..)`,
  };
}
