// Which profiles matter shows only in the reading: a block may hold another, or import a file that does.
import { BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import { matchesProfileExpression, parseProfileExpression, type ProfileExpression } from './profiles.js';

const DEFAULT = 'default';
const MAX_CHOICES = 500;
const MAX_NAMES_IN_AN_EXPRESSION = 12;

/** Told of the alternatives of each `profile` that a reading meets. */
export type ProfileTestListener = (expressions: readonly string[]) => void;

/** How often a reading met each expression. */
type Tally = ReadonlyMap<string, number>;

/**
 * Reads with no profile, with each alone, and with each combination that an expression or a nesting of blocks names.
 * Blocks that merely stand side by side, such as `dev` and `prod`, are never combined.
 */
export async function exploreProfiles<Result>(
  read: (profiles: string[], onProfileTest: ProfileTestListener) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const choices = new Map<string, { profiles: string[]; before: Tally }>();
  choices.set('', { profiles: [], before: new Map() });
  for (const { profiles, before } of choices.values()) {
    if (results.length === MAX_CHOICES) {
      const summary = `the profiles make more than ${MAX_CHOICES} different contexts`;
      throw new BeansError('limit-exceeded', summary, { hint: 'choose some with --profile' });
    }
    const tally = new Map<string, number>();
    results.push(
      await read(profiles, (expressions) => {
        for (const text of expressions) tally.set(text, (tally.get(text) ?? 0) + 1);
      }),
    );
    // What the reading that led here didn't meet lies in a block that this choice has opened.
    const opened = [...tally.keys()].filter((text) => tally.get(text)! > (before.get(text) ?? 0));
    for (const choice of opened.flatMap((text) => choicesNamedBy(text, profiles))) {
      if (!choices.has(choice.join())) choices.set(choice.join(), { profiles: choice, before: tally });
    }
  }
  return results;
}

function choicesNamedBy(text: string, enclosing: string[]): string[][] {
  // The reader reports a malformed expression, with its place.
  const expression = ignoringBeansError(() => parseProfileExpression(text));
  if (!expression) return [];
  const names = [...new Set(namesIn(expression))].filter((name) => name !== DEFAULT);
  const holdsWith = (added: string[]): boolean => {
    const active = [...enclosing, ...added];
    return matchesProfileExpression(expression, new Set(active.length > 0 ? active : [DEFAULT]));
  };
  const smallest: string[][] = [];
  for (const added of subsetsBySize(names.slice(0, MAX_NAMES_IN_AN_EXPRESSION))) {
    const isImplied = smallest.some((found) => found.every((name) => added.includes(name)));
    if (!isImplied && holdsWith(added) !== holdsWith([])) smallest.push(added);
  }
  const combinations = smallest.map((added) => [...new Set([...enclosing, ...added])].sort());
  return [...names.map((name) => [name]), ...combinations];
}

function subsetsBySize(names: string[]): string[][] {
  const subsets: string[][] = [[]];
  for (const name of names) subsets.push(...subsets.map((subset) => [...subset, name]));
  return subsets.sort((a, b) => a.length - b.length);
}

function namesIn(expression: ProfileExpression): string[] {
  if (expression.kind === 'profile') return [expression.name];
  return expression.kind === 'not' ? namesIn(expression.operand) : expression.operands.flatMap(namesIn);
}
