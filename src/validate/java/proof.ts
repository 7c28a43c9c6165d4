// In a Maven or Gradle project, a missing bean or file is an error unless something unread might supply it.

import { BeansError } from '../../diagnostics/beans-error.js';
import { displayLine } from '../../diagnostics/source-location.js';
import { filledAttribute } from '../../reader/attributes.js';
import { BEANS_NAMESPACE, type XmlElement } from '../../reader/element.js';
import type { ValidationState } from '../validation-state.js';
import { differenceOf } from './class-names.js';
import type { JavaClasspath } from './classpath.js';

const MOST_NAMED = 3;

/** The problem with the reason why its missing bean or file may exist after all. Nothing if there is no such reason. */
export function withDoubtInJava(problem: BeansError, validation: ValidationState): BeansError | undefined {
  const { code, subject } = problem;
  if (code === 'no-such-bean' && subject !== undefined)
    return withDoubt(problem, doubtAboutBean(subject, problem, validation));
  return code === 'missing-resource'
    ? withDoubt(problem, doubtAboutFile(problem, validation.java!))
    : undefined;
}

function doubtAboutBean(name: string, problem: BeansError, validation: ValidationState): string | undefined {
  const java = validation.java!;
  const place = java.projectSources.index.placeOfString(name);
  if (place) return `Java code may register it, as the name stands at ${displayLine(place)}`;
  // Unread code doesn't happen to define a slip of another bean's name.
  if (isSlipOf(name, suggestionIn(problem.hint))) return undefined;
  const unread = [...unreadBeanSourcesOf(validation)];
  return unread.length > 0 ? `not read: ${listed(unread)}` : undefined;
}

function unreadBeanSourcesOf(validation: ValidationState): Set<string> {
  const { unreadBeanSources, mayHaveOtherBeans, workspace, parent } = validation;
  const own = mayHaveOtherBeans && unreadBeanSources.size === 0 ? ['what the context adds when it runs'] : [];
  const around = parent ? unreadBeanSourcesOf(parent) : (workspace?.unreadBeanSources ?? []);
  return new Set([...unreadBeanSources, ...own, ...around]);
}

/** `loaders` are classes that may look for it in their own way. */
export function doubtAboutFile(
  { subject, hint }: BeansError,
  java: JavaClasspath,
  loaders: readonly string[] = [],
): string | undefined {
  if (subject === undefined || /^file:|\$\{/i.test(subject)) return 'the deployment may supply it';
  if (isSlipOf(subject.replace(/.*[/:]/, ''), suggestionIn(hint))) return undefined;
  // Settings are often put on the classpath only where the application runs.
  if (!/\.\w?xml$/i.test(subject)) return 'the deployment may supply it';
  if (loaders.length > 0) return `${listed(loaders)} may find it elsewhere`;
  if (/^\/?WEB-INF\/(?!classes)/.test(subject) || java.unreadJars.length === 0) return undefined;
  return `not read: the jars of ${listed(java.unreadJars)}`;
}

/** Notes the imports that may bring files which we haven't seen. */
export function noteUnreadImports(validation: ValidationState, documents: readonly XmlElement[]): void {
  const { java, faults, unreadBeanSources } = validation;
  const imports = documents
    .flatMap(importsIn)
    .flatMap((element) => filledAttribute(element, 'resource') ?? []);
  for (const { value, location } of imports) {
    const mayReachJars = /^classpath\*:/i.test(value) && java!.unreadJars.length > 0;
    const isFailed = faults.some(
      ({ problem }) => problem.location?.file === location.file && problem.location.line === location.line,
    );
    if (mayReachJars || isFailed || /^file:.*[*?]/i.test(value))
      unreadBeanSources.add(`what "${value}" may find`);
  }
}

function importsIn({ children }: XmlElement): XmlElement[] {
  return children
    .filter(({ namespace }) => namespace === BEANS_NAMESPACE)
    .flatMap((child) => (child.name === 'import' ? [child] : child.name === 'beans' ? importsIn(child) : []));
}

function suggestionIn(hint: string | undefined): string | undefined {
  return /^did you mean "([^"]*)"/.exec(hint ?? '')?.[1];
}

/** A suggestion may be three edits away. `pool1` beside `pool2`, or `itemReader` beside `itemLoader`, is no slip. */
export function isSlipOf(written: string, meant: string | undefined): boolean {
  if (meant === undefined) return false;
  const [a, b] = [written.toLowerCase(), meant.toLowerCase()];
  const isOtherNumber =
    a !== b && /\d/.test(a) && /\d/.test(b) && a.replace(/\d+/g, '') === b.replace(/\d+/g, '');
  if (isOtherNumber) return false;
  const { ours, theirs, isSwap } = differenceOf(a, b);
  return isSwap || ours.length + theirs.length <= 2;
}

function listed(items: readonly string[]): string {
  const more = items.length > MOST_NAMED ? ` and ${items.length - MOST_NAMED} more` : '';
  return items.slice(0, MOST_NAMED).join(', ') + more;
}

export function withDoubt(problem: BeansError, doubt: string | undefined): BeansError | undefined {
  if (doubt === undefined) return undefined;
  const { code, summary, location, subject, hint } = problem;
  return new BeansError(code, `${summary} (${doubt})`, { location, subject, hint });
}
