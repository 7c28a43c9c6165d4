// Answers what a directive asks. No answer means that a tool can't know it without running the context.
import type { Input } from '../../classes/input.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Environment } from '../../environment/environment.js';
import { type PlaceholderOptions, resolvePlaceholders } from '../../environment/placeholders.js';
import { findProperty, type PropertySource } from '../../environment/property-source.js';
import { splitNames } from '../attributes.js';
import type { Block } from '../block.js';
import type { XmlAttribute } from '../element.js';

/** What directives need from the container. */
export interface Questions {
  hasBean(name: string): boolean;
  hasClass(name: string, location: SourceLocation): Promise<boolean | undefined>;
  evaluate(expression: { text: string; location: SourceLocation }): Promise<Input | undefined>;
  namesOfType(type: string, location: SourceLocation): Promise<string[]>;
}

export interface Asking {
  readonly block: Block;
  readonly questions: Questions;
  /** Whether something that defines beans has been left undecided. */
  readonly mayLackBeans: boolean;
}

export async function holds(
  condition: XmlAttribute,
  equals: XmlAttribute | undefined,
  asking: Asking,
): Promise<boolean | undefined> {
  const { block, questions } = asking;
  const text = settledText(condition, block.environment)?.trim();
  if (text === undefined) return undefined;
  switch (condition.name) {
    case 'property':
      return propertyHolds({ ...condition, value: text }, equals, block.environment);
    case 'test':
      return testHolds({ ...condition, value: text }, asking);
    case 'class':
      return questions.hasClass(text, condition.location);
    case 'resource':
      return text !== '' && block.getResources(text).some((resource) => resource.exists());
    default:
      return beansHold(splitNames(text), condition, asking);
  }
}

function propertyHolds(
  { value: key, location }: XmlAttribute,
  equals: XmlAttribute | undefined,
  environment: Environment,
): boolean | undefined {
  const { sources, metUnknown } = watchedSources(environment);
  const found = findProperty(sources, key);
  if (metUnknown()) return undefined;
  if (!found) return false;
  const value = settledText({ value: found.value, location }, environment)?.trim();
  if (value === undefined) return undefined;
  if (!equals) return value.toLowerCase() !== 'false';
  const wanted = settledText(equals, environment)?.trim();
  return wanted === undefined ? undefined : value === wanted;
}

async function testHolds(test: XmlAttribute, asking: Asking): Promise<boolean | undefined> {
  const isExpression = test.value.includes('#{');
  const result = isExpression ? await resultOf(test, asking) : { value: test.value };
  if (!result) return undefined;
  const { value } = result;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string' && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true';
  throw new BeansError('invalid-expression', '"test" gives neither true nor false', {
    location: test.location,
    hint: isExpression ? undefined : 'write an expression as #{...}',
  });
}

function beansHold(names: string[], condition: XmlAttribute, asking: Asking): boolean | undefined {
  if (names.length === 0) throw new BeansError('invalid-document', `"${condition.name}" names no bean`);
  const present = names.filter((name) => asking.questions.hasBean(name)).length;
  if (condition.name === 'bean' && present === names.length) return true;
  if (condition.name === 'missing-bean' && present > 0) return false;
  return asking.mayLackBeans ? undefined : condition.name === 'missing-bean';
}

/** The items of `in`. Only an expression that the file itself holds is evaluated, and none in a property's value. */
export async function listedItems(list: XmlAttribute, asking: Asking): Promise<string[] | undefined> {
  const text = settledText(list, asking.block.environment);
  if (text === undefined) return undefined;
  const isExpression = list.value.includes('#{');
  const result = isExpression ? await resultOf({ ...list, value: text.trim() }, asking) : { value: text };
  if (!result) return undefined;
  const { value } = result;
  if (typeof value === 'string') return value.split(',').flatMap((item) => item.trim() || []);
  const items: unknown[] = Array.isArray(value) || value instanceof Set ? [...value] : [value];
  if (items.every((item) => ['string', 'number', 'bigint', 'boolean'].includes(typeof item)))
    return items.map(String);
  throw new BeansError('invalid-expression', '"in" gives neither text nor a list of texts or numbers');
}

async function resultOf(
  { value: text, location }: XmlAttribute,
  { block: { environment }, questions }: Asking,
): Promise<{ value: unknown } | undefined> {
  if (mayReadUnknownKey(text, environment)) return undefined;
  const input = await questions.evaluate({ text, location });
  return input && { value: plainValueOf(input) };
}

function plainValueOf(input: Input): unknown {
  if (input.kind === 'text') return input.text;
  if ('items' in input) return input.items.map(plainValueOf);
  return 'value' in input ? input.value : undefined;
}

function mayReadUnknownKey(expression: string, environment: Environment): boolean {
  if (!/\b(environment|systemProperties|systemEnvironment)\b/.test(expression)) return false;
  const words = expression.match(/(?<=['"[])[^'"[\]]+|\w+/g) ?? [];
  const isAssumed = (key: string): boolean =>
    Boolean(environment.isAssumed?.(key)) && !environment.containsProperty(key);
  return (environment.mayHaveOtherProperties && expression.includes('environment')) || words.some(isAssumed);
}

/** With its placeholders resolved, unless one of them will only have its value when the context runs. */
export function settledText(
  { value, location }: Pick<XmlAttribute, 'value' | 'location'>,
  environment: Environment,
): string | undefined {
  if (!value.includes('${')) return value;
  const { sources, metUnknown } = watchedSources(environment);
  const problems: BeansError[] = [];
  const options: PlaceholderOptions = {
    sources,
    budget: environment.placeholderBudget,
    report: (problem) => problems.push(problem),
    hintFor: (_key, suggestion) => suggestion ?? EARLY_SOURCES,
  };
  const { text } = resolvePlaceholders(value, options, location);
  if (metUnknown()) return undefined;
  if (problems[0]) throw problems[0];
  return text;
}

const EARLY_SOURCES =
  'it is needed before any configurer runs: use -D, an environment variable or an earlier <x:property-source>';

/** The environment's sources, made to tell whether a lookup has passed one that a tool can't see into. */
function watchedSources(environment: Environment): { sources: PropertySource[]; metUnknown: () => boolean } {
  let isMet = false;
  const watching = (isUnknown: (key: string) => boolean): PropertySource => ({
    name: 'unknown',
    getProperty: (key) => void (isMet ||= isUnknown(key)),
  });
  const own = [...environment.getPropertySources()].map((each) =>
    each.isUnread ? watching(() => true) : each,
  );
  return {
    sources: [...own, watching((key) => environment.isAssumed?.(key) ?? false)],
    metUnknown: () => isMet,
  };
}
