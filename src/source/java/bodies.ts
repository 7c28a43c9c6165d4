// Tells wiring from logic. Whatever isn't plainly wiring counts as logic, which a person will look at.
import type { JavaBody } from './model.js';
import { NAME, STRINGS } from './skeleton.js';

const RETURN = new RegExp(String.raw`^return ?\(?(?:this\.)?(${NAME})\)?$`);
const ASSIGNMENT = new RegExp(String.raw`^(this\.)?(${NAME})=(${NAME})$`);
const SUPER_CALL = /^super\((.*)\)$/;
/** An inner block, a string or a second statement, which no getter or setter has. */
const PLAINLY_LOGIC = /[{"']|[^\s;]\s*;[\s;]*[^\s;]/;
const KEYWORDS = ['this', 'null', 'true', 'false'];

/** `text` is the block with its braces, and without comments. */
export function methodBody(text: string, parameters: readonly string[]): JavaBody {
  if (PLAINLY_LOGIC.test(text.slice(1, -1))) return logicBody();
  const [statement] = statementsOf(text);
  if (statement === undefined) return { kind: 'empty' };
  const returned = RETURN.exec(statement)?.[1];
  const stored = assignmentOf(statement, parameters);
  if (parameters.length === 0 && returned && !KEYWORDS.includes(returned))
    return { kind: 'getter', field: returned };
  return parameters.length === 1 && stored ? { kind: 'setter', field: stored.field } : logicBody();
}

/** A new one each time, as a method is known by its body wherever it is inherited. */
export function logicBody(): JavaBody {
  return { kind: 'logic', assignments: [], superArguments: undefined };
}

export function constructorBody(text: string, parameters: readonly string[]): JavaBody {
  const statements = statementsOf(text);
  if (statements[0] === 'super()') statements.shift();
  if (statements.length === 0) return { kind: 'empty' };
  const passed = SUPER_CALL.exec(statements[0]!)?.[1]!.split(',');
  const superArguments = passed?.every((each) => parameters.includes(each)) ? passed : undefined;
  const assignments = statements.flatMap((each) => assignmentOf(each, parameters) ?? []);
  const isWiring = assignments.length + (superArguments ? 1 : 0) === statements.length;
  return { kind: isWiring ? 'assigns' : 'logic', assignments, superArguments };
}

function assignmentOf(
  statement: string,
  parameters: readonly string[],
): { field: string; parameter: string } | undefined {
  const [, self, field, parameter] = ASSIGNMENT.exec(statement) ?? [];
  if (!field || !parameter || !parameters.includes(parameter)) return undefined;
  return self || !parameters.includes(field) ? { field, parameter } : undefined;
}

/** The outermost statements, without needless spaces. An inner block is left as `{}`. */
function statementsOf(block: string): string[] {
  let [outermost, depth] = ['', 0];
  for (const piece of block
    .slice(1, -1)
    .replace(STRINGS, '""')
    .split(/([{}])/)) {
    if (piece === '{') depth++;
    else if (piece === '}') outermost += --depth === 0 ? '{};' : '';
    else if (depth === 0) outermost += piece;
  }
  const compact = outermost.replace(/\s+/g, ' ').replace(/ ?([=.,;()]) ?/g, '$1');
  return compact.trim().split(';').filter(Boolean);
}
