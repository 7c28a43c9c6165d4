// What the names in a Spring file stand for: beans, classes, members, placeholders' keys and files.
import { splitStaticMember } from '../classes/properties.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import type { Reference, References } from '../expression/references.js';
import { HOLDS_BEAN_NAMES } from '../validate/check-built-ins.js';
import { bareReferencesIn, beanPatternsIn, expressionReferencesIn, keysIn } from './embedded-names.js';
import {
  type Markup,
  type MarkupAttribute,
  type MarkupElement,
  placeAt,
  type Span,
  type Text,
  touches,
  valueOf,
} from './markup.js';
import {
  type BeanHandle,
  familyOf,
  matchesIn,
  namesIn,
  type Role,
  roleOfText,
  roleOfValue,
  shortcutOf,
  tagOf,
} from './roles.js';

export interface BeanMeaning {
  readonly kind: 'bean';
  /** Without `&`. */
  readonly name: string;
  /** An expression has a name `bare`, or `signed` with `@` or `&`. A `possible` one may be no bean's at all. */
  readonly use: 'declaration' | 'reference' | 'bare' | 'signed' | 'possible';
  /** It is looked for in the parent context only. */
  readonly toParent?: boolean;
}

export interface MemberMeaning {
  readonly kind: 'member';
  readonly name: string;
  /** `any` is a member that is only read, such as a constant. */
  readonly of: 'property' | 'parameter' | 'method' | 'factory-method' | 'any';
  readonly owner: BeanHandle | { readonly className: string };
  /** The properties that lead from the owner to the one that has the member. */
  readonly path?: readonly string[];
  /** Of a parameter that has no name here. */
  readonly index?: number | undefined;
}

type Meaning =
  | BeanMeaning
  | MemberMeaning
  /** A `pattern` is beans' names with wildcards, and a `computed` name one that an expression gives. */
  | {
      readonly kind: 'class' | 'key' | 'import' | 'resource' | 'pattern' | 'computed';
      readonly name: string;
    };

/** It spans the name as it is written in the file. */
export type XmlSymbol<Kind extends Meaning = Meaning> = Kind &
  Span & { readonly element: MarkupElement; readonly attribute?: MarkupAttribute | undefined };

/** With offsets in a value's text. */
type Found = Meaning & Span;

/** The narrowest symbol that a cursor touches. */
export function symbolAt(markup: Markup, offset: number): XmlSymbol | undefined {
  const element = placeAt(markup, offset)?.element;
  const touched = (element ? symbolsOf(element, markup) : []).filter((each) => touches(each, offset));
  return touched.sort((a, b) => a.end - a.start - (b.end - b.start))[0];
}

export function symbolsIn(markup: Markup): XmlSymbol[] {
  return markup.elements.flatMap((element) => symbolsOf(element, markup));
}

function symbolsOf(element: MarkupElement, markup: Markup): XmlSymbol[] {
  const symbols: XmlSymbol[] = [];
  function add(texts: readonly Text[], role: Role, attribute?: MarkupAttribute): void {
    const { text, starts, ends } = decoded(texts, markup.text);
    for (const found of [...namesInRole(text, role, element, attribute), ...embeddedIn(text)]) {
      const [start, end] = [starts[found.start], ends[found.end - 1]];
      if (start !== undefined && end !== undefined)
        symbols.push({ ...found, start, end, element, attribute });
    }
  }
  for (const attribute of element.attributes) {
    const shortcut = shortcutOf(attribute);
    if (shortcut) {
      const { kind: of, name = '', index } = shortcut;
      symbols.push({
        kind: 'member',
        of,
        name,
        index,
        owner: { element },
        ...attribute.nameSpan,
        element,
        attribute,
      });
    }
    if (attribute.value) add([attribute.value], roleOfValue(attribute), attribute);
  }
  const role = roleOfText(element);
  if (role) add(element.texts, role);
  return symbols;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITY_OR_CHARACTER = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));|[^]/g;

/** The text that the reader sees, and where each of its characters is written. */
function decoded(texts: readonly Text[], source: string): { text: string; starts: number[]; ends: number[] } {
  let text = '';
  const starts: number[] = [];
  const ends: number[] = [];
  for (const { start, text: written } of texts) {
    const isCdata = source.endsWith('<![CDATA[', start);
    for (const { 0: whole, 1: entity, 2: code, index } of written.matchAll(
      isCdata ? /[^]/g : ENTITY_OR_CHARACTER,
    )) {
      if (entity) text += ENTITIES[entity];
      else text += code ? String.fromCodePoint(Number(`0${code}`)) : whole;
      while (starts.length < text.length) {
        starts.push(start + index);
        ends.push(start + index + whole.length);
      }
    }
  }
  return { text, starts, ends };
}

function namesInRole(text: string, role: Role, element: MarkupElement, attribute?: MarkupAttribute): Found[] {
  const [whole] = namesIn(text, false);
  if (!whole) return [];
  switch (role.kind) {
    case 'declaration':
      return declaresName(element) ? beansIn(text, role.isList, 'declaration') : [];
    case 'reference': {
      if (text.includes('#{')) return [{ kind: 'computed', ...whole }];
      // A child may have the name of its parent, which then is in the parent context.
      const toParent =
        attribute?.name === 'parent' && (element.name === 'ref' || valueOf(element, 'id') === text);
      return beansIn(text, role.isList, 'reference', toParent);
    }
    case 'value':
      return beansInValue(text, role.injection?.name, element, attribute);
    case 'class':
    case 'export':
      return [{ kind: 'class', ...whole }];
    case 'static-field': {
      const { className, name } = splitStaticMember(text) ?? {};
      if (!className || !name) return [];
      return [
        { kind: 'class', name: className, start: whole.start, end: whole.start + className.length },
        {
          kind: 'member',
          of: 'any',
          name,
          owner: { className },
          start: whole.end - name.length,
          end: whole.end,
        },
      ];
    }
    case 'property':
      return membersOnPath(stepsOf(text), { element: role.bean });
    case 'property-path': {
      const [bean, ...steps] = stepsOf(text);
      return bean
        ? [{ kind: 'bean', use: 'reference', ...bean }, ...membersOnPath(steps, { name: bean.name })]
        : [];
    }
    case 'parameter':
      return [{ kind: 'member', of: 'parameter', owner: { element: role.bean }, ...whole }];
    case 'method': {
      const name = whole.name.split('(')[0]!.trim();
      const of = role.isStatic ? 'factory-method' : 'method';
      return [
        { kind: 'member', of, name, owner: role.of, start: whole.start, end: whole.start + name.length },
      ];
    }
    case 'name-pattern':
      return beansIn(text, true, 'reference');
    case 'pointcut':
      return beanPatternsIn(text).map((each) => beanOrPattern(each, 'reference'));
    case 'expression':
      // Its bare names belong to the object that it is evaluated on.
      return (bareReferencesIn(text)?.beans ?? []).map((each) => signedBean(each, text));
    case 'import':
      return [{ kind: 'import', ...whole }];
    case 'resource':
      return matchesIn(text, /[^,\s](?:[^,]*[^,\s])?/g).map((each) => ({ kind: 'resource', ...each }));
    case 'key':
      return namesIn(text, true).map((each) => ({ kind: 'key', ...each }));
  }
}

/** The id of an inner bean, of an aspect or of a part of a library's element is no name that others can use. */
function declaresName(element: MarkupElement): boolean {
  if (tagOf(element) === 'aop:aspect') return false;
  for (let outer = element.parent; outer?.parent; outer = outer.parent)
    if (!/^(beans:beans|aop:(config|aspect)|x:(?!export).*)$/.test(tagOf(outer))) return false;
  return true;
}

/** Some properties take names as text, and of a library's attributes only the names tell what they take. */
function beansInValue(
  text: string,
  property = '',
  element: MarkupElement,
  attribute?: MarkupAttribute,
): Found[] {
  if (text.includes('#{')) return [];
  if (HOLDS_BEAN_NAMES.includes(property) || property === 'beanNames')
    return beansIn(text, true, 'reference');
  if (/BeanNames?$|^beanName$/.test(property)) return beansIn(text, true, 'possible');
  if (familyOf(element.namespace) || !attribute || attribute.prefix) return [];
  return beansIn(text, true, /(^|-)ref$/.test(attribute.name) ? 'reference' : 'possible');
}

function beansIn(text: string, isList: boolean, use: BeanMeaning['use'], toParent = false): Found[] {
  return namesIn(text, isList).map((word) => {
    const name = withoutFactoryPrefix(word.name);
    const written = { name, start: word.end - name.length, end: word.end };
    return name.includes('${') ? { kind: 'computed', ...written } : beanOrPattern(written, use, toParent);
  });
}

function beanOrPattern(written: Reference, use: BeanMeaning['use'], toParent = false): Found {
  const isPattern = use === 'reference' && written.name.includes('*');
  return isPattern ? { kind: 'pattern', ...written } : { kind: 'bean', use, toParent, ...written };
}

/** The properties of a path such as `pool.limits[max].count`, up to its first key. */
function stepsOf(path: string): Reference[] {
  return matchesIn(path.split('[')[0]!, /[^.\s]+/g);
}

function membersOnPath(steps: readonly Reference[], owner: BeanHandle): Found[] {
  return steps.map((step, index) => {
    const path = steps.slice(0, index).map(({ name }) => name);
    return { kind: 'member', of: 'property', owner, path, ...step };
  });
}

/** Any value may have placeholders and expressions. */
function embeddedIn(text: string): Found[] {
  const keys = keysIn(text).map((each): Found => ({ kind: 'key', ...each }));
  const references = expressionReferencesIn(text);
  return references ? [...keys, ...namedInExpression(references, text)] : keys;
}

function namedInExpression({ beans, names, classes, members }: References, text: string): Found[] {
  // Those that stand for a placeholder aren't written there.
  const written = names.filter(({ name, start }) => text.startsWith(name, start));
  return [
    ...beans.map((each) => signedBean(each, text)),
    ...written.map(({ isKey, ...name }): Found => ({
      kind: 'bean',
      use: isKey ? 'possible' : 'bare',
      ...name,
    })),
    ...classes.map((each): Found => ({ kind: 'class', ...each })),
    ...members.map(({ name, start, end, owner, isOfClass }): Found => {
      return {
        kind: 'member',
        of: 'any',
        name,
        start,
        end,
        owner: isOfClass ? { className: owner } : { name: owner },
      };
    }),
  ];
}

/** Within quotes, a name is as free as in an attribute of its own. */
function signedBean({ name, start, end }: Reference, text: string): Found {
  const bean = { kind: 'bean', name: withoutFactoryPrefix(name) } as const;
  if (!`'"`.includes(text[start]!)) return { ...bean, use: 'signed', start, end };
  return { ...bean, use: 'reference', start: end - 1 - bean.name.length, end: end - 1 };
}
