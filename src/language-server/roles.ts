// What an attribute or an element's text stands for, in the namespaces that we read.
import { EXPORT_METHOD } from '../classes/declaration.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { Reference } from '../expression/references.js';
import { BEANS_NAMESPACE, shortNameOf, X_NAMESPACE } from '../reader/element.js';
import { type MarkupAttribute, type MarkupElement, type Place, valueOf } from './markup.js';

/** A bean that is defined by an element here, or is only named here. */
export type BeanHandle = { readonly element: MarkupElement } | { readonly name: string };

/** The property or constructor parameter that a value is for. */
export interface Injection {
  readonly bean: MarkupElement;
  readonly kind: 'property' | 'parameter';
  /** A property's may be a path, such as `pool.size`. A parameter has a name, an index or both. */
  readonly name: string | undefined;
  readonly index: number | undefined;
  /** The collections around the value, from the outermost. */
  readonly within: readonly ('item' | 'key' | 'value')[];
}

export type Role =
  /** It gives a bean a name or an alias. */
  | { readonly kind: 'declaration'; readonly isList: boolean }
  | { readonly kind: 'reference'; readonly isList: boolean; readonly injection?: Injection | undefined }
  | { readonly kind: 'property' | 'parameter'; readonly bean: MarkupElement }
  /** A factory method without a factory bean is static. */
  | { readonly kind: 'method'; readonly of: BeanHandle; readonly isStatic: boolean }
  | { readonly kind: 'value'; readonly injection?: Injection | undefined }
  | { readonly kind: PlainKind };

type PlainKind =
  | 'class'
  /** `./module#name`, of anything that is exported. */
  | 'export'
  | 'static-field'
  /** `bean.property` */
  | 'property-path'
  /** Bean names with wildcards. */
  | 'name-pattern'
  | 'import'
  | 'resource'
  | 'pointcut'
  | 'expression'
  /** A placeholder's key without `${}`. */
  | 'key';

/** Each entry is `namespace:element@attribute`, where `*` is any element of the namespace. */
const ATTRIBUTES: Record<PlainKind | 'declaration' | 'reference', string> = {
  declaration: 'beans:bean@name beans:alias@alias x:export@name',
  reference: `beans:bean@parent beans:bean@depends-on beans:bean@factory-bean beans:alias@name beans:*@ref
    beans:ref@bean beans:ref@local beans:ref@parent beans:idref@bean beans:idref@local beans:entry@key-ref
    beans:entry@value-ref beans:lookup-method@bean beans:replaced-method@replacer context:*@properties-ref
    context:mbean-export@server aop:aspect@ref aop:*@advice-ref aop:*@pointcut-ref aop:*@delegate-ref
    tx:*@transaction-manager task:*@ref task:*@trigger task:*@scheduler task:*@executor task:*@exception-handler
    cache:*@cache-manager cache:*@cache-resolver cache:*@key-generator cache:*@error-handler jdbc:*@data-source
    x:if@bean x:if@missing-bean x:export@depends-on`,
  class: `beans:bean@class beans:*@type beans:*@value-type beans:*@key-type beans:arg-type@match util:*@list-class
    util:*@set-class util:*@map-class util:*@value-type util:*@key-type context:*@name-generator
    context:*@scope-resolver context:*@weaver-class aop:*@implement-interface aop:*@default-impl
    x:property-source@class x:if@class x:for-each@type x:beans-of@type`,
  export: 'x:export@from',
  'static-field': 'util:constant@static-field',
  'property-path': 'util:property-path@path',
  'name-pattern': 'beans:beans@default-autowire-candidates aop:include@name',
  import: 'beans:import@resource',
  resource: 'context:*@location util:*@location jdbc:*@location x:*@location x:if@resource',
  pointcut: 'aop:*@pointcut aop:pointcut@expression',
  expression: 'x:if@test cache:*@key cache:*@condition cache:*@unless',
  key: 'x:if@property x:require@properties x:bind@prefix x:for-each@prefix',
};
const KINDS = new Map(
  Object.entries(ATTRIBUTES).flatMap(([kind, entries]) =>
    entries.split(/\s+/).map((entry) => [entry, kind as keyof typeof ATTRIBUTES] as const),
  ),
);
const OWN_METHODS =
  /^(beans:bean|x:export)@(init|destroy)-method$|^beans:bean@x:(start|stop|health)-method$|^x:export@x:\w+-method$/;
const COLLECTIONS = /^(beans|util):(list|set|array)$/;

/** `aop` for Spring's namespace of that name and `x` for ours, whatever their prefixes. Empty for any other. */
export function familyOf(namespace: string): string {
  const name = shortNameOf(namespace);
  return namespace === X_NAMESPACE || namespace === BEANS_NAMESPACE.replace(/beans$/, name) ? name : '';
}

/** Such as `beans:bean` or `aop:aspect`. */
export function tagOf({ namespace, name }: MarkupElement): string {
  return `${familyOf(namespace)}:${name}`;
}

/** The role of the name, value or text that a cursor is at. */
export function roleAt(place: Place): Role | undefined {
  if (place.kind === 'attribute-value') return roleOfValue(place.attribute);
  if (place.kind === 'attribute-name') return roleOfName(place.attribute);
  return place.kind === 'text' ? roleOfText(place.element) : undefined;
}

/** Only the names of `p:` and `c:` attributes have a role. `shortcutOf` gives the member. */
function roleOfName(attribute: MarkupAttribute): Role | undefined {
  const injection = shortcutOf(attribute);
  return injection && { kind: injection.kind, bean: injection.bean };
}

export function roleOfValue(attribute: MarkupAttribute): Role {
  const { element, name, prefix, namespace } = attribute;
  const injection = shortcutOf(attribute);
  if (injection)
    return name.endsWith('-ref')
      ? { kind: 'reference', isList: false, injection }
      : { kind: 'value', injection };

  const tag = tagOf(element);
  const written = prefix ? `${familyOf(namespace)}:${name}` : name;
  const key = `${tag}@${written}`;
  if (written === 'x:lock') return { kind: 'reference', isList: false };
  // The reader of a library's namespace registers its elements by their ids too.
  if (written === 'id') return { kind: 'declaration', isList: false };
  const member = memberRole(key, element);
  if (member) return member;

  const kind = KINDS.get(key) ?? KINDS.get(`${familyOf(element.namespace)}:*@${written}`) ?? 'value';
  if (kind === 'declaration') return { kind, isList: name === 'name' };
  const part = tag === 'beans:entry' ? (name.startsWith('key') ? 'key' : 'value') : undefined;
  if (kind === 'reference') {
    const isInjected = tag === 'beans:ref' || name === 'ref' || part !== undefined;
    return {
      kind,
      isList: name === 'depends-on',
      injection: isInjected ? injectionOf(element, part) : undefined,
    };
  }
  if (kind !== 'value') return { kind };
  const isInjected = /^beans:(property|constructor-arg|entry)@(value|key)$/.test(key);
  return { kind, injection: isInjected ? injectionOf(element, part) : undefined };
}

export function roleOfText(element: MarkupElement): Role | undefined {
  const tag = tagOf(element);
  if (tag === 'beans:arg-type') return { kind: 'class' };
  if (tag === 'beans:prop') return { kind: 'value' };
  return tag === 'beans:value' ? { kind: 'value', injection: injectionOf(element) } : undefined;
}

function memberRole(key: string, element: MarkupElement): Role | undefined {
  const { parent } = element;
  const methodOf = (of: BeanHandle, isStatic = false): Role => ({ kind: 'method', of, isStatic });
  if (OWN_METHODS.test(key)) return methodOf({ element });
  if (key === 'beans:bean@factory-method') {
    const name = valueOf(element, 'factory-bean');
    return name ? methodOf({ name }) : methodOf({ element }, true);
  }
  if (key === 'task:scheduled@method') return methodOf({ name: valueOf(element, 'ref') ?? '' });
  if (!parent) return undefined;
  if (/^aop:.*@method$/.test(key)) return methodOf({ name: valueOf(parent, 'ref') ?? '' });
  if (/^beans:(lookup|replaced)-method@name$/.test(key)) return methodOf({ element: parent });
  if (key === 'beans:property@name') return { kind: 'property', bean: parent };
  return key === 'beans:constructor-arg@name' ? { kind: 'parameter', bean: parent } : undefined;
}

/** What a `p:` or `c:` attribute sets. */
export function shortcutOf({
  element: bean,
  namespace,
  name: written,
}: MarkupAttribute): Injection | undefined {
  const family = familyOf(namespace);
  if (family !== 'p' && family !== 'c') return undefined;
  const name = written.replace(/-ref$/, '').replace(/-+(.)/g, (_, letter: string) => letter.toUpperCase());
  if (family === 'p') return { bean, kind: 'property', name, index: undefined, within: [] };
  const index = /^_\d+$/.test(name) ? Number(name.slice(1)) : undefined;
  return { bean, kind: 'parameter', name: index === undefined ? name : undefined, index, within: [] };
}

/** What a `<property>` or `<constructor-arg>` sets, or the one around a value. `part` is for an `<entry>` itself. */
export function injectionOf(start: MarkupElement, part?: 'key' | 'value'): Injection | undefined {
  const within: Injection['within'][number][] = [];
  for (let element = start; element.parent; element = element.parent) {
    const [tag, bean] = [tagOf(element), element.parent];
    const name = valueOf(element, 'name');
    if (tag === 'beans:property') return { bean, kind: 'property', name, index: undefined, within };
    if (tag === 'beans:constructor-arg')
      return { bean, kind: 'parameter', name, index: indexOfArgument(element, bean), within };
    if (element === start && tag !== 'beans:entry') continue;
    if (tag === 'beans:bean') return undefined;
    if (tag === 'beans:key') part = 'key';
    if (COLLECTIONS.test(tag)) within.unshift('item');
    if (tag === 'beans:entry') {
      within.unshift(part ?? 'value');
      part = undefined;
    }
  }
  return undefined;
}

/** Without an index or a name, an argument is taken to be for the parameter at its own position. */
function indexOfArgument(argument: MarkupElement, bean: MarkupElement): number | undefined {
  const index = valueOf(argument, 'index');
  if (index !== undefined) return Number(index);
  if (valueOf(argument, 'name') !== undefined) return undefined;
  return bean.children.filter(({ name }) => name === 'constructor-arg').indexOf(argument);
}

/** As much of an element's definition as decides its class. Its arguments count only by their number. */
export function definitionOf(element: MarkupElement, file: string): BeanDefinition {
  const given = [
    ...element.children.filter(({ name }) => name === 'constructor-arg'),
    ...element.attributes.filter((each) => shortcutOf(each)?.kind === 'parameter'),
  ];
  const written = (name: string): string | undefined => valueOf(element, name)?.trim() || undefined;
  const exported = written('from');
  return {
    location: { file, line: 1, column: 1 },
    constructorArgumentValues: given.map(() => ({ value: { kind: 'null' } })),
    abstract: written('abstract') === 'true',
    parentName: written('parent'),
    beanClassName: exported ?? written('class'),
    factoryBeanName: written('factory-bean'),
    factoryMethodName: exported ? EXPORT_METHOD : written('factory-method'),
  };
}

/** The names in a declaration or a reference, each with its place. The text begins at `offset`. */
export function namesIn(text: string, isList: boolean, offset = 0): Reference[] {
  return matchesIn(text, isList ? /[^\s,;]+/g : /\S(?:.*\S)?/gs, offset);
}

export function matchesIn(text: string, pattern: RegExp, offset = 0): Reference[] {
  return [...text.matchAll(pattern)].map(({ 0: name, index }) => ({
    name,
    start: offset + index,
    end: offset + index + name.length,
  }));
}
