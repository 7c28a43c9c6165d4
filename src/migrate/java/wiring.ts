// What the beans of some Spring files offer and ask for by type, as far as their Java source tells.
import { filledAttribute, isBeansElement } from '../../reader/attributes.js';
import { elementsIn, type XmlElement } from '../../reader/element.js';
import { componentNameOf, readScan, scanComponents, supertypeNamesOf } from '../../source/java/components.js';
import type { JavaClass, JavaClasses, JavaType } from '../../source/java/model.js';
import { isJdkClass } from '../../source/java/types.js';
import type { Argument } from './arguments.js';
import {
  autowiredConstructorOf,
  type Decoration,
  decorationOfField,
  decorationOfMethod,
} from './decorations.js';
import { hierarchyOf } from './hierarchy.js';

const COLLECTION = /^java\.util\.(List|Set|Collection|Map)$/;

/** A required injection point. A bean of its name serves it, or without a name any bean of its type. */
export interface Injection {
  readonly name?: string | undefined;
  readonly type?: string | undefined;
}

export interface Wiring {
  /** The names of the scanned components. */
  readonly componentNames: readonly string[];
  /** The classes of the beans, with their supertypes. */
  readonly types: ReadonlySet<string>;
  /** They count only where annotations are processed. */
  readonly injections: readonly Injection[];
  /** Whether some bean can only be made by autowiring its constructor. */
  readonly needsAnnotations: boolean;
}

/** `elements` are those that stay in the files. */
export function wiringOf(elements: readonly XmlElement[], java: JavaClasses, tests: boolean): Wiring {
  const components = elements
    .filter(({ name }) => name === 'component-scan')
    // A filter that can't be applied is reported when the classes are ported.
    .flatMap((scan) => scanComponents(readScan(scan, String), { java, tests, report() {} }));
  const beans = elements.filter(
    (each) => isBeansElement(each, 'bean') && !filledAttribute(each, 'factory-method'),
  );
  const inner = new Set(beans.flatMap((bean) => [...elementsIn(bean)].slice(1)));
  const classNameOf = (bean: XmlElement) => filledAttribute(bean, 'class')?.value.trim() ?? [];
  const classesOf = (some: readonly XmlElement[]) =>
    some.flatMap(classNameOf).flatMap((name) => java.find(name) ?? []);

  const offered = beans.filter((bean) => !inner.has(bean));
  const autowired = classesOf(beans.filter((bean) => !hasArguments(bean)));
  const parametersOf = (each: JavaClass) => autowiredConstructorOf(each, java)?.parameters ?? [];
  return {
    componentNames: components.map((each) => componentNameOf(each, java)),
    types: new Set([
      ...offered.flatMap(classNameOf),
      ...[...classesOf(offered), ...components].flatMap((each) => [...supertypeNamesOf(each, java)]),
    ]),
    injections: [
      ...[...new Set([...classesOf(beans), ...components])].flatMap((each) => injectedMembers(each, java)),
      ...[...autowired, ...components].flatMap(parametersOf).map(({ type }) => ({ type: wantedType(type) })),
    ],
    needsAnnotations: autowired.some((each) => parametersOf(each).length > 0),
  };
}

/** A parent or a child may have them. */
function hasArguments(bean: XmlElement): boolean {
  return (
    bean.children.some(({ name }) => name === 'constructor-arg') ||
    bean.attributes.some(
      ({ namespace, name, value }) =>
        namespace.endsWith('/c') || name === 'parent' || (name === 'abstract' && value === 'true'),
    )
  );
}

function injectedMembers(subject: JavaClass, java: JavaClasses): Injection[] {
  const lookups = { java, hasBean: () => false };
  const isAnnotated = ({ annotations }: { annotations: readonly unknown[] }) => annotations.length > 0;
  return hierarchyOf(subject, java).flatMap(({ fields, methods }) => [
    ...fields.filter(isAnnotated).flatMap((each) => injectionsOf(decorationOfField(each, lookups), [each])),
    ...methods
      .filter(isAnnotated)
      .flatMap((each) => injectionsOf(decorationOfMethod(each, lookups), each.parameters)),
  ]);
}

function injectionsOf({ decorators }: Decoration, points: readonly { type: JavaType }[]): Injection[] {
  const argumentOf = (decorator: string) => decorators.find(({ name }) => name === decorator)?.args;
  const settings = argumentOf('Autowired');
  if (!settings || settings.some(isOptional)) return [];
  const qualifier = [...settings, ...(argumentOf('Qualifier') ?? [])].find(
    (each) => typeof each === 'string',
  );
  const name = points.length === 1 ? qualifier : undefined;
  return points.map(({ type }) => ({ name, type: wantedType(type) }));
}

function isOptional(setting: Argument): boolean {
  return typeof setting === 'object' && 'required' in setting && setting.required === false;
}

/** Of a collection, the type of its elements. */
function wantedType(type: JavaType | undefined): string | undefined {
  if (type?.kind === 'array') return wantedType(type.element);
  if (type?.kind === 'wildcard') return wantedType(type.extends);
  if (type?.kind !== 'class') return undefined;
  if (COLLECTION.test(type.name)) return wantedType(type.arguments.at(-1));
  return isJdkClass(type.name) && !type.name.startsWith('javax.') ? undefined : type.name;
}
