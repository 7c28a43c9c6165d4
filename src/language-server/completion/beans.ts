// The names of beans: those of the last check, and those that have been typed since.
import { CompletionItemKind } from 'vscode-languageserver';
import type { Fit } from '../../classes/fit.js';
import { getOrCompute } from '../../collections/maps.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { inherit } from '../../definitions/merge.js';
import type { ValidationState } from '../../validate/validation-state.js';
import type { MarkupAttribute, MarkupElement } from '../markup.js';
import { classOfBean, type ValueInfo } from '../members.js';
import { definitionOf, namesIn, roleOfValue, tagOf } from '../roles.js';
import { matcherFor, type Proposal, type Request, visibleContexts, type Word } from './request.js';

const GENERATED_NAME = /#\d+$|^org\.springframework\..*\.internal/;
const RANKS: Record<Fit, number> = { yes: 0, maybe: 2, no: 4 };

interface Candidate {
  readonly definition: BeanDefinition;
  /** The context that has it. A bean that has only been typed is in none. */
  readonly home: ValidationState | undefined;
}

interface Use {
  readonly attribute?: MarkupAttribute | undefined;
  /** What the bean is for, in each overload. */
  readonly targets?: readonly ValueInfo[];
}

/** Those of the right type come first, and among equals those of the file's own contexts. */
export async function beanProposals(
  request: Request,
  word: Word,
  { attribute, targets = [] }: Use = {},
): Promise<Proposal[]> {
  const [validation] = request.contexts;
  const isParent = attribute?.name === 'parent' && tagOf(attribute.element) === 'beans:bean';
  // `<ref parent>` is there to reach the bean that this one hides.
  const ownNames =
    attribute && (isParent || attribute.name !== 'parent') ? namesAround(attribute.element) : [];
  const rankOfBean = rankerFor(request, targets);
  const proposals: Proposal[] = [];
  for (const [label, { definition, home }] of candidatesFor(request, word)) {
    if (ownNames.includes(label) || (definition.abstract && !isParent && attribute?.name !== 'name'))
      continue;
    // This loads the class of a bean that no check has seen.
    if (!home && validation && targets.length > 0) await classOfBean(validation, definition);
    const ofType = home ? rankOfBean(label, home) : rankFor(targets, definition);
    const fit = isParent && definition.abstract ? RANKS.yes : ofType;
    proposals.push({
      label,
      kind: CompletionItemKind.Reference,
      rank: fit + (!home || request.contexts.includes(home) ? 0 : 1),
      describe: () => ({ detail: definition.beanClassName, doc: definition.description }),
    });
  }
  // Nothing is known of these, and some are only names that Spring may register, so they wait for a first letter.
  const unseen = word.typed ? request.contexts.flatMap(({ namesElsewhere }) => [...namesElsewhere]) : [];
  const last = unseen.filter((name) => !ownNames.includes(name) && !GENERATED_NAME.test(name));
  return [
    ...proposals,
    ...last.map((label) => ({ label, kind: CompletionItemKind.Reference, rank: RANKS.no + 2 })),
  ];
}

function rankFor(
  targets: readonly ValueInfo[],
  bean: string | BeanDefinition,
  home?: ValidationState,
): number {
  return Math.min(RANKS.no, ...targets.map((target) => RANKS[target.fits(bean, home)]));
}

/** The ranks for the member that was last completed, as each keystroke asks again. They last until source changes. */
function lastRanks(): { member: string; byContext: WeakMap<ValidationState, Map<string, number>> } {
  return { member: '', byContext: new WeakMap() };
}

function rankerFor(
  { workspace }: Request,
  targets: readonly ValueInfo[],
): (name: string, home: ValidationState) => number {
  if (targets.length === 0) return () => RANKS.no;
  const member = JSON.stringify(targets.map(({ name, type, location }) => [name, type, location]));
  const last = workspace.project.derived(lastRanks);
  if (last.member !== member) Object.assign(last, lastRanks(), { member });
  const { byContext } = last;
  return (name, home) => {
    const ranks = getOrCompute(byContext, home, () => new Map());
    return getOrCompute(ranks, name, () => rankFor(targets, name, home));
  };
}

/** Only those that match, since judging a bean's type is what takes time. */
function candidatesFor(request: Request, word: Word): Map<string, Candidate> {
  const matches = matcherFor(word.typed);
  const candidates = new Map<string, Candidate>();
  const isWanted = (name: string): boolean => !candidates.has(name) && matches(name);
  for (const home of visibleContexts(request)) {
    const { definitions } = home.container;
    for (const [name, definition] of definitions.entries())
      if (isWanted(name) && !GENERATED_NAME.test(name)) candidates.set(name, { definition, home });
    for (const { alias, name } of definitions.aliases.all()) {
      if (!isWanted(alias) || GENERATED_NAME.test(name)) continue;
      candidates.set(alias, { definition: definitions.get(definitions.canonicalName(alias)) ?? {}, home });
    }
  }
  for (const [name, element] of declaredIn(request)) {
    if (isWanted(name))
      candidates.set(name, { definition: typedDefinitionOf(request, element), home: undefined });
  }
  return candidates;
}

const declarations = new WeakMap<Request, Map<string, MarkupElement>>();

/** The beans that the text names. An inner bean's id is no name. */
export function declaredIn(request: Request): ReadonlyMap<string, MarkupElement> {
  return getOrCompute(declarations, request, () => {
    const named = request.markup.elements.filter((each) => !isInner(each));
    return new Map(named.flatMap((each) => namesOf(each).map((name) => [name, each])));
  });
}

function isInner({ parent }: MarkupElement): boolean {
  return parent !== undefined && /^beans:(?!beans$)|^util:/.test(tagOf(parent)) && parent.name !== 'bean';
}

function namesOf({ attributes }: MarkupElement): string[] {
  return attributes.flatMap((attribute) => {
    const role = /^(id|name|alias)$/.test(attribute.name) ? roleOfValue(attribute) : undefined;
    if (role?.kind !== 'declaration' || !attribute.value) return [];
    return namesIn(attribute.value.text, role.isList).map(({ name }) => name);
  });
}

function namesAround(element: MarkupElement | undefined): string[] {
  if (!element) return [];
  return tagOf(element) === 'beans:bean' ? namesOf(element) : namesAround(element.parent);
}

/** An element's definition, merged with its parents in the text, which count as they are typed now. */
export function typedDefinitionOf(request: Request, element: MarkupElement): BeanDefinition {
  let definition = definitionOf(element, request.file);
  const lineage = new Set([element]);
  while (definition.parentName) {
    const parent = declaredIn(request).get(definition.parentName);
    if (!parent || tagOf(parent) !== 'beans:bean') break;
    if (lineage.has(parent)) return { ...definition, parentName: undefined };
    lineage.add(parent);
    const inherited = definitionOf(parent, request.file);
    definition = { ...inherit(inherited, definition), parentName: inherited.parentName };
  }
  return definition;
}
