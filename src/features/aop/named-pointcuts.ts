// Replaces each reference to a `@Pointcut` method, such as `services()`, with that pointcut's expression.
import { simpleName } from '../../classes/type-names.js';
import { BeansError, displayChain } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import type { Container } from '../../factory/container.js';
import { type AnnotatedClass, AnnotatedClasses } from '../annotations/annotated-class.js';
import { textsOf } from '../annotations/arguments.js';
import { designatorsIn, isReference, type WrittenDesignator } from './designators.js';
import { checkLength, invalidPointcut } from './pointcut-parser.js';

interface Place {
  /** The class in which the expression is written. XML has none. */
  readonly owner: AnnotatedClass | undefined;
  readonly location: SourceLocation | undefined;
  /** The pointcuts that are being expanded, outermost first. */
  readonly trail?: readonly string[];
}

export async function expandPointcut(text: string, place: Place, classes: AnnotatedClasses): Promise<string> {
  let expanded = text;
  for (const reference of designatorsIn(text).filter(isReference).reverse()) {
    const expression = await expandReference(reference, place, classes);
    expanded = `${expanded.slice(0, reference.start)}(${expression})${expanded.slice(reference.end)}`;
    checkLength(expanded);
  }
  return expanded;
}

/** For a pointcut bean, which is made when the classes can be imported and their decorators have run. */
export function expandInXml(
  text: string,
  location: SourceLocation | undefined,
  container: Container,
): Promise<string> {
  return expandPointcut(text, { owner: undefined, location }, new AnnotatedClasses({ container }));
}

async function expandReference(
  { name, content }: WrittenDesignator,
  place: Place,
  classes: AnnotatedClasses,
): Promise<string> {
  const { location, trail = [] } = place;
  const dot = name.lastIndexOf('.');
  const method = name.slice(dot + 1);
  const owner = dot < 0 ? place.owner : await classNamed(name.slice(0, dot), place, classes);
  const pointcuts = (owner?.members ?? []).flatMap(({ annotations }) =>
    annotations.filter((each) => each.name === 'Pointcut'),
  );
  const pointcut = pointcuts.find(({ member }) => member?.name === method);
  if (!owner || !pointcut) {
    const known = pointcuts.map(({ member }) => member!.name);
    const hint = didYouMean(method, known) ?? 'a method with @Pointcut gives a pointcut its name';
    throw invalidPointcut(`no pointcut is named ${name}()`, hint).at(location);
  }
  if (!pointcut.args) {
    const summary = `the expression of ${name}() is no literal, so the advice that uses it is not checked`;
    throw new BeansError('unreadable-decorator', summary, { location });
  }
  const label = `${owner.beanClass.name}.${method}()`;
  if (trail.includes(label)) {
    throw invalidPointcut(`it refers to itself: ${displayChain([...trail, label])}`).at(location);
  }
  const inner = { owner, location: pointcut.location, trail: [...trail, label] };
  const expression = await expandPointcut(textsOf(pointcut)[0]!, inner, classes);

  const given = content.trim() === '' ? [] : content.split(',').map((each) => each.trim());
  const parameters = classes.parameterNamesOf(owner, method) ?? [];
  if (given.length !== parameters.length) {
    const fault = `${name}() takes (${parameters.join(', ')}), and is given (${given.join(', ')})`;
    throw invalidPointcut(fault).at(location);
  }
  return withArguments(expression, new Map(parameters.map((parameter, index) => [parameter, given[index]!])));
}

/** A simple name is that of the class itself, or of one in its package. */
async function classNamed(
  name: string,
  { owner, location }: Place,
  classes: AnnotatedClasses,
): Promise<AnnotatedClass | undefined> {
  const ownName = owner?.beanClass.name ?? '';
  if (name === simpleName(ownName)) return owner;
  const neighbour = /[.#]/.test(name) ? name : ownName.replace(/[^.#]*$/, name);
  return (await classes.named(name, location)) ?? classes.named(neighbour, location);
}

/** Puts what a reference gives in the place of the pointcut's own parameters. */
function withArguments(expression: string, given: ReadonlyMap<string, string>): string {
  let result = expression;
  for (const { name, content, start, end } of designatorsIn(expression).reverse()) {
    if (name !== 'args') continue;
    const patterns = content.split(',').map((each) => given.get(each.trim()) ?? each.trim());
    result = `${result.slice(0, start)}args(${patterns.join(', ')})${result.slice(end)}`;
  }
  return result;
}
