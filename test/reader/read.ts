import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DefinitionRegistry } from '../../src/definitions/definition-registry.js';
import { throwProblem } from '../../src/diagnostics/beans-error.js';
import { Environment } from '../../src/environment/environment.js';
import { DefinitionReader } from '../../src/reader/definition-reader.js';
import { standardHandlers } from '../../src/context/read-definitions.js';
import { FEATURES } from '../../src/features/index.js';
import { ResourceLoader } from '../../src/resources/resource-loader.js';
import { createDocumentSource } from '../../src/xml/document-source.js';
import { beans, project } from '../support/project.js';

/** Reads a fragment into definitions and makes no bean, so its classes needn't exist. */
export async function read(
  fragment,
  { files = {}, handlers = [], report = throwProblem, ...environment } = {},
) {
  const folder = project({ 'main.xml': beans(fragment), ...files });
  const definitions = new DefinitionRegistry();
  const resources = new ResourceLoader();
  const reader = new DefinitionReader({
    definitions,
    resources,
    imports: resources,
    report,
    environment: new Environment({ env: {}, ...environment }),
    documents: createDocumentSource(),
    handlers: [...standardHandlers(FEATURES), ...handlers],
  });
  await reader.load(resources.getEntryResources(join(folder, 'main.xml'))[0]);
  return { definitions, files: reader.files, bean: (name) => withoutLocations(definitions.get(name)) };
}

export async function readCollecting(fragment) {
  const problems = [];
  return { problems, ...(await read(fragment, { report: (problem) => problems.push(problem) })) };
}

export async function problemsOf(fragment) {
  return (await readCollecting(fragment)).problems;
}

/** The text that a location spans. */
export function written({ file, line, column, length }) {
  const text = readFileSync(file, 'utf8').split('\n')[line - 1];
  return text.slice(column - 1, column - 1 + length);
}

function withoutLocations(definition) {
  return JSON.parse(
    JSON.stringify(definition, (key, value) => (/^locations?$/.test(key) ? undefined : value)),
  );
}
