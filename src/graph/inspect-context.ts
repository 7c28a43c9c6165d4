import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { checkClosedContexts } from '../validate/closed-contexts.js';
import type { Inspection } from '../validate/inspect.js';
import type { Finding } from '../validate/judge.js';
import type { NamedContexts, ValidateOptions } from '../validate/options.js';
import { Results } from '../validate/results.js';
import { SharedDocuments } from '../validate/shared-documents.js';
import type { Survey } from '../validate/survey.js';

export interface InspectedContext {
  /** Absent if no location matches a file. */
  readonly survey: Survey | undefined;
  readonly errors: Diagnostic[];
  /** Of the context and of those above it. */
  readonly findings: Finding[];
}

class SurveyResults extends Results {
  readonly surveys: Survey[] = [];
  readonly findingsOfAll: Finding[] = [];

  override addContext(inspections: readonly Inspection[]): void {
    super.addContext(inspections);
    this.surveys.push(...inspections.map(({ survey }) => survey));
    this.findingsOfAll.push(...inspections.flatMap(({ findings }) => findings));
  }
}

/** Reads one of the contexts, and those above it, as `validate` does: with its classpath, rules and comments. */
export async function inspectContext(
  name: string,
  contexts: NamedContexts,
  options: ValidateOptions,
): Promise<InspectedContext> {
  const lineage: string[] = [];
  for (let each: string | undefined = name; each !== undefined; each = contexts[each]!.parent)
    lineage.push(each);
  const results = new SurveyResults();
  const needed = Object.fromEntries(lineage.map((each) => [each, contexts[each]!]));
  await checkClosedContexts(needed, { options, results, documents: new SharedDocuments(options) });

  const depthOf = (survey: Survey | undefined): number => (survey ? 1 + depthOf(survey.parent) : 0);
  const { diagnostics } = results.conclude(options.rules ?? {});
  return {
    survey: results.surveys.find((survey) => depthOf(survey) === lineage.length),
    findings: results.findingsOfAll,
    errors: diagnostics.filter(({ severity }) => severity === 'error'),
  };
}
