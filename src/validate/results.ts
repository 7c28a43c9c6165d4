import { getOrCompute } from '../collections/maps.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { type Diagnostic, toDiagnostic } from '../diagnostics/diagnostic.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import type { FileSystem } from '../resources/file-system.js';
import { splitJarPath } from '../source/jars/jars.js';
import type { Baseline, BaselineSummary } from './baseline.js';
import { isForeign } from './foreign-namespaces.js';
import type { Inspection } from './inspect.js';
import { type Finding, identityOf } from './judge.js';
import type { Rules } from './options.js';
import { withoutSilenced } from './silencing.js';
import type { ValidationState } from './validation-state.js';

export interface Validation {
  /** How many XML files were read. */
  files: number;
  /** How many beans they define, inner beans aside. */
  beans: number;
  /** How many Java class names were taken on trust, for want of a registry. */
  uncheckedClasses: number;
  /** By file, line and column. */
  diagnostics: (Diagnostic & {
    /** If it occurs under some choices of profiles only: those, with `[]` for no profile. */
    profiles?: string[][];
    /** @internal The same for the repeats of one cause. It is not enumerable, so no report shows it. */
    cause?: string;
  })[];
  /** If one is given. */
  baseline?: BaselineSummary;
}

interface Occurrence extends Finding {
  /** By their names joined. Absent if it occurs under every choice. */
  readonly choices?: ReadonlyMap<string, string[]> | undefined;
  /** How many like it the baseline has accepted. */
  readonly acceptedAlike?: number | undefined;
}

const NOWHERE: SourceLocation = { file: '', line: 0, column: 0 };

/** These are about one name that is missing, whatever else their messages say. */
const CODES_OF_MISSING_NAMES = [
  'no-such-bean',
  'unknown-class',
  'unresolved-placeholder',
  'unknown-namespace',
];

/** Gathers what the contexts show. A file that several read counts once, and so does each of its problems. */
export class Results {
  readonly #files = new Set<string>();
  /** By file, the places of its beans. */
  readonly #beans = new Map<string, Set<string>>();
  readonly #uncheckedClasses = new Set<string>();
  readonly #occurrences = new Map<string, Occurrence>();
  /** No rule turns these off, or a mistyped path would pass. */
  readonly #unchecked = new Map<string, BeansError>();

  /** Something that was asked for could not be checked. */
  addError(problem: BeansError): void {
    this.#unchecked.set(problem.message, problem);
  }

  /** A problem that belongs to no context. */
  addFinding(finding: Finding): void {
    merge(this.#occurrences, finding);
  }

  addFindingsOf(other: Results): void {
    for (const problem of other.#unchecked.values()) this.addError(problem);
    for (const each of other.#occurrences.values()) merge(this.#occurrences, each);
  }

  /** Does some work whose failure is to be reported, and needn't end the check. */
  unlessFailed<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      return void this.addError(error);
    }
  }

  /** Takes schema faults that were found after the reading. Each replaces what the reader said of the same line. */
  addSchemaFaults(faults: readonly BeansError[]): void {
    const placeOf = ({ code, location }: BeansError) => `${code} ${location && displayLine(location)}`;
    const places = new Set(faults.map(placeOf));
    for (const [key, { problem }] of this.#occurrences) {
      if (places.has(placeOf(problem))) this.#occurrences.delete(key);
    }
    for (const problem of faults) merge(this.#occurrences, { problem, severity: 'error' });
  }

  /** Takes one context, as it is under each choice of profiles. */
  addContext(inspections: readonly Inspection[]): void {
    const own = new Map<string, Occurrence>();
    const tried = new Set<string>();
    for (const { validation, findings } of inspections) {
      this.#count(validation);
      const profiles = validation.container.environment.getActiveProfiles();
      const choices = new Map([[profiles.join(), profiles]]);
      tried.add(profiles.join());
      for (const { problem, severity } of findings) {
        // Nobody can mend a library's files, so only what stops the start is told of them.
        if (severity === 'warning' && splitJarPath(problem.location?.file ?? '')) continue;
        merge(own, { problem, severity, choices });
      }
    }
    for (const each of own.values()) {
      merge(this.#occurrences, each.choices!.size === tried.size ? { ...each, choices: undefined } : each);
    }
  }

  conclude(rules: Rules, baseline?: Baseline, files?: FileSystem): Validation {
    const levelOf = ({ problem, severity }: Finding) => rules[problem.code] ?? severity;
    const ruledIn = [...this.#occurrences.values()].filter((each) => levelOf(each) !== 'off');
    const { kept, faultyComments } = withoutSilenced(ruledIn, files);
    const ruled = [...kept, ...faultyComments].flatMap((each) => {
      const level = levelOf(each);
      return level === 'off' ? [] : [{ ...each, severity: level }];
    });
    ruled.sort((a, b) => byPlace(a.problem.location ?? NOWHERE, b.problem.location ?? NOWHERE));
    // A mistyped path must not empty the baseline.
    if (baseline?.isToBeUpdated && this.#unchecked.size === 0) baseline.update(ruled);
    const { fresh = ruled, summary } = baseline?.partition(ruled) ?? {};
    const unchecked = [...this.#unchecked.values()].map((problem) => toDiagnostic(problem, 'error'));
    return {
      files: this.#files.size,
      beans: [...this.#beans.values()].reduce((sum, places) => sum + places.size, 0),
      uncheckedClasses: this.#uncheckedClasses.size,
      diagnostics: [...unchecked, ...fresh.map(describe)].sort(byPlace),
      ...(summary && { baseline: summary }),
    };
  }

  #count({ files, uncheckedClasses, container: { definitions } }: ValidationState): void {
    for (const file of files) this.#files.add(file);
    for (const name of uncheckedClasses) this.#uncheckedClasses.add(name);
    for (const name of definitions.names()) {
      this.#countBean(name, definitions.get(name)!);
      for (const replaced of definitions.overriddenBy(name)) this.#countBean(name, replaced);
    }
  }

  #countBean(name: string, definition: BeanDefinition): void {
    if (isForeign(definition)) return;
    const { location } = definition;
    const places = getOrCompute(this.#beans, location?.file ?? '', () => new Set());
    places.add(location ? `${location.line}:${location.column}:${location.item ?? ''}` : name);
  }
}

/** Keeps the contexts too, for tools that go on to ask about them. */
export class InspectionResults extends Results {
  readonly validations: ValidationState[] = [];
  readonly findingsOfAll: Finding[] = [];

  override addContext(inspections: readonly Inspection[]): void {
    super.addContext(inspections);
    this.validations.push(...inspections.map(({ validation }) => validation));
    this.findingsOfAll.push(...inspections.flatMap(({ findings }) => findings));
  }
}

/** An error takes the place of the same problem as a warning. */
function merge(occurrences: Map<string, Occurrence>, next: Occurrence): void {
  const key = identityOf(next.problem);
  const known = occurrences.get(key);
  if (known?.severity === next.severity) {
    const choices = known.choices && next.choices && new Map([...known.choices, ...next.choices]);
    occurrences.set(key, { ...known, choices });
  } else if (known?.severity !== 'error') {
    occurrences.set(key, next);
  }
}

function describe({
  problem,
  severity,
  choices,
  acceptedAlike,
}: Occurrence): Validation['diagnostics'][number] {
  const diagnostic = toDiagnostic(problem, severity);
  const profiles = choices && [...choices.values()];
  const notes = [
    profiles ? ` (${describeChoices(profiles)})` : '',
    acceptedAlike ? ` (the baseline accepts ${acceptedAlike} like it in this file)` : '',
  ].join('');
  const { code, subject } = problem;
  const what = (CODES_OF_MISSING_NAMES.includes(code) && subject) || diagnostic.message;
  const described = { ...diagnostic, message: diagnostic.message + notes, ...(profiles && { profiles }) };
  return Object.defineProperty(described, 'cause', { value: [severity, code, what, notes].join('\0') });
}

function describeChoices(choices: string[][]): string {
  const named = choices.filter((choice) => choice.length > 0).map((choice) => choice.join(' & '));
  const under =
    named.length > 0 ? [`with the profile${named.length > 1 ? 's' : ''} ${named.join(', ')}`] : [];
  return [...(named.length < choices.length ? ['with no profile'] : []), ...under].join(', and ');
}

function byPlace(a: SourceLocation, b: SourceLocation): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
