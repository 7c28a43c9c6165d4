import { BEANS_NAMESPACE, type XmlElement } from '../../reader/element.js';
import { buildElementTree } from '../element-tree.js';
import { readSourceText } from '../source-text.js';
import { LOCAL_SCHEMAS, remoteInclude, type SchemaFiles } from './schemas.js';

/** What a schema lets an element hold, in whatever order and number. */
export interface Content {
  readonly attributes: Set<string>;
  readonly children: Set<string>;
  readonly allowsOtherNamespaces: boolean;
}

type ElementName = Pick<XmlElement, 'namespace' | 'name'>;

export interface DeclaredAttribute {
  readonly name: string;
  readonly doc: string | undefined;
  readonly isRequired: boolean;
  /** Those of an enumeration or a boolean. */
  readonly values: readonly string[];
}

/** The names that schemas declare, which libxml2 keeps to itself. Each schema is read when first asked about. */
export class Vocabulary {
  readonly #urls: ReadonlyMap<string, URL>;
  readonly #definitions = new Map<string, readonly XmlElement[]>();

  constructor(
    urls: ReadonlyMap<string, URL>,
    private readonly files = LOCAL_SCHEMAS,
  ) {
    this.#urls = urls;
  }

  hasSchema(namespace: string): boolean {
    return this.#urls.has(namespace);
  }

  /** The elements that may stand wherever their namespace is allowed. */
  globalElements(namespace: string): string[] {
    const declarations = this.#definitionsOf(namespace).filter(({ name }) => name === 'element');
    return declarations.flatMap((declaration) => valueOf(declaration, 'name') ?? []);
  }

  /** The attributes that are written with the namespace's prefix, on the elements of others. */
  globalAttributes(namespace: string): DeclaredAttribute[] {
    return this.#attributesAmong(this.#definitionsOf(namespace), namespace);
  }

  attributesOf(element: ElementName): DeclaredAttribute[] {
    return this.#attributesAmong(this.#membersOf(element), element.namespace);
  }

  declares({ namespace, name }: ElementName): boolean {
    return findDeclaration(this.#definitionsOf(namespace), name) !== undefined;
  }

  documentationOf({ namespace, name }: ElementName): string | undefined {
    const declaration = findDeclaration(this.#definitionsOf(namespace), name);
    return declaration && documentationIn(declaration);
  }

  contentOf(element: ElementName): Content {
    const members = this.#membersOf(element);
    const namesOf = (kind: string) =>
      new Set(members.filter(({ name }) => name === kind).map(declaredNameOf));
    return {
      attributes: namesOf('attribute'),
      children: namesOf('element'),
      allowsOtherNamespaces: members.some(({ name }) => name === 'any'),
    };
  }

  /** The declarations of an element's attributes, children and wildcards. */
  #membersOf({ namespace, name }: ElementName): XmlElement[] {
    const members: XmlElement[] = [];
    const own = this.#definitionsOf(namespace);
    const definitions = [...own, ...this.#definitionsOf(BEANS_NAMESPACE)];
    const declaration = findDeclaration(own, name);
    // A set visits what is added to it on the way, and only once.
    const parts = new Set(declaration && [declaration]);
    for (const part of parts) {
      if (['attribute', 'any', 'element'].includes(part.name) && part !== declaration) members.push(part);
      else for (const next of [...referencedBy(part, definitions), ...part.children]) parts.add(next);
    }
    return members;
  }

  #attributesAmong(parts: readonly XmlElement[], namespace: string): DeclaredAttribute[] {
    const definitions = [...this.#definitionsOf(namespace), ...this.#definitionsOf(BEANS_NAMESPACE)];
    return parts
      .filter(({ name }) => name === 'attribute')
      .map((attribute) => ({
        name: declaredNameOf(attribute),
        doc: documentationIn(attribute),
        isRequired: valueOf(attribute, 'use') === 'required',
        values: listedValuesOf(attribute, definitions),
      }));
  }

  #definitionsOf(namespace: string): readonly XmlElement[] {
    const url = this.#urls.get(namespace);
    if (url && !this.#definitions.has(namespace))
      this.#definitions.set(namespace, readDefinitions(url, this.files));
    return this.#definitions.get(namespace) ?? [];
  }
}

/** The top-level definitions of a schema and of the local files that it includes. */
function readDefinitions(schema: URL, files: SchemaFiles): XmlElement[] {
  const definitions: XmlElement[] = [];
  const urls = new Set([schema.href]);
  for (const url of urls) {
    const resource = files.resourceAt(url)!;
    const { children } = buildElementTree(readSourceText(resource));
    definitions.push(...children);
    for (const include of children.filter(({ name }) => name === 'include' || name === 'redefine')) {
      const value = valueOf(include, 'schemaLocation') ?? '';
      const target = URL.canParse(value, url) ? new URL(value, url) : undefined;
      if (!target || !files.resourceAt(target.href)) throw remoteInclude(value, include.location);
      urls.add(target.href);
    }
  }
  return definitions;
}

/** A global declaration if there is one, else the shallowest local one. */
function findDeclaration(level: readonly XmlElement[], name: string): XmlElement | undefined {
  if (level.length === 0) return undefined;
  const declaration = level.find((part) => part.name === 'element' && valueOf(part, 'name') === name);
  return (
    declaration ??
    findDeclaration(
      level.flatMap(({ children }) => children),
      name,
    )
  );
}

/** The named type or group that a part of a schema draws on. */
function referencedBy(part: XmlElement, definitions: readonly XmlElement[]): XmlElement[] {
  const type = valueOf(part, 'type') ?? valueOf(part, 'base');
  const kind = type === undefined ? part.name : 'complexType';
  const name = withoutPrefix(type ?? valueOf(part, 'ref') ?? '');
  const definition = definitions.find((each) => each.name === kind && valueOf(each, 'name') === name);
  return definition ? [definition] : [];
}

function listedValuesOf(attribute: XmlElement, definitions: readonly XmlElement[]): string[] {
  const values: string[] = [];
  const parts = new Set([attribute]);
  for (const part of parts) {
    const written = valueOf(part, 'type') ?? valueOf(part, 'base') ?? valueOf(part, 'memberTypes') ?? '';
    const types = written.split(/\s+/).map(withoutPrefix);
    if (types.includes('boolean')) values.push('true', 'false');
    if (part.name === 'enumeration') values.push(valueOf(part, 'value') ?? '');
    const named = definitions.filter(
      (each) => each.name === 'simpleType' && types.includes(declaredNameOf(each)),
    );
    for (const next of [...named, ...part.children]) parts.add(next);
  }
  return values;
}

function declaredNameOf(part: XmlElement): string {
  return valueOf(part, 'name') ?? withoutPrefix(valueOf(part, 'ref') ?? '');
}

function documentationIn({ children }: XmlElement): string | undefined {
  const annotation = children.find(({ name }) => name === 'annotation');
  return annotation?.children[0]?.text.trim().replace(/\s+/g, ' ');
}

function valueOf({ attributes }: XmlElement, name: string): string | undefined {
  return attributes.find((attribute) => attribute.name === name)?.value;
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
