import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { checkClosedContexts } from '../validate/closed-contexts.js';
import type { Finding } from '../validate/judge.js';
import { lineageOf, type NamedContexts, type ValidateOptions } from '../validate/options.js';
import { InspectionResults } from '../validate/results.js';
import { beginRun } from '../validate/run.js';
import type { ValidationState } from '../validate/validation-state.js';

export interface InspectedContext {
  /** Absent if no location matches a file. */
  readonly validation: ValidationState | undefined;
  readonly errors: Diagnostic[];
  /** Of the context and of those above it. */
  readonly findings: Finding[];
}

/** Reads one of the contexts, and those above it, as `validate` does: with its classpath, rules and comments. */
export async function inspectContext(
  name: string,
  contexts: NamedContexts,
  options: ValidateOptions,
): Promise<InspectedContext> {
  const lineage = lineageOf(name, contexts);
  const results = new InspectionResults();
  const needed = Object.fromEntries(lineage.map((each) => [each, contexts[each]!]));
  await checkClosedContexts(needed, beginRun(options, results));

  const { diagnostics } = results.conclude(options.rules ?? {});
  return {
    validation: results.validations.find((validation) => validation.lineage.length === lineage.length),
    findings: results.findingsOfAll,
    errors: diagnostics.filter(({ severity }) => severity === 'error'),
  };
}
