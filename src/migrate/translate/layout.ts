// Parses translated code, to refuse what isn't valid and to break its long lines.
import type * as ast from 'oxc-parser';
import { parse } from '../../source/typescript/parse.js';
import { childrenOf } from '../../source/typescript/syntax.js';
import { quoted } from '../classes/write/syntax.js';

/** A member's body is indented by four columns. */
const WIDTH = 106;

const SURROUNDINGS = {
  method: ['class A extends B { async m() {\n', '\n} }'],
  constructor: ['class A extends B { constructor() {\n', '\n} }'],
  members: ['class A extends B {\n', '\n}'],
  value: ['class A extends B { a =\n', '\n}'],
} as const;

export type CodeKind = keyof typeof SURROUNDINGS;

/** Replaces the text between two offsets. A line break in `text` is followed by the line's own indentation. */
type Edit = readonly [start: number, end: number, text: string];

interface Line {
  readonly start: number;
  readonly text: string;
}

export function isWellFormed(kind: CodeKind, code: string): boolean {
  return parsed(SURROUNDINGS[kind].join(code)).errors.length === 0;
}

export function laidOut(kind: CodeKind, code: string): string[] {
  const [head, tail] = SURROUNDINGS[kind];
  let text = head + code + tail;
  while (text.split('\n').some((line) => line.length > WIDTH)) {
    const edits = breaksIn(text);
    if (edits.length === 0) break;
    for (const [start, end, replacement] of edits.sort((a, b) => b[0] - a[0])) {
      const indentation = /^ */.exec(lineAt(text, start).text)![0];
      text = text.slice(0, start) + replacement.replaceAll('\n', `\n${indentation}`) + text.slice(end);
    }
  }
  return text.slice(head.length, -tail.length).split('\n');
}

function parsed(text: string): ast.ParseResult {
  return parse('code.ts', text, { showSemanticErrors: true });
}

function lineAt(text: string, offset: number): Line {
  const start = text.lastIndexOf('\n', offset - 1) + 1;
  return { start, text: text.slice(start, text.indexOf('\n', start)) };
}

/** For each long line, the breaks in the outermost expression that reaches beyond the margin. */
function breaksIn(text: string): Edit[] {
  const byLine = new Map<number, Edit[]>();
  function visit(node: ast.Node): void {
    const line = lineAt(text, node.type === 'CallExpression' ? node.callee.end : node.start);
    const isLong = line.text.length > WIDTH && node.end > line.start + WIDTH - 4 && !byLine.has(line.start);
    const edits = isLong ? breaksOf(node, line) : [];
    if (edits.length > 0 && edits.every(([, end]) => end <= line.start + line.text.length))
      byLine.set(line.start, edits);
    if (node.type !== 'TemplateLiteral') childrenOf(node).forEach(visit);
  }
  visit(parsed(text).program);
  return [...byLine.values()].flat();
}

function breaksOf(node: ast.Node, line: Line): Edit[] {
  switch (node.type) {
    case 'IfStatement':
    case 'WhileStatement':
      return node.test.type === 'LogicalExpression' ? onePerLine([node.test], '') : [];
    case 'LogicalExpression': {
      const lineBreak = /^ *(return|const|let|this\.\S+ =) /.test(line.text) ? '\n  ' : '\n';
      const [, ...later] = operandsOf(node);
      return later.map(({ start }) => [start - 1, start, lineBreak]);
    }
    case 'ConditionalExpression':
      return [node.test, node.consequent].map(({ end }) => [end, end + 1, '\n  ']);
    case 'CallExpression': {
      const links = linksOf(node);
      return links.length > 1 && node.start >= line.start
        ? links.map((start) => [start, start, '\n  '])
        : onePerLine(node.arguments, ',');
    }
    case 'NewExpression':
      return onePerLine(node.arguments, ',');
    case 'ArrayExpression':
      return onePerLine(
        node.elements.flatMap((each) => each ?? []),
        ',',
      );
    case 'Literal': {
      // Only as a whole argument, where the `+` needs no parentheses.
      if (typeof node.value !== 'string' || line.text.trim() !== `${node.raw},`) return [];
      const pieces = node.value.split(/(?<=\n)/);
      return pieces.length > 1 ? [[node.start, node.end, pieces.map(quoted).join(' +\n  ')]] : [];
    }
    default:
      return [];
  }
}

/** For what stands between brackets, with a comma and a space between the items. */
function onePerLine(items: readonly ast.Span[], ending: string): Edit[] {
  const last = items.at(-1);
  if (!last) return [];
  const starts = items.map(({ start }, index): Edit => [index > 0 ? start - 1 : start, start, '\n  ']);
  return [...starts, [last.end, last.end, `${ending}\n`]];
}

function operandsOf({ left, operator, right }: ast.LogicalExpression): ast.Span[] {
  return [
    ...(left.type === 'LogicalExpression' && left.operator === operator ? operandsOf(left) : [left]),
    right,
  ];
}

/** The offsets of the dots in a chain of calls. */
function linksOf(node: ast.Expression): number[] {
  if (node.type === 'TSNonNullExpression') return linksOf(node.expression);
  if (node.type !== 'CallExpression') return [];
  const { callee } = node;
  if (callee.type !== 'MemberExpression' || callee.computed || /^(This|Super)/.test(callee.object.type))
    return [];
  return [...linksOf(callee.object), callee.property.start - 1];
}
