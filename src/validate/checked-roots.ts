// What earlier checks of a folder found, so that after an edit only the contexts that it may affect are checked again.
import type { Inspection } from './inspect.js';
import type { WorkspaceIndex } from './validation-state.js';

/** A file, read as the root of a context. */
export interface CheckedRoot {
  /** With those that it imports, under every choice of profiles. */
  readonly files: readonly string[];
  /** Absent if it wasn't checked, as another file imports it. */
  inspections?: readonly Inspection[];
  /** Each tells whether a workspace still gives one answer that the check got. */
  readonly answers: ((workspace: WorkspaceIndex) => boolean)[];
}

export class CheckedRoots extends Map<string, CheckedRoot> {
  /** For an XML file that has been edited. After any other change, clear them all. */
  forgetReadersOf(file: string): void {
    for (const [root, { files }] of this) if (files.includes(file)) this.delete(root);
  }
}

/** The same workspace, which notes in `answers` what it is asked. */
export function recordingAnswers(workspace: WorkspaceIndex, { answers }: CheckedRoot): WorkspaceIndex {
  function ask<Answer>(question: (asked: WorkspaceIndex) => Answer): Answer {
    const answer = question(workspace);
    // Definitions are new objects after each reading, so a context that got any is always checked again.
    const isEmpty = (each: unknown): boolean => Array.isArray(each) && each.length === 0;
    answers.push((later) => (isEmpty(answer) ? isEmpty(question(later)) : question(later) === answer));
    return answer;
  }
  return {
    ...workspace,
    definesBean: (name) => ask((each) => each.definesBean(name)),
    definesProperty: (key) => ask((each) => each.definesProperty(key)),
    hasOwnConfigurer: () => ask((each) => each.hasOwnConfigurer()),
    suggestBean: (name) => ask((each) => each.suggestBean(name)),
    definitionsOf: (name, file) => ask((each) => each.definitionsOf(name, file)),
  };
}
