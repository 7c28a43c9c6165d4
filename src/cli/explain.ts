import type { Command } from 'commander';
import type { BeansError } from '../diagnostics/beans-error.js';
import { codeFrame } from '../diagnostics/code-frame.js';
import type { Finding } from '../validate/judge.js';
import { EXIT_STATUS } from './exit-status.js';
import { readSource, usesColour } from './print.js';
import { addSharedOptions, contextArguments, type SharedFlags } from './shared-options.js';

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
    .argument('[files...]', 'paths, URLs, classpath: locations or wildcards (default: from package.json)');
  addSharedOptions(command).addHelpText('after', EXAMPLES).action(explain);
}

async function explain(bean: string, files: string[], flags: SharedFlags): Promise<void> {
  const { locations, options } = await contextArguments(files, flags);
  const { inspect } = await import('../validate/inspect.js');
  const { explainBean } = await import('../graph/explain.js');
  const { outlineText } = await import('../graph/explain-text.js');
  const inspection = await inspect(locations, options);
  const { container } = inspection.survey;
  if (!container.locate(bean)) {
    // A file that couldn't be read may be why the bean is missing.
    const unread = inspection.findings.filter(({ problem }) => isOfAFile(problem));
    for (const finding of unread) process.stderr.write(`${frameOf(finding, process.stderr)}\n\n`);
  }

  const commandLineKeys = (flags.define ?? []).map(([key]) => key);
  const { sections, findings } = explainBean(inspection, bean, commandLineKeys);
  const elsewhere = inspection.findings.filter(
    (each) => each.severity === 'error' && !findings.includes(each),
  );
  const blocks = [
    outlineText(sections, usesColour(process.stdout)),
    ...findings.map((finding) => frameOf(finding, process.stdout)),
    ...(elsewhere.length > 0
      ? [`Errors elsewhere in the context: ${elsewhere.length}. See beanwire validate.`]
      : []),
  ];
  process.stdout.write(`${blocks.join('\n\n')}\n`);
  if (findings.some(({ severity }) => severity === 'error')) process.exitCode = EXIT_STATUS.problems;
}

function isOfAFile({ code }: BeansError): boolean {
  return code === 'invalid-document' || code === 'missing-resource';
}

function frameOf({ severity, problem }: Finding, stream: NodeJS.WriteStream): string {
  const { code, summary, hint, location } = problem;
  const source = location && readSource(location.file);
  return codeFrame({ severity, code, summary, hint, location }, { source, colour: usesColour(stream) });
}
