// A web.xml or a Spring Boot application is checked before, or apart from, the folder's other files.
import { BeansError } from '../diagnostics/beans-error.js';
import { displayLine } from '../diagnostics/source-location.js';
import type { Inspection } from './inspect.js';
import type { Finding } from './judge.js';
import type { ValidationState, WorkspaceIndex } from './validation-state.js';

/** These may come of nothing but a choice of profiles that no deployment makes. */
const DEPEND_ON_PROFILES = ['no-such-bean', 'ambiguous-bean'];

/** Revises an application's findings, given those under its other choices of profiles and what the rest of the project defines. */
export function reconcileFindings(
  workspace: WorkspaceIndex,
  inspections: readonly Inspection[],
): Inspection[] {
  const keyOf = ({ problem: { code, location, summary } }: Finding) =>
    [code, location && displayLine(location), summary].join();
  const keys = inspections.map(({ findings }) => new Set(findings.map(keyOf)));

  function settle(finding: Finding, validation: ValidationState): Finding[] {
    const { problem, severity } = finding;
    const { code, subject } = problem;
    if (code === 'unresolved-placeholder' && subject !== undefined && workspace.definesProperty(subject))
      return [];
    if (!DEPEND_ON_PROFILES.includes(code)) return [finding];
    if (code === 'no-such-bean' && subject !== undefined && !workspace.definesBean(subject)) return [finding];
    const isAlways = keys.every((each) => each.has(keyOf(finding)));
    return [
      {
        problem: withPlaceElsewhere(problem, workspace, validation),
        severity: isAlways ? severity : 'warning',
      },
    ];
  }

  return inspections.map(({ validation, findings }) => ({
    validation,
    findings: findings.flatMap((finding) => settle(finding, validation)),
  }));
}

function withPlaceElsewhere(
  problem: BeansError,
  workspace: WorkspaceIndex,
  { files }: ValidationState,
): BeansError {
  const { code, summary, subject, location } = problem;
  const place =
    subject === undefined ? undefined : workspace.definitionsOf(subject, location?.file)[0]?.location;
  if (code !== 'no-such-bean' || !place || files.includes(place.file)) return problem;
  const hint = `it is defined at ${displayLine(place)}, which web.xml doesn't load into this context`;
  return new BeansError(code, summary, { location, subject, hint });
}
