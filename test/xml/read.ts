import { join } from 'node:path';
import { ResourceLoader } from '../../src/resources/resource-loader.js';
import { createDocumentSource } from '../../src/xml/document-source.js';
import { beans, project } from '../support/project.js';

export const SPRING = 'http://www.springframework.org/schema';

/** Reads a whole file, and gives its tree and everything that was reported. */
export async function readFile(content, options = {}) {
  const resource = new ResourceLoader().getResource(join(project({ 'main.xml': content }), 'main.xml'));
  const problems = [];
  const root = await createDocumentSource(options)(resource, (problem) => problems.push(problem));
  return { root, problems, messages: problems.map(brief) };
}

export const read = (fragment, attributes = '', options = {}) =>
  readFile(beans(fragment, attributes), options);

function brief({ location, summary, hint }) {
  return `${location.line}:${location.column} ${summary}${hint ? `; ${hint}` : ''}`;
}
