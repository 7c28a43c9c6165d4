import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { printable } from '../../diagnostics/printable.js';
import { isWithin, portablePath } from '../../resources/paths.js';
import type { Validation } from '../../validate/index.js';

/** One workflow command for each problem, which GitHub Actions shows as an annotation. */
export function asGithubCommands({ diagnostics }: Validation): string {
  const root = repositoryRoot();
  return diagnostics.map((diagnostic) => commandFor(diagnostic, root)).join('\n');
}

function commandFor({ severity, code, message, file, line, column }: Diagnostic, root: string): string {
  const place = file ? { file: pathWithin(root, file) ?? file, line, col: column } : {};
  const properties = Object.entries({ ...place, title: code }).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%\n:,]/g)}`,
  );
  // The runner takes all that follows the second "::" as the message, further ones included.
  return `::${severity} ${properties.join(',')}::${escaped(message, /[%\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return text
    .split('\r')
    .map((part) => printable(part).replace(special, encodeURIComponent))
    .join('%0D');
}

/** GitHub looks for a file from the repository's root, whatever folder the step runs in. */
export function repositoryRoot(): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  return workspace && isWithin(process.cwd(), workspace) ? workspace : process.cwd();
}

/** With forward slashes. Gives nothing for a file outside the folder. */
export function pathWithin(folder: string, file: string): string | undefined {
  return isWithin(file, folder) ? portablePath(folder, file) : undefined;
}
