// Sends the workspace's problems to the editor, after each change.
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { rangeOf, uriOf } from './positions.js';
import type { Problem, Workspace } from './workspace.js';

function toProtocol(problem: Problem): Diagnostic {
  const { code, severity, message } = problem;
  const level = severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { range: rangeOf(problem), severity: level, code, source: 'beanwire', message };
}

export class Publisher {
  /** By file, the JSON of what the editor shows. */
  #shown = new Map<string, string>();
  /** The files that are owed an answer even if it is the same, each with the version that was edited. */
  readonly #edited = new Map<string, number | undefined>();
  #timer: NodeJS.Timeout | undefined;
  #lastDuration = 0;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly afterCheck: () => void,
  ) {}

  /** A check holds up all requests, so the longer it takes, the longer a pause in the typing it waits for. */
  schedule(edited?: { file: string; version: number }): void {
    const isOurs = edited !== undefined && this.workspace.isSpringFile(edited.file);
    if (isOurs) this.#edited.set(edited.file, edited.version);
    clearTimeout(this.#timer);
    const publish = (): void =>
      void this.#publish().catch((error: unknown) =>
        this.connection.console.error(error instanceof Error ? String(error.stack) : String(error)),
      );
    this.#timer = setTimeout(
      publish,
      isOurs ? Math.min(this.#lastDuration / 8, 500) : Math.min(this.#lastDuration, 2000),
    );
  }

  async #publish(): Promise<void> {
    const edited = new Map(this.#edited);
    this.#edited.clear();
    const began = performance.now();
    await this.workspace.check();
    this.#lastDuration = performance.now() - began;

    const problems = this.workspace.problems();
    const before = this.#shown;
    this.#shown = new Map();
    for (const file of new Set([...edited.keys(), ...problems.keys(), ...before.keys()])) {
      const diagnostics = (problems.get(file) ?? []).map(toProtocol);
      const json = JSON.stringify(diagnostics);
      if (diagnostics.length > 0) this.#shown.set(file, json);
      if (json !== before.get(file) || edited.has(file)) this.#send(file, diagnostics, edited.get(file));
    }
    this.afterCheck();
  }

  #send(file: string, diagnostics: Diagnostic[], version: number | undefined): void {
    if (file === '') {
      for (const { message } of diagnostics) this.connection.window.showErrorMessage(`beanwire: ${message}`);
      return;
    }
    const stamp = version === undefined ? {} : { version };
    void this.connection.sendDiagnostics({ uri: uriOf(file), diagnostics, ...stamp });
  }
}
