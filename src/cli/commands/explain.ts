import type { Command } from 'commander';
import { withItem } from '../../diagnostics/beans-error.js';
import { frameOf, usesColour } from '../../index/print-failure.js';
import type { Finding } from '../../validate/judge.js';
import { EXIT_STATUS } from '../exit-status.js';
import { inspect, type InspectionFlags } from '../inspection.js';
import { printDiagnostic, writeLine } from '../output.js';
import { addJarsOption, addSharedOptions, FILES_HELP } from '../shared-options.js';

const UNREAD_FILE = new Set(['invalid-document', 'missing-resource']);

const EXAMPLES = `
Examples:
  beanwire explain dataSource
  beanwire explain dataSource config/*.xml --profile prod -D db.host=localhost`;

export function addExplainCommand(program: Command): void {
  const command = program
    .command('explain')
    .summary('show how a bean is defined and wired')
    .description('Shows where each part of a bean comes from, what it needs and who needs it. Makes no bean.')
    .argument('<bean>', 'a name, an alias or &name')
    .argument('[files...]', FILES_HELP)
    .option('--context <name>', 'one of the "contexts" in package.json, in place of files');
  addJarsOption(addSharedOptions(command)).addHelpText('after', EXAMPLES).action(explain);
}

async function explain(bean: string, files: string[], flags: InspectionFlags): Promise<void> {
  const { validation, errors, findings } = await inspect(files, flags);
  const { explainBean, findingsOf } = await import('../../graph/explain.js');
  const { outlineText } = await import('../../graph/explain-text.js');
  if (!validation?.container.locate(bean)) {
    // A file that couldn't be read may be why the bean is missing.
    errors.filter(({ code }) => !validation || UNREAD_FILE.has(code)).forEach(printDiagnostic);
    if (validation) throw validation.container.noSuchBean(bean);
    process.exitCode = EXIT_STATUS.problems;
    return;
  }

  const commandLineKeys = (flags.define ?? []).map(([key]) => key);
  const own = findingsOf(bean, validation, findings);
  const elsewhere = findings.filter((each) => each.severity === 'error' && !own.includes(each)).length;
  const blocks = [
    outlineText(explainBean(bean, validation, commandLineKeys), usesColour(process.stdout)),
    ...own.map(frameOfFinding),
    ...(elsewhere > 0 ? [`Errors elsewhere in the context: ${elsewhere}. See beanwire validate.`] : []),
  ];
  await writeLine(process.stdout, blocks.join('\n\n'));
  if (own.some(({ severity }) => severity === 'error')) process.exitCode = EXIT_STATUS.problems;
}

function frameOfFinding({ severity, problem }: Finding): string {
  const { code, hint, location } = problem;
  return frameOf({ severity, code, summary: withItem(problem), hint, location }, process.stdout);
}
