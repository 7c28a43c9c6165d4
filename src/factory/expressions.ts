import type { Input } from '../classes/input.js';
import { isObject } from '../classes/members.js';
import type { Type } from '../classes/type.js';
import { type Class, locationOf } from '../definitions/bean-definition.js';
import type { TextValue } from '../definitions/value.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { withEnvironment } from '../environment/current.js';
import type { Host } from '../expression/host.js';
import type * as Language from '../expression/index.js';
import type { References } from '../expression/references.js';
import type { Span, Template } from '../expression/syntax.js';
import type { Container } from './container.js';
import { ENVIRONMENT_BEANS, environmentBean } from './environment-beans.js';
import { getDependency } from './get-bean.js';
import { hasMethod } from './hooks.js';
import { javaValueOf } from './java-origins.js';
import { unlessBroken } from './load-classes.js';
import type { Plan } from './plan.js';
import { callAndWait, type Steps } from './task.js';

/** A text that holds `#{...}`, and where it stands. */
export interface Expression extends Pick<TextValue, 'text' | 'placeholders'> {
  readonly location?: SourceLocation | undefined;
}

interface Memory {
  readonly templates: Map<string, Template>;
  readonly variables: Map<string, unknown>;
}

/** Besides the beans, Spring's root object has the factory as a property. */
export const BEAN_FACTORY = 'beanFactory';

const memories = new WeakMap<Container, Memory>();
let loadedLanguage: typeof Language | undefined;

export function isExpression(text: string): boolean {
  return text.includes('#{');
}

/** Imports the language and the classes that an expression names. A fault waits until it is evaluated. */
export function* loadExpression(container: Container, expression: Expression): Steps<void> {
  const language = yield* loadLanguage();
  const template = unlessBroken(() => templateOf(language, container, expression));
  for (const { name } of template ? language.referencesOf(template).classes : []) {
    const loading = container.classes.load(name, expression.location);
    if (loading) yield loading;
  }
}

/** Throws if the text doesn't parse. */
export function* referencesIn(container: Container, expression: Expression): Steps<References> {
  const language = yield* loadLanguage();
  yield* loadExpression(container, expression);
  return language.referencesOf(templateOf(language, container, expression));
}

/** Text comes back as text, to be converted like any other. */
export function* evaluate(
  container: Container,
  plan: Plan,
  expression: Expression,
  wanted?: Type,
): Steps<Input> {
  const language = yield* loadLanguage();
  // What a post-processor or autowiring has added since the plan's classes were loaded is new here.
  if (!memoryOf(container).templates.has(expression.text)) yield* loadExpression(container, expression);
  const template = templateOf(language, container, expression);
  const overrides = new Set<unknown>();
  const value = yield language.evaluateTemplate(
    template,
    hostFor(language, container, plan, expression, overrides),
  );
  const { location } = expression;
  // As through a `ref`, a test's stand-in needn't be of the class that it replaces.
  if (isObject(value) && overrides.has(value)) return { kind: 'object', value, location, unchecked: true };
  const isClassName = wanted?.kind === 'class' && typeof value === 'string';
  const loading = isClassName && container.classes.load(value.trim(), location);
  if (loading) yield loading;
  return { ...language.inputOf(value, wanted), location };
}

/** For a time when there is only the environment. Its classes must have been loaded. */
export function* evaluateWithoutBeans(container: Container, expression: Expression): Steps<Input> {
  const language = yield* loadLanguage();
  const host: Host = {
    services: container,
    variables: new Map(),
    locate: (span) => locate(expression, span),
    has: (name) => ENVIRONMENT_BEANS.includes(name),
    *get(name) {
      return yield Promise.resolve(environmentBean(container.environment, name));
    },
    names: () => [...ENVIRONMENT_BEANS],
    call: (method) => callAndWait(() => withEnvironment(container.environment, method)),
  };
  const value = yield language.evaluateTemplate(templateOf(language, container, expression), host);
  return language.inputOf(value, undefined);
}

/** The name in a `ref` or an `idref`. */
export function* evaluateName(container: Container, plan: Plan, expression: Expression): Steps<string> {
  const input = yield* evaluate(container, plan, expression, { kind: 'string' });
  if (input.kind === 'text') return input.text;
  const { text, location } = expression;
  throw new BeansError('no-such-bean', `"${text}" should give a bean's name, but gives no text`, {
    location,
    hint: 'for an expression that gives the bean itself, use value and not ref',
  });
}

/** Settles `class="#{...}"`, which gives a class or its name. */
export function* evaluateClass(container: Container, plan: Plan): Steps<void> {
  const expression = classExpressionOf(plan)!;
  const { text, location } = expression;
  const input = yield* evaluate(container, plan, expression, { kind: 'class' });
  const value =
    input.kind === 'text'
      ? container.classes.get(input.text, location).value
      : 'value' in input && input.value;
  if (typeof value !== 'function' && (input.kind !== 'text' || !value)) {
    throw new BeansError('unknown-class', `"${text}" gives neither a class nor a class's name`, { location });
  }
  plan.definition.beanClass = value as Class;
  container.typeIndex.invalidate(plan.name);
}

/** The plan's `class`, if that is an expression that has not been settled yet. */
export function classExpressionOf({ definition }: Plan): Expression | undefined {
  const { beanClass, beanClassName: text } = definition;
  if (beanClass || !text || !isExpression(text)) return undefined;
  return { text, location: locationOf(definition, 'beanClassName') };
}

/** Whether evaluating it may make a bean, or meet a fault or a placeholder that is still to be replaced. */
export function* mustWait(container: Container, expression: Expression): Steps<boolean> {
  if (expression.text.includes('${')) return true;
  const language = yield* loadLanguage();
  const template = unlessBroken(() => templateOf(language, container, expression));
  if (!template) return true;
  const { beans, names } = language.referencesOf(template);
  return [...beans, ...names].some(({ name }) => !container.singletons.instances.has(name));
}

export function* loadLanguage(): Steps<typeof Language> {
  return (loadedLanguage ??= (yield import('../expression/index.js')) as typeof Language);
}

function memoryOf(container: Container): Memory {
  let memory = memories.get(container);
  if (!memory) memories.set(container, (memory = { templates: new Map(), variables: new Map() }));
  return memory;
}

function templateOf(language: typeof Language, container: Container, expression: Expression): Template {
  const { templates } = memoryOf(container);
  const { text } = expression;
  if (!templates.has(text))
    templates.set(
      text,
      language.parseTemplate(text, (span) => locate(expression, span)),
    );
  return templates.get(text)!;
}

/** The overridden beans that the expression reads are added to `overrides`. */
function hostFor(
  language: typeof Language,
  container: Container,
  plan: Plan,
  expression: Expression,
  overrides: Set<unknown>,
): Host {
  // A context has the environment's objects as beans. A bare factory hasn't.
  const otherObject = (name: string): unknown => {
    if (ENVIRONMENT_BEANS.includes(name)) return environmentBean(container.environment, name);
    if (name === BEAN_FACTORY) return container.awareness.find(({ property }) => property === name)?.value;
    const scope = container.scopes.get(plan.scope);
    return hasMethod(scope, 'resolveContextualObject') ? scope.resolveContextualObject(name) : undefined;
  };
  return {
    services: container,
    variables: memoryOf(container).variables,
    locate: (span) => locate(expression, span),
    has: (name) => container.locate(name) !== undefined || (otherObject(name) ?? null) !== null,
    *get(name, span) {
      const value = container.locate(name)
        ? yield* getDependency(container, plan, name, locate(expression, span))
        : otherObject(name);
      if (container.isOverridden(name)) overrides.add(value);
      return javaValueOf(language, container, name, value);
    },
    names: () => visibleNames(container),
    call: (method) => callAndWait(() => withEnvironment(container.environment, method)),
  };
}

function visibleNames({ definitions, singletons, parent }: Container): string[] {
  return [...definitions.names(), ...singletons.instances.keys(), ...(parent ? visibleNames(parent) : [])];
}

/** Narrows an attribute's location by counting back from its closing quote, where the text is as it was written. */
export function locate(
  { text, location, placeholders }: Expression,
  { start, end }: Span,
): SourceLocation | undefined {
  const rest = text.slice(start);
  const length = location?.length ?? 0;
  const isWholeAttribute = length >= `a="${text}"`.length;
  if (!location || !isWholeAttribute || placeholders?.length || location.item || /[<>&"\n]/.test(rest))
    return location;
  return { ...location, column: location.column + length - 1 - rest.length, length: end - start };
}
