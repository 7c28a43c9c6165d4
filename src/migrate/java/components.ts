// What a `context:component-scan` finds among Java classes.
import { packagePattern } from '../../decorators/candidates.js';
import { asBeansError, BeansError, type Report } from '../../diagnostics/beans-error.js';
import { matchesClassName } from '../../features/aop/name-patterns.js';
import { parsePointcut, type TypePattern } from '../../features/aop/pointcut-parser.js';
import { attributeOf, flagOf, keywordOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { findAnnotation, isStereotype, namesOf, withComposed } from '../../source/java/annotations.js';
import type { JavaAnnotation, JavaClass, JavaClasses } from '../../source/java/model.js';

type Filter = (subject: JavaClass) => boolean;

export interface ScanOptions {
  readonly java: JavaClasses;
  /** Fills in placeholders. */
  readonly resolve: (text: string) => string;
  /** Whether the XML file is a test's, and so sees the classes of tests. */
  readonly tests: boolean;
  readonly report: Report;
}

export function scanComponents(scan: XmlElement, options: ScanOptions): JavaClass[] {
  const { java, resolve, tests } = options;
  const filters = (name: string): Filter[] =>
    scan.children.filter((each) => each.name === name).flatMap((each) => readFilter(each, options) ?? []);
  const [includes, excludes] = [filters('include-filter'), filters('exclude-filter')];
  if (flagOf(scan, 'use-default-filters') ?? true)
    includes.push(({ annotations }) => withComposed(annotations, java).some(isStereotype));
  const pattern = attributeOf(scan, 'resource-pattern')?.value.trim() || '**/*.class';
  const found = basePackagesOf(scan, resolve).flatMap((basePackage) => {
    const inPackage = packagePattern(basePackage);
    const files = `${basePackage}.${pattern.replace(/\.class$/, '').replaceAll('/', '.')}`;
    const isListed = packagePattern(files);
    return java
      .packageNames()
      .filter((name) => inPackage.test(`${name}.`))
      .flatMap((name) => java.classesIn(name, { tests }))
      .filter(({ name }) => new RegExp(`${isListed.source}$`).test(`${name}.`));
  });
  return [...new Set(found)]
    .filter(canBeComponent)
    .filter((each) => !excludes.some((filter) => filter(each)) && includes.some((filter) => filter(each)));
}

function basePackagesOf(scan: XmlElement, resolve: (text: string) => string): string[] {
  const names = resolve(attributeOf(scan, 'base-package')?.value ?? '').split(/[,;\s]+/);
  return names.map((name) => name.replace(/\.$/, '')).filter(Boolean);
}

/** An inner class needs an instance of the outer one, and an abstract class is only made for `@Lookup`. */
function canBeComponent({ kind, name, simpleName, isStatic }: JavaClass): boolean {
  return (kind === 'class' || kind === 'record') && (isStatic || !name.endsWith(`$${simpleName}`));
}

/** The class's own annotations, the `@Inherited` ones of its superclasses, and those that they carry. */
export function annotationsSeenByFilters(subject: JavaClass, java: JavaClasses): JavaAnnotation[] {
  const isInherited = ({ type }: JavaAnnotation): boolean => {
    const declared = java.find(type.name);
    return declared !== undefined && findAnnotation(declared, 'java.lang.annotation.Inherited') !== undefined;
  };
  const superclasses = [...supertypesOf(subject, java)].flatMap((name) => java.find(name) ?? []);
  const inherited = superclasses
    .filter(({ kind }) => kind !== 'interface')
    .flatMap((each) => each.annotations);
  return withComposed([...subject.annotations, ...inherited.filter(isInherited)], java);
}

/** The names of the class and of all that it extends and implements, as far as the source tells. */
function supertypesOf(subject: JavaClass, java: JavaClasses): Set<string> {
  const names = new Set([subject.name]);
  for (const name of names) {
    const { superclass, interfaces = [] } = java.find(name) ?? {};
    for (const parent of superclass ? [superclass, ...interfaces] : interfaces) {
      for (const each of parent.kind === 'class' ? [parent.name] : parent.candidates) names.add(each);
    }
  }
  return names;
}

function readFilter(element: XmlElement, { java, resolve, report }: ScanOptions): Filter | undefined {
  const { value = '', location = element.location } = attributeOf(element, 'expression') ?? {};
  const expression = resolve(value).trim();
  const name = java.find(expression)?.name ?? expression;
  try {
    switch (keywordOf(element, 'type')) {
      case 'annotation':
        return (subject) => annotationsSeenByFilters(subject, java).some((each) => isNamed(each, name));
      case 'assignable':
        return (subject) => supertypesOf(subject, java).has(name);
      case 'regex': {
        const regex = new RegExp(`^(?:${expression})$`);
        return (subject) => regex.test(subject.name);
      }
      case 'aspectj': {
        const pointcut = parsePointcut(`within(${expression})`);
        if (pointcut.kind === 'within') return (subject) => matches(pointcut.type, subject, java);
      }
    }
    const hint = 'the components are ported as if it were not there';
    throw new BeansError('needs-java', `the filter ${expression} can't be applied to Java source`, { hint });
  } catch (error) {
    report(asBeansError(error, 'reading the filter', location));
    return undefined;
  }
}

function isNamed(annotation: JavaAnnotation, name: string): boolean {
  return namesOf(annotation).includes(name);
}

function matches(pattern: TypePattern, subject: JavaClass, java: JavaClasses): boolean {
  if (pattern.kind === 'not') return !matches(pattern.operand, subject, java);
  if (pattern.kind !== 'type')
    return pattern.operands[pattern.kind === 'and' ? 'every' : 'some']((each) =>
      matches(each, subject, java),
    );
  const names = pattern.subtypes ? [...supertypesOf(subject, java)] : [subject.name];
  return names.some((name) => matchesClassName(pattern.pattern, name));
}
