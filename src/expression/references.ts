import type { Node, Span, Template } from './syntax.js';

export interface Reference extends Span {
  readonly name: string;
  /** It stands alone in brackets, where a map takes it as a key. */
  readonly isKey?: boolean;
}

/** The first step from a class or from a name: `T(a.B).C`, `pool.size`, `@pool.size()`. */
export interface MemberReference extends Reference {
  readonly owner: string;
  readonly isOfClass: boolean;
  readonly isCall: boolean;
}

export interface References {
  /** `@name` and `&name`, which must be beans if they are evaluated. */
  readonly beans: Reference[];
  /** Bare names: beans, `environment` and the like, objects of a scope, or keys as in `map[key]`. */
  readonly names: Reference[];
  /** Each name that a class may be known by. `T(Math)` gives `Math` and `java.lang.Math`. */
  readonly classes: Reference[];
  /** Each `#name` that the expression doesn't assign itself, other than `#root` and `#this`. */
  readonly variables: Reference[];
  readonly members: MemberReference[];
}

/** What an expression names, found without evaluating it. */
export function referencesOf({ parts }: Template): References {
  const found: References = { beans: [], names: [], classes: [], variables: [], members: [] };
  const defined = new Set(['root', 'this']);
  const roots = parts.filter((part) => typeof part !== 'string');
  const pending = roots.map((node) => ({ node, atRoot: true, isKey: false })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, atRoot, isKey } = next;
    const named = (name: string): Reference => ({ name, start: node.start, end: node.end });
    if (node.kind === 'bean') {
      found.beans.push(named(node.name));
    } else if (node.kind === 'variable') {
      found.variables.push(named(node.name));
    } else if (node.kind === 'assignment' && node.place.kind === 'variable') {
      defined.add(node.place.name);
    } else if (node.kind === 'property' && (node.target ? isRoot(node.target, atRoot) : atRoot)) {
      found.names.push({ ...named(node.name), isKey: isKey && !node.target });
    } else if (node.kind === 'type' || node.kind === 'new' || node.kind === 'array') {
      found.classes.push(...spellingsOf(node.name.replaceAll('[]', '')).map(named));
    }
    if ((node.kind === 'property' || node.kind === 'call') && node.target) {
      const { target } = node;
      const isName = target.kind === 'property' && !target.target && atRoot;
      if (target.kind === 'type' || target.kind === 'bean' || isName) {
        const isOfClass = target.kind === 'type';
        found.members.push({
          ...named(node.name),
          owner: target.name,
          isOfClass,
          isCall: node.kind === 'call',
        });
      }
    }
    for (const child of childrenOf(node).toReversed()) {
      // In a selection or a projection, a bare name belongs to the element. An index starts from the root again.
      const isBody = 'body' in node && child === node.body;
      const isIndex = 'index' in node && child === node.index;
      pending.push({ node: child, atRoot: isIndex || (atRoot && !isBody), isKey: isIndex });
    }
  }
  return { ...found, variables: found.variables.filter(({ name }) => !defined.has(name)) };
}

/** `java.lang` needs no naming, and a nested class may be written with a dot or with Java's `$`. */
export function spellingsOf(name: string): string[] {
  if (!name.includes('.')) return [name, `java.lang.${name}`];
  const nested = name.replace(/(?<=\.\p{Lu}.*)\./gu, '$');
  return nested === name ? [name] : [name, nested];
}

function isRoot(node: Node, atRoot: boolean): boolean {
  return node.kind === 'variable' && (node.name === 'root' || (node.name === 'this' && atRoot));
}

export function childrenOf(node: Node): Node[] {
  const children = Object.values(node).flat(2);
  return children.filter((child): child is Node => typeof child === 'object' && child !== null);
}
