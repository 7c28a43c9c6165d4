import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import type { Drawing } from '../../graph/drawing.js';
import { EXIT_STATUS, WrongCall } from '../exit-status.js';
import { asJson } from '../formats/json.js';
import { inspect, type InspectionFlags } from '../inspection.js';
import { isSameFile, printDiagnostic, writeLine, writeOutput } from '../output.js';
import { addJarsOption, addSharedOptions, FILES_HELP, numberMatching } from '../shared-options.js';

const FORMATS = {
  mermaid: { extensions: ['.mmd', '.mermaid'], render: renderMermaid },
  dot: {
    extensions: ['.dot', '.gv'],
    render: async (drawing: Drawing) => (await import('../../graph/formats/graphviz.js')).toDot(drawing),
  },
  json: {
    extensions: ['.json'],
    render: async (drawing: Drawing) => `${asJson(drawing)}\n`,
  },
  svg: {
    extensions: ['.svg'],
    render: async (drawing: Drawing) => (await import('../../graph/formats/graphviz.js')).toSvg(drawing),
  },
  html: {
    extensions: ['.html', '.htm'],
    render: async (drawing: Drawing) => (await import('../../graph/formats/html.js')).toHtml(drawing),
  },
};

interface GraphFlags extends InspectionFlags {
  format?: keyof typeof FORMATS;
  out?: string;
  focus?: string;
  depth?: number;
}

const EXAMPLES = `
Examples:
  beanwire graph applicationContext.xml
  beanwire graph 'config/*.xml' --out beans.html
  beanwire graph applicationContext.xml --focus orderService --depth 2 --out orders.svg`;

export function addGraphCommand(program: Command): void {
  const command = program
    .command('graph')
    .summary('draw how the beans are wired')
    .description('Draws the beans of one context and what each needs, without creating any.')
    .argument('[files...]', FILES_HELP)
    .addOption(
      new Option('--format <name>', "default: by --out's extension, or else mermaid").choices(
        Object.keys(FORMATS),
      ),
    )
    .option('--out <file>', 'write to this file, not to standard output')
    .option('--focus <bean>', 'draw only this bean, its dependencies and its dependents')
    .option('--depth <steps>', 'how far from the --focus bean to go (default: no limit)', parseDepth)
    .option('--context <name>', 'one of the "contexts" in package.json, in place of files');
  addJarsOption(addSharedOptions(command)).addHelpText('after', EXAMPLES).action(graph);
}

const parseDepth = numberMatching(/^\d+$/, 'Give a whole number.');

async function graph(files: string[], flags: GraphFlags): Promise<void> {
  const { render } = formatOf(flags);
  const { out, focus, depth } = flags;
  if (depth !== undefined && focus === undefined) throw new WrongCall('--depth needs --focus');
  const { validation, errors } = await inspect(files, flags);
  const { drawContext } = await import('../../graph/draw-context.js');
  errors.forEach(printDiagnostic);
  if (errors.length > 0) process.exitCode = EXIT_STATUS.problems;
  if (!validation) return;
  if (out !== undefined && validation.files.some((file) => isSameFile(file, out))) {
    throw new WrongCall(`${out} is one of the context's files, and would be overwritten`);
  }
  const text = await render(
    drawContext(validation, focus === undefined ? undefined : { bean: focus, depth: depth ?? Infinity }),
  );
  if (out === undefined) await writeLine(process.stdout, text.trimEnd());
  else await writeOutput(out, text);
}

function formatOf({ format, out }: GraphFlags): (typeof FORMATS)[keyof typeof FORMATS] {
  if (format !== undefined || out === undefined) return FORMATS[format ?? 'mermaid'];
  const implied = Object.values(FORMATS).find(({ extensions }) =>
    extensions.includes(extname(out).toLowerCase()),
  );
  if (implied) return implied;
  const extensions = Object.values(FORMATS).map(({ extensions: [usual] }) => usual);
  throw new WrongCall(`the name ${out} doesn't tell the format`, {
    hint: `give --format, or end it in ${extensions.join(', ')}`,
  });
}

async function renderMermaid(drawing: Drawing): Promise<string> {
  const { exceedsMermaidLimits, toMermaid } = await import('../../graph/formats/mermaid.js');
  const text = toMermaid(drawing);
  if (exceedsMermaidLimits(drawing, text)) {
    const message = 'this is more than Mermaid draws by default; try --focus, or --format html';
    printDiagnostic({ severity: 'warning', code: 'limit-exceeded', message, file: '', line: 0, column: 0 });
  }
  return text;
}
