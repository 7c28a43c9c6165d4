import { statSync } from 'node:fs';
import type { Command } from 'commander';
import type { Settings } from '../../language-server/workspace.js';
import { readPackageDefaults } from '../package-defaults.js';
import { contextsOf } from '../shared-options.js';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .summary('serve an editor with diagnostics, completion and navigation')
    .description('Runs the language server for the folder that the editor opens. It runs none of its code.')
    .option('--stdio', 'speak over standard input and output, which is also the default')
    // Clients add flags of their own, such as --clientProcessId.
    .allowUnknownOption()
    .allowExcessArguments()
    .addHelpText('after', '\nExample:\n  beanwire lsp --stdio')
    .action(async () => {
      const { serve } = await import('../../language-server/server.js');
      serve(readSettings, program.version());
      // The server ends the process by itself.
      await new Promise(() => {});
    });
}

/** As `validate` takes them, but for the "classes" module, which is the project's code. */
function readSettings(): Settings {
  const defaults = readPackageDefaults();
  const { files, profiles, properties, classpath, allProfiles, assume, rules, jars, baseline } = defaults;

  const listed = files?.filter((location) => !isFolder(location)) ?? [];
  return {
    contexts: contextsOf(defaults, {}) ?? (listed.length > 0 ? { '': { files: listed } } : undefined),
    options: { profiles, properties, classpath, allProfiles, assume, rules, jars, baseline },
  };
}

function isFolder(location: string): boolean {
  return statSync(location, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
