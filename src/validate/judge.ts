import { isModuleReference } from '../classes/class-registry.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Severity } from '../diagnostics/diagnostic.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { predict } from '../factory/planning/predict-class.js';
import { type DecoratorName, SWITCHES } from '../features/annotations/annotation.js';
import type { Fault, ValidationState } from './validation-state.js';

export interface Finding {
  readonly problem: BeansError;
  readonly severity: Severity;
}

/** Maven, Gradle and Ant put a value in its place before the file is loaded. */
const BUILD_TOKEN = /@[\w.-]+@/;

/** An error is a fault that is sure to stop the load, or in Java the first use of a bean. Each problem is given once, in its gravest form. */
export function judge(validation: ValidationState, madeAtStartUp: ReadonlySet<string>): Finding[] {
  const findings = new Map<string, Finding>();
  const hasUntypedBeans = once(() => anyBeanIsUntyped(validation));
  const invalidLines = once(() => linesWithSchemaFaults(validation));
  const inUse = once(() => validation.java?.rules.beansInUse(validation, madeAtStartUp) ?? madeAtStartUp);
  const isIdle = ({ bean }: Fault): boolean =>
    bean !== undefined && !madeAtStartUp.has(bean) && !inUse().has(bean);
  for (const fault of validation.faults) {
    const verdict = verdictOn(fault, validation, hasUntypedBeans, invalidLines);
    if (verdict === 'no fault') continue;
    const shown = asShown(fault.problem, validation);
    const doubted = fault.isWarning ? undefined : validation.java?.rules.withDoubtInJava(shown, validation);
    const severity =
      verdict === 'doubtful' || doubted || fault.isWarning || isIdle(fault) ? 'warning' : 'error';
    const key = identityOf(fault.problem);
    if (severity === 'error' || !findings.has(key))
      findings.set(key, { problem: doubted ?? shown, severity });
  }
  return [...findings.values()];
}

export function identityOf({ code, location, summary, subject }: BeansError): string {
  // Which element of a namespace comes first may depend on the profiles.
  if (code === 'unknown-namespace' && subject !== undefined)
    return [code, location?.file, subject].join('\0');
  // Children that inherit a wrong property may be of several classes.
  const isOfMember = code === 'unknown-property' || code === 'unknown-method';
  // In a loop, one place may name another member for each item.
  const what = isOfMember && location?.item === undefined ? '' : (subject ?? summary);
  return [code, location?.file, location?.line, location?.column, what].join('\0');
}

function verdictOn(
  { problem }: Fault,
  validation: ValidationState,
  hasUntypedBeans: () => boolean,
  invalidLines: () => ReadonlySet<string>,
): 'sure' | 'doubtful' | 'no fault' {
  const { code, subject, summary, location } = problem;
  const doubtIf = (isDoubtful: boolean | undefined) => (isDoubtful ? 'doubtful' : 'sure');
  if (problem.needsJava && validation.isForJava && code !== 'unknown-class')
    return validation.java ? 'no fault' : 'doubtful';
  if (validation.workspace && BUILD_TOKEN.test(summary)) return 'doubtful';
  switch (code) {
    case 'no-such-bean':
      if (
        subject !== undefined &&
        (validation.isDefinedElsewhere(subject) || validation.isUnsettled(subject, location))
      )
        return 'no fault';
      if (validation.java) return 'sure';
      if (subject === undefined && validation.hasConstantOfUnknownType) return 'no fault';
      return doubtIf(validation.hasUnseenBeans || (subject === undefined && hasUntypedBeans()));
    case 'unresolved-placeholder':
      if (subject === undefined) return 'sure';
      if (validation.isAssumed(subject) || validation.workspace?.definesProperty(subject)) return 'no fault';
      if (validation.container.environment.mayHaveOtherProperties) return 'no fault';
      if (
        validation.java &&
        validation.workspace?.hasOwnConfigurer() &&
        !problem.hint?.startsWith('did you mean')
      )
        return 'no fault';
      return doubtIf(validation.mayHaveOtherProperties || validation.workspace !== undefined);
    case 'missing-resource':
      if (validation.workspace) return doubtIf(!validation.java);
      return validation.isUnsettled(summary, undefined) ? 'no fault' : 'sure';
    case 'unknown-class':
      // A misspelt `class` attribute has been reported as such.
      if (subject === undefined && invalidLines().has(lineOf(location))) return 'no fault';
      if (subject === undefined || validation.checksJavaClasses || isModuleReference(subject)) return 'sure';
      return validation.isForNode && validation.container.classes.builtInMeantBy(subject)
        ? 'sure'
        : 'no fault';
    case 'invalid-decorator':
      return subject !== undefined && maySwitchOn(subject, validation) ? 'no fault' : 'sure';
    case 'unknown-scope':
      // Java's web and batch modules bring their own.
      if (validation.isForJava && !problem.hint?.startsWith('did you mean'))
        return validation.hasUnseenBeans ? 'no fault' : 'doubtful';
      return doubtIf(validation.hasUnseenBeans);
    default:
      return 'sure';
  }
}

/** Whether the element that a decorator such as `@Async` needs may stand in a part of the context that wasn't read. */
function maySwitchOn(decorator: string, { hasUndecidedParts, workspace }: ValidationState): boolean {
  const element = SWITCHES[decorator.slice('@'.length) as DecoratorName];
  return element !== undefined && (hasUndecidedParts || (workspace?.hasSwitch(element) ?? false));
}

function linesWithSchemaFaults({ faults }: ValidationState): Set<string> {
  const invalid = faults.filter(({ problem }) => problem.code === 'invalid-document');
  return new Set(invalid.map(({ problem }) => lineOf(problem.location)));
}

function lineOf(location: SourceLocation | undefined): string {
  return `${location?.file}:${location?.line}`;
}

function anyBeanIsUntyped({ container }: ValidationState): boolean {
  return [...container.definitions.entries()].some(
    ([name, { abstract }]) => !abstract && !predict(container, name).bean,
  );
}

function asShown(problem: BeansError, { workspace, isForJava }: ValidationState): BeansError {
  const { code, summary, subject, location, hint } = problem;
  // A code of its own lets a Java team turn these off, and keep the real faults.
  if (problem.needsJava && isForJava)
    return new BeansError('needs-java', summary, { location, hint: 'it is not checked' });
  // A near miss may be of a bean that another file defines.
  if (!workspace || code !== 'no-such-bean' || subject === undefined || hint) return problem;
  return new BeansError(code, summary, { location, subject, hint: workspace.suggestBean(subject) });
}

function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}
