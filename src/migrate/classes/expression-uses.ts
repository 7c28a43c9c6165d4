// The classes and members that `#{...}` uses.
import type { TextValue } from '../../definitions/value.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import { spellingsOf } from '../../expression/references.js';
import type { Node, NodeOf } from '../../expression/syntax.js';
import { parseTemplate } from '../../expression/template.js';
import { absorb } from './arguments.js';
import type { Bean } from './beans.js';
import { methodNamed, resultOf } from './calls.js';
import type { Draft, Signature } from './draft.js';
import { checkStatic } from './lacking.js';
import type { Port } from './port.js';
import {
  BOOLEAN,
  draftsOf,
  NUMBER,
  ported,
  type PortType,
  STRING,
  unionOf,
  UNKNOWN,
  VOID,
} from './port-type.js';
import { noteConstant, noteRead } from './properties.js';
import { typeOfReference } from './value-types.js';

/** What SpEL has for every object, and for every class. */
const UNIVERSAL = new Set(['class', 'getClass', 'toString', 'equals', 'hashCode']);
const OF_CLASSES = new Set([
  'name',
  'simpleName',
  'canonicalName',
  'getName',
  'getSimpleName',
  'getCanonicalName',
]);

export function typeOfExpression(port: Port, bean: Bean, { text, location }: TextValue): PortType {
  // The validator has reported one that is malformed.
  const parts = ignoringBeansError(() => parseTemplate(text, () => location))?.parts ?? [];
  const types = parts.map((part) => (typeof part === 'string' ? STRING : typeOf(part)));
  return types.length > 1 ? STRING : (types[0] ?? UNKNOWN);

  function typeOf(node: Node, isFollowed = false): PortType {
    switch (node.kind) {
      case 'literal':
        return typeof node.value === 'string' ? STRING : node.value === null ? UNKNOWN : BOOLEAN;
      case 'number':
        return NUMBER;
      case 'bean':
        return typeOfReference(port, bean, node.name);
      case 'type':
        classNamed(node.name);
        return { kind: 'class' };
      case 'new':
        return constructed(node);
      case 'property':
      case 'call':
        return typeOfMember(node, isFollowed);
      case 'selection':
      case 'projection':
        // A bare name in the body is a member of the element, and no bean.
        if (node.target) typeOf(node.target);
        visitClassesIn(node.body);
        return UNKNOWN;
      default:
        for (const child of childrenOf(node)) typeOf(child);
        return UNKNOWN;
    }
  }

  function visitClassesIn(node: Node): void {
    const isOnClass =
      node.kind === 'type' || node.kind === 'new' || ('target' in node && node.target?.kind === 'type');
    if (isOnClass) typeOf(node);
    else childrenOf(node).forEach(visitClassesIn);
  }

  function classNamed(name: string): Draft | undefined {
    const spellings = spellingsOf(name.replaceAll('[]', ''));
    if (spellings.some((each) => port.builtIn(each)) || /^[a-z]+$/.test(spellings[0]!)) return undefined;
    const isOfJavaLang = !name.includes('.') && !port.java?.find(name);
    return port.classNamed(spellings[isOfJavaLang ? 1 : 0], location);
  }

  function constructed(node: NodeOf<'new'>): PortType {
    const given = node.args.map((each) => typeOf(each));
    const draft = classNamed(node.name);
    if (draft) takeArguments(draft.constructors, given, VOID);
    return draft ? ported(draft) : UNKNOWN;
  }

  function typeOfMember(node: NodeOf<'property' | 'call'>, isFollowed: boolean): PortType {
    const { target, name } = node;
    const given = node.kind === 'call' ? node.args.map((each) => typeOf(each)) : undefined;
    if (!target) return given ? UNKNOWN : typeOfReference(port, bean, name);
    const isStatic = target.kind === 'type';
    const isUniversal = UNIVERSAL.has(name) || (isStatic && OF_CLASSES.has(name));
    if (isStatic && !isUniversal) checkStatic(port, spellingsOf(target.name), name, location);
    const owners = isStatic ? [classNamed(target.name) ?? []].flat() : draftsOf(typeOf(target, !isUniversal));
    if (owners.length === 0 || isUniversal) return UNKNOWN;
    const results = owners.map((owner) => {
      if (!given) return (isStatic ? noteConstant : noteRead)(port, owner, name, isFollowed);
      const result = resultOf(port, owner, { name, isStatic, count: given.length });
      takeArguments(methodNamed(port, owner, name, isStatic).signatures, given, result);
      return result;
    });
    return unionOf(results);
  }
}

function takeArguments(signatures: Signature[], given: PortType[], returns: PortType): void {
  const parameters = given.map((type) => ({ name: undefined, type }));
  const known = signatures.filter((signature) => signature.parameters.length === given.length);
  if (known.length === 0) signatures.push({ parameters, returns, isFromSource: false, isUsed: true });
  for (const signature of known) {
    signature.isUsed = true;
    if (!signature.isFromSource) absorb(signature.parameters, parameters);
  }
}

function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat(2)
    .filter((child): child is Node => typeof child === 'object' && child !== null);
}
