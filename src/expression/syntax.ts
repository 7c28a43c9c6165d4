// The tree of an expression, as plain data that survives JSON.

/** Offsets into the whole text that holds the expression. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A value's text: what stands between the expressions, and the expressions. */
export interface Template {
  readonly text: string;
  readonly parts: readonly (string | Node)[];
}

export type NumberKind = 'int' | 'long' | 'float' | 'double';
export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^';
export type Relation = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'matches' | 'between' | 'instanceof';
export type BinaryOperator = Arithmetic | Relation | 'and' | 'or' | '?:';

/** A step from a target or, without one, from the object in scope. */
interface Step {
  readonly target?: Node;
  /** Written with `?.`, so that a null target gives null. */
  readonly safe?: boolean;
}

export type Form =
  | { kind: 'literal'; value: string | boolean | null }
  | { kind: 'number'; type: NumberKind; digits: string }
  | { kind: 'list'; items: Node[] }
  | { kind: 'map'; entries: [key: Node, value: Node][] }
  | { kind: 'bean' | 'type' | 'variable'; name: string }
  | { kind: 'new'; name: string; args: Node[] }
  | { kind: 'array'; name: string; sizes: Node[]; items?: Node[] }
  | { kind: 'unary'; operator: '+' | '-' | '!'; operand: Node }
  | { kind: 'increment'; operator: '+' | '-'; prefix: boolean; operand: Node }
  | { kind: 'binary'; operator: BinaryOperator; left: Node; right: Node }
  | { kind: 'ternary'; condition: Node; ifTrue: Node; ifFalse: Node }
  | { kind: 'assignment'; place: Node; value: Node }
  | (Step & { kind: 'property'; name: string })
  | (Step & { kind: 'call'; name: string; args: Node[] })
  | (Step & { kind: 'index'; index: Node })
  | (Step & { kind: 'selection'; which: 'all' | 'first' | 'last'; body: Node })
  | (Step & { kind: 'projection'; body: Node });

/** Its span is that of its own token, such as the operator or the name: what an error should point at. */
export type Node = Form & Span;
export type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };
