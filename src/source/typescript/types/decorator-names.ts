// The names of the decorators on a class and on its members, whoever wrote them.
import type * as ast from 'oxc-parser';
import { type DecoratorNames, isDeclarationFile } from '../../../classes/declaration.js';
import type { Scope } from '../scope.js';
import { decoratorCall, nameOfKey } from '../syntax.js';

/** The helpers that tsc, esbuild, SWC and Babel put in the place of decorators. */
const LOWERED = /\b(__decorate(Class|Element)?|__esDecorate|_ts_decorate|_apply_?[dD]ec\w*)\b/;

/** Nothing for a `.d.ts` file and for compiled code, which no longer show them. */
export function decoratorNamesOf(node: ast.Class, scope: Scope): DecoratorNames | undefined {
  const { file, source } = scope.module.parsed;
  if (isDeclarationFile(file) || LOWERED.test(source)) return undefined;
  const namesOn = ({ decorators }: { decorators: ast.Decorator[] }): string[] =>
    decorators.flatMap((decorator) => namesOf(decorator, scope));
  const onMembers = node.body.body.flatMap((member) => {
    if (!('decorators' in member) || member.static || member.decorators.length === 0) return [];
    const name = nameOfKey(member.key, member.computed);
    return name === undefined ? [] : [[name, namesOn(member)] as const];
  });
  return { onClass: namesOn(node), onMembers };
}

/** One that is imported under another name answers to both. */
function namesOf({ expression }: ast.Decorator, scope: Scope): string[] {
  const path = decoratorCall(expression).callee?.path ?? [];
  const exported = path.length === 1 ? (scope.imports.get(path[0]!)?.path ?? []) : [];
  return [...new Set([...path.slice(-1), ...exported.slice(-1)])];
}
