import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Locations } from '../context/read-definitions.js';
import { checkOptionNames } from '../context/refresh.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { locationList } from '../resources/resource-loader.js';
import { Baseline } from './baseline.js';
import { checkClosedContexts } from './closed-contexts.js';
import { checkFolders } from './folders.js';
import { checkOptions, OWN_OPTIONS, type ValidateOptions } from './options.js';
import type { Validation } from './results.js';
import { beginRun } from './run.js';

export type { ValidateOptions } from './options.js';
export type { Validation } from './results.js';

/**
 * Finds every problem without making a bean. Files are checked as one context, a folder as all the Spring files
 * under it, and each of `options.contexts` by itself. Only a wrong option is thrown.
 */
export async function validate(
  locations: Locations = [],
  options: ValidateOptions = {},
): Promise<Validation> {
  checkOptionNames(options, OWN_OPTIONS);
  checkOptions(options);
  const given = locationList(locations, 'the files to check');
  const named = options.contexts ?? {};
  if (given.length === 0 && Object.keys(named).length === 0) {
    throw new BeansError('invalid-option', 'there is nothing to check', {
      hint: 'give a file, a folder or the option "contexts"',
    });
  }

  const baseline = options.baseline
    ? new Baseline(options.baseline, options.updateBaseline ?? false)
    : undefined;

  // Each look into `process.env` is a call out of JavaScript. Only on Windows does it do more than a copy would.
  const env =
    options.env ?? (options.parent || process.platform === 'win32' ? undefined : { ...process.env });
  const run = beginRun({ ...options, env });
  const files = given.filter((location) => folderAt(location) === undefined);
  const folders = given.flatMap((location) => folderAt(location) ?? []);
  if (files.length > 0) await checkClosedContexts({ '': { files } }, run);
  if (folders.length > 0) await checkFolders(folders, run);
  await checkClosedContexts(named, run);
  if (options.engine === 'xerces') run.results.addSchemaFaults(await run.documents.askXerces());

  const validation = run.results.conclude(options.rules ?? {}, baseline);
  for (const each of validation.diagnostics) if (each.severity === 'warning') options.onWarning?.(each);
  return validation;
}

function folderAt(location: string | URL): string | undefined {
  try {
    const text = String(location);
    const path = resolve(/^file:\//i.test(text) ? fileURLToPath(text) : text.replace(/^file:/i, ''));
    return statSync(path).isDirectory() ? path : undefined;
  } catch {
    // Whatever is wrong with it is reported when it is looked for as a file.
    return undefined;
  }
}
