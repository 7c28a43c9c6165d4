// What a component scan finds among Java classes, and how it names them.
import { anchored, compileJavaPattern } from '../../classes/java-pattern.js';
import { asBeansError, BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { defaultBeanName, packagePattern } from '../../features/annotations/scan-request.js';
import { matchesClassName } from '../../features/aop/name-patterns.js';
import { parseTypePattern, type TypePattern } from '../../features/aop/pointcut-parser.js';
import { attributeOf, flagOf, keywordOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { matchesTypePattern } from '../project/type-patterns.js';
import { findAnnotation, isStereotype, namesOf, settingOf, withComposed } from './annotations.js';
import type { ClassSelection, JavaAnnotation, JavaClass, JavaClasses } from './model.js';
import { simpleNameOf } from './types.js';

export interface TypeFilter {
  /** `annotation`, `assignable`, `regex`, `aspectj` or `custom`. */
  readonly type: string;
  readonly expression: string;
  readonly location: SourceLocation;
}

/** What an element or an annotation asks for, with its placeholders filled in. */
export interface Scan {
  readonly basePackages: readonly string[];
  readonly includes: readonly TypeFilter[];
  readonly excludes: readonly TypeFilter[];
  /** Whether the stereotypes are included. */
  readonly usesDefaultFilters: boolean;
  readonly resourcePattern?: string | undefined;
}

export interface ScanOptions {
  readonly java: JavaClasses;
  /** Whether the classes of tests are seen. */
  readonly tests: boolean;
  /** Told of each filter that can't be applied, and so is left out. */
  readonly report: Report;
}

type Filter = (subject: JavaClass) => boolean;

const LOOKUP = 'org.springframework.beans.factory.annotation.Lookup';
/** How the names of libraries' stereotypes end. */
const STEREOTYPE_NAME =
  /(Component|Service|Repository|Controller|Configuration|Advice|Endpoint|Application|Named|ManagedBean)$/;

const declaredAnnotations = new WeakMap<JavaClasses, readonly JavaClass[]>();

export function readScan(element: XmlElement, resolve: (text: string) => string): Scan {
  const filtersNamed = (name: string): TypeFilter[] =>
    element.children
      .filter((child) => child.name === name)
      .map((child) => {
        const { value = '', location = child.location } = attributeOf(child, 'expression') ?? {};
        return { type: keywordOf(child, 'type') ?? '', expression: resolve(value).trim(), location };
      });
  return {
    basePackages: splitPackages(resolve(attributeOf(element, 'base-package')?.value ?? '')),
    includes: filtersNamed('include-filter'),
    excludes: filtersNamed('exclude-filter'),
    usesDefaultFilters: flagOf(element, 'use-default-filters') ?? true,
    resourcePattern: keywordOf(element, 'resource-pattern'),
  };
}

export function splitPackages(text: string): string[] {
  return text
    .split(/[,;\s]+/)
    .map((name) => name.replace(/\.$/, ''))
    .filter(Boolean);
}

export function packagesUnder(basePackage: string, java: JavaClasses): string[] {
  const pattern = packagePattern(basePackage);
  return java.packageNames().filter((name) => pattern.test(`${name}.`));
}

export function scanComponents(scan: Scan, options: ScanOptions): JavaClass[] {
  return scanClasses(scan, options).filter(canBeComponent);
}

/** The classes that pass the filters, of whichever kind. */
export function scanClasses(scan: Scan, options: ScanOptions): JavaClass[] {
  const { java, tests } = options;
  const includes = scan.includes.flatMap((each) => compileFilter(each, options) ?? []);
  const excludes = scan.excludes.flatMap((each) => compileFilter(each, options) ?? []);
  if (scan.usesDefaultFilters) includes.push((subject) => isComponent(subject, java));
  const selection = { tests, mentionsAnnotation: annotationsSought(scan, java) };
  const pattern = (scan.resourcePattern ?? '**/*').replace(/\.class$/, '').replaceAll('/', '.');
  const found = scan.basePackages.flatMap((basePackage) => {
    const listed = new RegExp(`${packagePattern(`${basePackage}.${pattern}`).source}$`);
    return packagesUnder(basePackage, java)
      .flatMap((name) => java.classesIn(name, selection))
      .filter(({ name }) => listed.test(`${name}.`));
  });
  return [...new Set(found)].filter(
    (each) => includes.some((filter) => filter(each)) && !excludes.some((filter) => filter(each)),
  );
}

export function isComponent({ annotations }: JavaClass, java: JavaClasses): boolean {
  return withComposed(annotations, java).some(isStereotype);
}

/** The name that a stereotype states, if any does. */
export function statedNameOf({ annotations }: JavaClass, java: JavaClasses): string | undefined {
  const stated = withComposed(annotations, java)
    // The value of @ControllerAdvice lists packages.
    .filter((each) => isStereotype(each) && !annotations.some((own) => isAdviceAt(own, each.location)))
    .map((each) => settingOf(each, 'value'));
  return stated.find((name): name is string => typeof name === 'string' && name !== '');
}

function isAdviceAt({ type, location }: JavaAnnotation, place: SourceLocation): boolean {
  return location === place && type.name.endsWith('ControllerAdvice');
}

/** A nested class is named as in `outer.Inner`. */
export function componentNameOf(component: JavaClass, java: JavaClasses): string {
  return statedNameOf(component, java) ?? defaultBeanName(simpleNameOf(component.name));
}

/** Passes the simple names of the annotations that can make a class a component. */
export function stereotypeNamesIn(java: JavaClasses): (simpleName: string) => boolean {
  const composed = annotationsDeclaredIn(java).filter((each) => isComponent(each, java));
  const names = new Set(composed.map(({ simpleName }) => simpleName));
  return (name) => names.has(name) || STEREOTYPE_NAME.test(name);
}

/** Nothing where a class with no annotation may be included, so that every file has to be parsed. */
function annotationsSought(scan: Scan, java: JavaClasses): ClassSelection['mentionsAnnotation'] {
  const names = new Set<string>();
  for (const { type, expression } of scan.includes) {
    const declared = java.find(expression);
    if (type !== 'annotation' || isInherited(declared)) return undefined;
    const carriers = annotationsDeclaredIn(java).filter(({ annotations }) =>
      withComposed(annotations, java).some((each) => namesOf(each).includes(declared?.name ?? expression)),
    );
    names.add(expression.split(/[.$]/).at(-1)!);
    for (const { simpleName } of carriers) names.add(simpleName);
  }
  const isStereotypeName = stereotypeNamesIn(java);
  return (name) => names.has(name) || isStereotypeName(name);
}

function annotationsDeclaredIn(java: JavaClasses): readonly JavaClass[] {
  if (!declaredAnnotations.has(java)) {
    const selection = {
      tests: true,
      sourceOnly: true,
      mentionsAnnotation: (name: string) => name === 'interface',
    };
    const classes = java.packageNames().flatMap((name) => java.classesIn(name, selection));
    declaredAnnotations.set(
      java,
      classes.filter(({ kind }) => kind === 'annotation'),
    );
  }
  return declaredAnnotations.get(java)!;
}

/** An inner class needs an instance of the outer one, and an abstract class is only made for `@Lookup`. */
export function canBeComponent(subject: JavaClass): boolean {
  const { kind, name, simpleName, isStatic } = subject;
  if (!isStatic && name.endsWith(`$${simpleName}`)) return false;
  if (kind === 'abstract') return subject.methods.some((method) => findAnnotation(method, LOOKUP));
  return kind === 'class' || kind === 'record';
}

/** Those on the class, and those that they carry. */
export function annotationsSeenByFilters(subject: JavaClass, java: JavaClasses): JavaAnnotation[] {
  return withComposed(annotationsOn(subject, java), java);
}

/** The class's own annotations, and the `@Inherited` ones of its superclasses. */
function annotationsOn(subject: JavaClass, java: JavaClasses): JavaAnnotation[] {
  const superclasses = [...supertypeNamesOf(subject, java)].flatMap((name) => java.find(name) ?? []);
  const inherited = superclasses
    .filter(({ kind }) => kind !== 'interface')
    .flatMap((each) => each.annotations)
    .filter(({ type }) => isInherited(java.find(type.name)));
  return [...subject.annotations, ...inherited];
}

function isInherited(annotation: JavaClass | undefined): boolean {
  return Boolean(annotation && findAnnotation(annotation, 'java.lang.annotation.Inherited'));
}

/** The names of the class and of all that it extends and implements, as far as the source tells. */
export function supertypeNamesOf(subject: JavaClass, java: JavaClasses): Set<string> {
  const names = new Set([subject.name]);
  for (const name of names) {
    const { superclass, interfaces = [] } = java.find(name) ?? {};
    for (const parent of superclass ? [superclass, ...interfaces] : interfaces) {
      for (const each of parent.kind === 'class' ? [parent.name] : parent.candidates) names.add(each);
    }
  }
  return names;
}

function compileFilter(filter: TypeFilter, { java, report }: ScanOptions): Filter | undefined {
  const { type, expression, location } = filter;
  const name = java.find(expression)?.name ?? expression;
  try {
    switch (type) {
      case 'annotation':
        return (subject) =>
          annotationsSeenByFilters(subject, java).some((each) => namesOf(each).includes(name));
      case 'assignable':
        return (subject) => supertypeNamesOf(subject, java).has(name);
      case 'regex': {
        const regex = anchored(compileJavaPattern(expression));
        return (subject) => regex.test(subject.name);
      }
      case 'aspectj': {
        const pattern = parseTypePattern(expression);
        if (pattern) return (subject) => matchesType(pattern, subject, java);
      }
    }
    const hint = 'the components are ported as if it were not there';
    throw new BeansError('needs-java', `the filter ${expression} can't be applied to Java source`, { hint });
  } catch (error) {
    report(asBeansError(error, 'reading the filter', location));
    return undefined;
  }
}

export function matchesType(pattern: TypePattern, subject: JavaClass, java: JavaClasses): boolean {
  return matchesTypePattern(pattern, {
    isNamedBy: ({ pattern: wanted, subtypes }) =>
      [...(subtypes ? supertypeNamesOf(subject, java) : [subject.name])].some((name) =>
        matchesClassName(wanted, name),
      ),
    hasAnnotation: (name) => hasAnnotationNamed(subject, name, java),
  });
}

/** As AspectJ sees it, which doesn't look at the annotations that others carry. */
export function hasAnnotationNamed(subject: JavaClass, simpleName: string, java: JavaClasses): boolean {
  return annotationsOn(subject, java).some(({ type }) => type.name.split(/[.$]/).at(-1) === simpleName);
}
