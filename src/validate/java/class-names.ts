// Looks up the classes that XML names, and judges those that aren't there.
import { BeansError } from '../../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../../diagnostics/source-location.js';
import { nearest } from '../../diagnostics/suggestions.js';
import { abridged } from '../../diagnostics/wording.js';
import type { JavaClass, JavaDeclaration } from '../../source/java/model.js';
import { isJdkClass, packageOf, vendorOf } from '../../source/java/types.js';
import type { ValidationState } from '../validation-state.js';
import { isClassName } from './bean-types.js';
import type { JavaClasspath } from './classpath.js';

export interface Verdict {
  readonly problem: BeansError;
  /** Otherwise something that wasn't read may put it right. */
  readonly isProved: boolean;
}

const SPRING_ITSELF = 'org.springframework.beans.factory.BeanFactory';
/** Beside `Pet`, the classes `PetTest` and `PetImpl` are no sign that it was renamed. */
const COMPANION = /^(Tests?|IT|TestCase|Impl|Base|Factory|Builder|Exception|Utils?|Helper)$/;

export function reportVerdict(validation: ValidationState, verdict: Verdict | undefined): void {
  if (verdict?.isProved) validation.report(verdict.problem);
  else if (verdict) validation.warn(verdict.problem);
}

/** Ends a hint with the place in the Java file, if the declaration was read from one. */
export function withPlace(hint: string | undefined, { location }: JavaDeclaration): string | undefined {
  if (!location.file.endsWith('.java')) return hint;
  return hint ? `${hint} (${displayLine(location)})` : `see ${displayLine(location)}`;
}

/** Whether a text is still to be filled in, by Spring or by the build. */
export function isOpenText(text: string): boolean {
  return /[$#]\{|@[\w.-]+@/.test(text);
}

/** Gives the class if anything is known of it. */
export function checkClassName(
  validation: ValidationState,
  name: string,
  location: SourceLocation | undefined,
): JavaClass | undefined {
  const found = validation.java!.find(name);
  if (!found) reportVerdict(validation, judgeMissingClass(validation, name, location));
  return found ?? validation.java!.projectSources.find(name);
}

/** Nothing for a class that is taken on trust. */
export function judgeMissingClass(
  validation: ValidationState,
  name: string,
  location: SourceLocation | undefined,
): Verdict | undefined {
  const java = validation.java!;
  if (isOpenText(name) || validation.isUnsettled(name, location)) return undefined;
  const verdict = (isProved: boolean, summary: string, hint?: string): Verdict => ({
    problem: new BeansError('unknown-class', summary, { location, hint }),
    isProved,
  });
  const missing = `there is no class "${name}"`;
  if (!isClassName(name)) return verdict(true, `"${name}" is not the name of a class`);

  const elsewhere = java.projectSources.find(name);
  if (elsewhere) {
    // A file on the classpath may be loaded by a module that sees more. A web application's own can't be.
    if (validation.workspace) return undefined;
    const isOfWebApplication = /[/\\]WEB-INF[/\\]/.test(location?.file ?? '');
    const hint = withPlace('add a dependency on the module that has it', elsewhere);
    return verdict(isOfWebApplication, `the class "${name}" is not on this module's classpath`, hint);
  }
  const meant = classMeantBy(java, name);
  if (meant) return verdict(true, missing, withPlace(`did you mean "${meant.name}"?`, meant));
  const outer = java.sources.find(name.replace(/[.$][^.$]*$/, ''));
  if (outer && !/\$\d+$/.test(name) && !name.endsWith('Builder'))
    return verdict(true, missing, withPlace(`${outer.simpleName} has no such nested class`, outer));

  const unread = whatIsUnread(java);
  if (unread.length === 0 && !isJdkClass(name) && !/^(javax|jakarta|com\.sun|org\.(w3c|xml))\./.test(name))
    return verdict(true, missing, 'neither the project nor its libraries have it');
  validation.uncheckedClasses.add(name);
  if (!java.projectSources.packageNames().includes(packageOf(name))) return undefined;
  return verdict(false, `the project's source has no class "${name}"`, `not read: ${abridged(unread, 3)}`);
}

function whatIsUnread(java: JavaClasspath): string[] {
  const { unreadCode, unreadJars } = java;
  if (unreadJars.length > 0) return [...unreadCode, `the jars of ${abridged(unreadJars, 2)}`];
  // A build that doesn't even bring Spring gets its libraries in a way that we don't know.
  return java.find(SPRING_ITSELF)?.origin === 'class-file'
    ? [...unreadCode]
    : [...unreadCode, 'its libraries'];
}

/** The class of which a name is a misspelling, or the former name. */
function classMeantBy(java: JavaClasspath, name: string): JavaClass | undefined {
  const outer = java.find(name.replace(/[.$][^.$]*$/, ''));
  if (outer) return findNamed(java, nearest(name, outer.nested));

  const [, top = name, nested = ''] = /^([^$]*)(\$.*)?$/.exec(name) ?? [];
  const [packageName, simpleName] = [packageOf(top), lastPartOf(top)];
  const names = java.projectSources.classNames();
  const neighbours = names
    .filter((each) => each.startsWith(packageName) && packageOf(each) === packageName)
    .map(lastPartOf);
  const namesakes = names.filter((each) => each.endsWith(simpleName) && lastPartOf(each) === simpleName);
  const neighbour =
    misspeltAmong(simpleName, neighbours) ??
    (java.unreadCode.length === 0 ? neighbours.find((each) => isRenamed(simpleName, each)) : undefined);
  const meant =
    (neighbour && top.slice(0, -simpleName.length) + neighbour) ??
    namesakes.find((each) => isSlip(packageName, packageOf(each), 2)) ??
    (neighbours.length > 0 ? namesakes.find((each) => vendorOf(each) === vendorOf(name)) : undefined);
  return meant ? findNamed(java, meant + nested) : libraryClassMeantBy(java, name);
}

function findNamed(java: JavaClasspath, name: string | undefined): JavaClass | undefined {
  return name === undefined ? undefined : (java.find(name) ?? java.projectSources.find(name));
}

function misspeltAmong(name: string, candidates: readonly string[]): string | undefined {
  const match = nearest(name, candidates);
  return match !== undefined && isSlip(name, match, 2) ? match : undefined;
}

function isRenamed(name: string, candidate: string): boolean {
  return candidate.startsWith(name) && !COMPANION.test(candidate.slice(name.length));
}

/** Libraries have many classes that we don't know, so here only a slip of one letter counts. */
function libraryClassMeantBy(java: JavaClasspath, name: string): JavaClass | undefined {
  const isLong = lastPartOf(name).length >= 8;
  const known = [...java.classesIn(packageOf(name)).map((each) => each.name), ...java.facts.classNames()];
  const meant = known.find(
    (each) => isLong && Math.abs(each.length - name.length) <= 1 && isSlip(name, each, 1),
  );
  return findNamed(java, meant);
}

/** Whether two names differ only in case, by a swap, or in a few letters in a row. A version number is no slip. */
export function isSlip(written: string, meant: string, mostLetters: number): boolean {
  const { ours, theirs, isSwap } = differenceOf(written, meant);
  if (/^\d+$/.test(ours + theirs) && (mostLetters === 1 || (ours && theirs))) return false;
  return isSwap || Math.max(ours.length, theirs.length) <= mostLetters;
}

/** What is left of two names, in lower case, without the start and the end that they share. */
export function differenceOf(
  written: string,
  meant: string,
): { ours: string; theirs: string; isSwap: boolean } {
  const [a, b] = [written.toLowerCase(), meant.toLowerCase()];
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [ours, theirs] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  return { ours, theirs, isSwap: ours.length === 2 && ours === [...theirs].reverse().join('') };
}

function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
