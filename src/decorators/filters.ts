// context:include-filter and context:exclude-filter.
import { anchored, compileJavaPattern } from '../classes/java-pattern.js';
import { asBeansError, BeansError, messageOf } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Container } from '../factory/container.js';
import { hasMethod } from '../factory/planning/hooks.js';
import { DECORATORS, STEREOTYPES } from '../features/annotations/annotation.js';
import { simpleNameOf } from '../features/annotations/scan-request.js';
import { matchesClassName } from '../features/aop/name-patterns.js';
import { parseTypePattern, type TypeName } from '../features/aop/pointcut-parser.js';
import { attributeOf, keywordOf } from '../reader/attributes.js';
import type { XmlElement } from '../reader/element.js';
import { matchesTypePattern } from '../source/project/type-patterns.js';
import type { SourceCandidate } from './candidates.js';
import type { SourceClasses } from './source-classes.js';

/** A class as filters see it, before it is imported. */
interface Subject extends SourceCandidate {
  /** The names of the decorators on the class, ours and others. */
  readonly decorators: readonly string[];
}

export type Filter = (subject: Subject) => boolean;

interface FilterServices {
  readonly container: Container;
  readonly classes: SourceClasses;
  readonly isStatic: boolean;
}

export async function readFilter(element: XmlElement, services: FilterServices): Promise<Filter> {
  const { value = '', location = element.location } = attributeOf(element, 'expression') ?? {};
  const type = keywordOf(element, 'type');
  try {
    const expression = services.container.environment.resolveRequiredPlaceholders(value).trim();
    switch (type) {
      case 'annotation':
        return byDecorator(expression);
      case 'assignable':
        return await byType(expression, location, services);
      case 'regex':
        return byRegex(expression);
      case 'aspectj':
        return byTypePattern(expression, location, services);
      case 'custom':
        return await byCustomClass(expression, location, services);
    }
    throw new BeansError('invalid-document', `"${type}" is no type of filter`);
  } catch (error) {
    throw asBeansError(error, 'reading the filter', location);
  }
}

function byDecorator(expression: string): Filter {
  const name = simpleNameOf(expression);
  const isOurs = Object.hasOwn(DECORATORS, name);
  const hint = isOurs || expression !== name ? undefined : didYouMean(name, Object.keys(DECORATORS));
  if (hint) throw new BeansError('unknown-class', `there is no decorator "${name}"`, { hint });
  const names: readonly string[] = name === 'Component' ? STEREOTYPES : [name];
  return ({ decorators }) => decorators.some((each) => names.includes(each));
}

function byRegex(expression: string): Filter {
  try {
    const regex = anchored(compileJavaPattern(expression));
    return ({ qualifiedName }) => regex.test(qualifiedName);
  } catch (error) {
    throw new BeansError('invalid-expression', messageOf(error));
  }
}

async function byType(name: string, location: SourceLocation, services: FilterServices): Promise<Filter> {
  const { classes } = services.container;
  const isDeclared = classes.classFor({ kind: 'named', name }, location)?.declaration !== undefined;
  if (!isDeclared && !classes.isInterface(name, location) && !services.isStatic) {
    await classes.load(name, location);
    classes.get(name, location);
  }
  return (subject) => isAssignable(subject, name, location, services);
}

function isAssignable(
  subject: Subject,
  name: string,
  location: SourceLocation,
  services: FilterServices,
): boolean {
  const { classes } = services.container;
  const own = classes.classFor({ kind: 'named', name: subject.className ?? '' }, location)!;
  if (classes.keysFor({ kind: 'named', name }, location).some((key) => own.types.has(key))) return true;
  // JavaScript has no declarations, but shows what a class extends.
  const lineage =
    subject.source && !own.declaration ? services.classes.sources.lineageOf(subject.source) : [];
  return lineage.some(({ syntax }) => syntax.localName === simpleNameOf(name));
}

function byTypePattern(expression: string, location: SourceLocation, services: FilterServices): Filter {
  const typePattern = parseTypePattern(expression);
  if (!typePattern) throw new BeansError('invalid-expression', `"${expression}" is no type pattern`);
  const isNamedBy = ({ pattern, subtypes }: TypeName, subject: Subject): boolean => {
    if (subtypes && /\*|\.\./.test(pattern)) {
      const summary = `"${pattern}+" has both a wildcard and subtypes, which a scan can't decide`;
      throw new BeansError('invalid-expression', summary, { location, hint: 'name the type' });
    }
    if (matchesClassName(pattern, subject.qualifiedName)) return true;
    return subtypes && isAssignable(subject, pattern, location, services);
  };
  return (subject) =>
    matchesTypePattern(typePattern, {
      isNamedBy: (name) => isNamedBy(name, subject),
      hasAnnotation: (name) => subject.decorators.includes(name),
    });
}

async function byCustomClass(
  name: string,
  location: SourceLocation,
  services: FilterServices,
): Promise<Filter> {
  if (services.isStatic) {
    services.classes.unreadable(
      `the filter ${name} would have to be run, so it counts as matching nothing`,
      location,
    );
    return () => false;
  }
  const { classes } = services.container;
  await classes.load(name, location);
  const filter: unknown = Reflect.construct(classes.get(name, location).value as new () => unknown, []);
  if (!hasMethod(filter, 'match')) throw new BeansError('unknown-method', `${name} has no method "match"`);
  return ({ qualifiedName, decorators, source }) => {
    try {
      return filter.match({ className: qualifiedName, decorators, file: source?.module.file }) === true;
    } catch (error) {
      throw asBeansError(error, `match() of ${name}`, location);
    }
  };
}
