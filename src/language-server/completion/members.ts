// The properties, parameters and methods of a bean's class.
import { CompletionItemKind } from 'vscode-languageserver';
import { type MarkupElement, touches, valueOf } from '../markup.js';
import {
  classAt,
  type ClassInfo,
  classOfBean,
  classOfReference,
  makerOfBean,
  type MethodInfo,
  overloadsOfBean,
  propertyNamed,
  signatureOf,
  type ValueInfo,
} from '../members.js';
import { type BeanHandle, type Injection, injectionOf, type Role, shortcutOf, tagOf } from '../roles.js';
import { declaredIn, typedDefinitionOf } from './beans.js';
import { type Proposal, type Request, visibleContexts } from './request.js';

const CALLED_WITHOUT_ARGUMENTS = /^(init|destroy|start|stop|health)-method$/;

/** Those that the bean doesn't set yet, or those of the value at the end of `path`. */
export async function propertyProposals(
  request: Request,
  bean: MarkupElement,
  path: readonly string[],
): Promise<Proposal[]> {
  const owner = classAt(await classOf(request, { element: bean }), path);
  const given = givenTo(request, bean, 'property').map(({ name }) => name);
  const open = owner?.properties().filter(({ name }) => !given.includes([...path, name].join('.'))) ?? [];
  return open.map((each) => valueProposal(each, CompletionItemKind.Property));
}

/** `byIndex` gives `_0` and so on, in place of the names. */
export async function parameterProposals(
  request: Request,
  bean: MarkupElement,
  { byIndex }: { byIndex: boolean },
): Promise<Proposal[]> {
  const given = givenTo(request, bean, 'parameter');
  return (await overloadsOf(request, bean)).flatMap(({ parameters }) =>
    parameters.flatMap((parameter, index) => {
      const label = byIndex ? `_${index}` : parameter.name;
      const isGiven = given.some(({ name }) => name === parameter.name);
      // A destructured parameter has no name, and nor has one in a class file without debugging data.
      if (isGiven || !/^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(label)) return [];
      return { ...valueProposal(parameter, CompletionItemKind.Variable), label };
    }),
  );
}

export async function methodProposals(
  request: Request,
  { of, isStatic }: Extract<Role, { kind: 'method' }>,
  attributeName: string,
): Promise<Proposal[]> {
  const [validation] = request.contexts;
  const owner =
    isStatic && validation && 'element' in of
      ? await makerOfBean(validation, typedDefinitionOf(request, of.element))
      : await classOf(request, of);
  const takesNone = CALLED_WITHOUT_ARGUMENTS.test(attributeName);
  return (owner?.methods() ?? [])
    .filter((method) => method.isStatic === isStatic)
    .map((method) => ({ ...methodProposal(method), rank: takesNone && method.parameters.length > 0 ? 1 : 0 }))
    .sort((a, b) => a.rank - b.rank);
}

/** What an expression may ask of a bean, or of the value at the end of `path`. */
export async function beanMemberProposals(
  request: Request,
  name: string,
  path: readonly string[],
): Promise<Proposal[]> {
  const owner = classAt(await classOf(request, { name }), path);
  if (!owner) return [];
  const properties = owner.properties().map((each) => valueProposal(each, CompletionItemKind.Property));
  return [...properties, ...owner.methods().map((each) => ({ ...methodProposal(each), rank: 1 }))];
}

/** The property, or the parameter of each overload, that a value is for. In a collection, it is the item. */
export async function targetsOf(request: Request, injection: Injection | undefined): Promise<ValueInfo[]> {
  if (!injection || injection.within.includes('key')) return [];
  const { bean, kind, name, index, within } = injection;
  let targets: (ValueInfo | undefined)[];
  if (kind === 'property') {
    const path = name?.split('.') ?? [];
    const owner = classAt(await classOf(request, { element: bean }), path.slice(0, -1));
    targets = [owner && propertyNamed(owner, path.at(-1) ?? '')];
  } else {
    targets = (await overloadsOf(request, bean)).map(({ parameters }) =>
      index === undefined ? parameters.find((each) => each.name === name) : parameters[index],
    );
  }
  return targets.flatMap((target) => within.reduce((outer) => outer?.item(), target) ?? []);
}

async function classOf(request: Request, bean: BeanHandle): Promise<ClassInfo | undefined> {
  const [validation] = request.contexts;
  const element = 'element' in bean ? bean.element : undefined;
  if (!validation) return undefined;
  if (element && tagOf(element) === 'beans:bean')
    return classOfBean(validation, typedDefinitionOf(request, element));

  const name = 'name' in bean ? bean.name : (valueOf(bean.element, 'id') ?? '');
  const home = [...visibleContexts(request)].find(({ container }) => container.locate(name));
  if (home) return classOfReference(home, name);
  const typed = declaredIn(request).get(name);
  return typed && classOfBean(validation, typedDefinitionOf(request, typed));
}

async function overloadsOf(request: Request, bean: MarkupElement): Promise<MethodInfo[]> {
  const [validation] = request.contexts;
  return validation ? overloadsOfBean(validation, typedDefinitionOf(request, bean)) : [];
}

/** What the bean's attributes and children set, but for the one that is being typed. */
function givenTo({ offset }: Request, bean: MarkupElement, kind: Injection['kind']): Injection[] {
  const attributes = bean.attributes.filter(({ nameSpan }) => !touches(nameSpan, offset));
  const children = bean.children.filter(
    (child) => /^beans:(property|constructor-arg)$/.test(tagOf(child)) && !touches(child, offset),
  );
  const all = [...attributes.map(shortcutOf), ...children.map((child) => injectionOf(child))];
  return all.flatMap((each) => (each?.kind === kind ? [each] : []));
}

function valueProposal(value: ValueInfo, kind: CompletionItemKind): Proposal {
  return { label: value.name, kind, describe: () => ({ detail: value.type, doc: value.doc }) };
}

function methodProposal(method: MethodInfo): Proposal {
  const describe = () => ({ detail: signatureOf(method), doc: method.doc });
  return { label: method.name, kind: CompletionItemKind.Method, describe };
}
