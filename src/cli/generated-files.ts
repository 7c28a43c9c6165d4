// What the commands that write modules share.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import { type Diagnostic, toDiagnostic } from '../diagnostics/diagnostic.js';
import { displayPath } from '../diagnostics/source-location.js';
import { WrongCall } from './exit-status.js';
import { printDiagnostic, writeOutput } from './output.js';
import type { ContextArguments } from './shared-options.js';

export function refuseGeneratedRegistry({ classesFile, options }: ContextArguments, command: string): void {
  if (!options.classes?.generated) return;
  const hint = `give ${command} the registry that you wrote, or none, and keep the generated one for running`;
  throw new WrongCall(`${displayPath(classesFile!)} is a generated registry`, { hint });
}

/** Each choice of profiles meets the same problems, and some may have been `shown` already. */
export function warnOnce(shown: readonly Diagnostic[] = []): (problem: BeansError) => void {
  const placeOf = ({ code, file, line, column }: Diagnostic): string => [code, file, line, column].join();
  const places = new Set(shown.map(placeOf));
  const seen = new Set<string>();
  return (problem) => {
    const diagnostic = toDiagnostic(problem, 'warning');
    const key = JSON.stringify(diagnostic);
    if (!seen.has(key) && !places.has(placeOf(diagnostic))) printDiagnostic(diagnostic);
    seen.add(key);
  };
}

/** Git may have changed the line ends. */
function textOf(file: string): string | undefined {
  try {
    // Reading a pipe would wait for a writer.
    if (!existsSync(file) || statSync(file).isFIFO()) return undefined;
    return readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  } catch (error) {
    throw new WrongCall(`can't read ${displayPath(file)}: ${messageOf(error)}`);
  }
}

/** Never overwrites a file that lacks the `header`. With `check`, it only throws if the file is missing or stale. */
export async function writeGenerated(
  file: string,
  text: string,
  header: string,
  { check }: { check?: boolean },
): Promise<void> {
  const present = textOf(file);
  if (present === text) return;
  if (check) throw staleOutput(file, present, text);
  if (present?.trim() && !present.includes(header)) {
    const hint = 'choose another file, or delete this one';
    throw new WrongCall(`${displayPath(file)} wasn't generated, and would be overwritten`, { hint });
  }
  await writeOutput(file, text);
}

function staleOutput(file: string, present: string | undefined, wanted: string): BeansError {
  const hint = 'run this command without --check';
  if (present === undefined)
    return new BeansError('stale-output', `${displayPath(file)} is missing`, { hint });
  const wantedLines = wanted.split('\n');
  const index = present.split('\n').findIndex((line, each) => line !== wantedLines[each]);
  const location = { file, line: Math.max(index, 0) + 1, column: 1 };
  return new BeansError('stale-output', `${displayPath(file)} is stale`, { location, hint });
}
