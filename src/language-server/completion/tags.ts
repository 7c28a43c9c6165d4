// The names of elements and attributes, and the values that a schema lists.
import { CompletionItemKind } from 'vscode-languageserver';
import { BEANS_NAMESPACE, shortNameOf, X_NAMESPACE } from '../../reader/element.js';
import { Schemas } from '../../xml/schema/schemas.js';
import { type DeclaredAttribute, Vocabulary } from '../../xml/schema/vocabulary.js';
import type { Markup, MarkupAttribute, MarkupElement, Span, Text } from '../markup.js';
import { familyOf, tagOf } from '../roles.js';
import { parameterProposals, propertyProposals } from './members.js';
import { type Completion, type Proposal, type Request, wordAt } from './request.js';

const { urls } = new Schemas([]);
const vocabulary = new Vocabulary(urls);
const P_NAMESPACE = BEANS_NAMESPACE.replace(/beans$/, 'p');
const C_NAMESPACE = BEANS_NAMESPACE.replace(/beans$/, 'c');
const NAMESPACES = [...urls.keys(), P_NAMESPACE, C_NAMESPACE];
/** These hold whatever their parent may hold. */
const DIRECTIVE = /^x:(if|else|for-each)$/;

/** Without an `element`, the cursor is between tags. */
export function completeElement(
  request: Request,
  parent: MarkupElement | undefined,
  element: MarkupElement | undefined,
): Completion {
  const { offset } = request;
  const word = wordAt(request, element?.nameSpan ?? { start: offset, end: offset });
  const scope = (element ?? parent)!;
  const proposals = childrenOf(parent).flatMap(({ namespace, name }) => {
    const proposal = qualified(request, scope, namespace, {
      label: name,
      kind: CompletionItemKind.Struct,
      rank: namespace === parent?.namespace ? 0 : 1,
      describe: () => ({ doc: vocabulary.documentationOf({ namespace, name }) }),
    });
    return proposal.map((each) => (element ? each : { ...each, insert: `<${each.label}` }));
  });
  return { word, proposals };
}

function childrenOf(parent: MarkupElement | undefined): { namespace: string; name: string }[] {
  if (!parent) return [{ namespace: BEANS_NAMESPACE, name: 'beans' }];
  if (DIRECTIVE.test(tagOf(parent))) return childrenOf(parent.parent);
  const { children, allowsOtherNamespaces } = vocabulary.contentOf(parent);
  const own = [...children].map((name) => {
    const { namespace } = parent;
    return { namespace: vocabulary.declares({ namespace, name }) ? namespace : BEANS_NAMESPACE, name };
  });
  const others = allowsOtherNamespaces ? [...urls.keys()].filter((each) => each !== BEANS_NAMESPACE) : [];
  const foreign = others.flatMap((namespace) =>
    vocabulary.globalElements(namespace).map((name) => ({ namespace, name })),
  );
  return [...own, ...foreign];
}

export function completeEndTag(request: Request, { nameSpan }: MarkupElement, written: Span): Completion {
  const { text } = request.markup;
  const label = text.slice(nameSpan.start, nameSpan.end);
  const insert = text[written.end] === '>' ? label : `${label}>`;
  return { word: wordAt(request, written), proposals: [{ label, insert, kind: CompletionItemKind.Struct }] };
}

export async function completeAttribute(
  request: Request,
  element: MarkupElement,
  attribute: MarkupAttribute | undefined,
): Promise<Completion | undefined> {
  const { markup, offset } = request;
  if (!attribute && !/\s/.test(markup.text[offset - 1]!)) return undefined;
  const word = wordAt(request, attribute?.nameSpan ?? { start: offset, end: offset });
  const proposals = [
    ...vocabulary.attributesOf(element).map(attributeProposal),
    ...extensionsOf(element).flatMap((each) =>
      qualified(request, element, X_NAMESPACE, { ...attributeProposal(each), rank: 3 }),
    ),
    ...(tagOf(element) === 'beans:bean' ? await shortcutProposals(request, element, attribute) : []),
    ...(element.parent ? [] : declarationProposals()),
  ];
  const others = element.attributes.filter((each) => each !== attribute);
  const present = new Set(others.map(({ nameSpan }) => markup.text.slice(nameSpan.start, nameSpan.end)));
  return { word, proposals: proposals.filter(({ label }) => !present.has(label)) };
}

function attributeProposal({ name, doc, isRequired }: DeclaredAttribute): Proposal {
  return {
    label: name,
    kind: CompletionItemKind.Keyword,
    rank: isRequired ? 0 : 1,
    describe: () => ({ doc }),
  };
}

/** The `x:` attributes that an element takes, which a schema has no way to say. */
function extensionsOf(element: MarkupElement): DeclaredAttribute[] {
  const tag = tagOf(element);
  if (tag !== 'beans:bean' && tag !== 'task:scheduled') return [];
  const all = vocabulary.globalAttributes(X_NAMESPACE);
  return all.filter(({ name }) => (name === 'lock') === (tag === 'task:scheduled'));
}

async function shortcutProposals(
  request: Request,
  bean: MarkupElement,
  typed: MarkupAttribute | undefined,
): Promise<Proposal[]> {
  const path = typed?.name.split('.').slice(0, -1) ?? [];
  const properties = await propertyProposals(request, bean, path);
  const parameters = await parameterProposals(request, bean, {
    byIndex: typed?.name.startsWith('_') ?? false,
  });
  const spellings = (namespace: string, proposal: Proposal): Proposal[] =>
    ['', '-ref'].flatMap((suffix) => {
      const label = [...path, proposal.label + suffix].join('.');
      return qualified(request, bean, namespace, { ...proposal, label, rank: 2 });
    });
  return [
    ...properties.flatMap((each) => spellings(P_NAMESPACE, each)),
    ...parameters.flatMap((each) => spellings(C_NAMESPACE, each)),
  ];
}

function declarationProposals(): Proposal[] {
  return NAMESPACES.map((namespace) => {
    const label = namespace === BEANS_NAMESPACE ? 'xmlns' : `xmlns:${shortNameOf(namespace)}`;
    return { label, kind: CompletionItemKind.Module, rank: 2, describe: () => ({ detail: namespace }) };
  });
}

/** Gives the label the namespace's prefix. Where the file lacks one, the proposal brings its declaration along. */
function qualified(
  request: Request,
  scope: MarkupElement,
  namespace: string,
  proposal: Proposal,
): Proposal[] {
  const { namespaces } = scope;
  if ((namespaces.get('') || BEANS_NAMESPACE) === namespace) return [proposal];
  const declared = [...namespaces].find(([, each]) => each === namespace)?.[0];
  if (declared) return [{ ...proposal, label: `${declared}:${proposal.label}` }];
  const prefix = shortNameOf(namespace);
  // Spring itself can't read our namespace.
  if (namespaces.has(prefix) || (namespace === X_NAMESPACE && request.contexts[0]?.java)) return [];
  const rank = (proposal.rank ?? 0) + 3;
  return [{ ...proposal, label: `${prefix}:${proposal.label}`, rank, undeclared: namespace }];
}

/** The insertions that declare a namespace on the root, with the schema's location where the root lists those. */
export function editsToDeclare({ elements: [root] }: Markup, prefix: string, namespace: string): Text[] {
  const insertion = (at: number, text: string): Text => ({ start: at, end: at, text });
  const last = root!.attributes.findLast((each) => (each.prefix || each.name) === 'xmlns')?.value;
  const edits = [insertion(last ? last.end + 1 : root!.nameSpan.end, ` xmlns:${prefix}="${namespace}"`)];
  const locations = root!.attributes.find(({ name }) => name === 'schemaLocation')?.value;
  if (locations && urls.has(namespace) && namespace !== X_NAMESPACE)
    edits.push(insertion(locations.end, ` ${namespace} ${namespace}/spring-${familyOf(namespace)}.xsd`));
  return edits;
}

/** The values that a schema lists for an attribute, or the namespaces for a declaration. */
export function listedValuesOf({ element, namespace, prefix, name }: MarkupAttribute): readonly string[] {
  if ((prefix || name) === 'xmlns') {
    const usual = NAMESPACES.filter((each) => shortNameOf(each) === (prefix ? name : 'beans'));
    return usual.length > 0 ? usual : NAMESPACES;
  }
  const declared = prefix ? vocabulary.globalAttributes(namespace) : vocabulary.attributesOf(element);
  return declared.find((each) => each.name === name)?.values ?? [];
}
