import { extname } from 'node:path';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Resource } from '../resources/resource.js';
import { dotenvSource, treeSource } from './declared-sources.js';
import { parseDotenv } from './dotenv.js';
import { parseJson } from './json.js';
import { parseProperties } from './properties.js';
import type { PropertySource } from './property-source.js';
import { flattenYaml, parseYaml, type YamlParser } from './yaml.js';

const DOTENV = /^\.env(\.|$)|\.env$/i;

/** One source for each document of the file. Its name tells its format. */
export async function readPropertyFile(
  resource: Resource,
  loadYaml: () => Promise<YamlParser>,
): Promise<PropertySource[]> {
  const { path, filename } = resource;
  const text = resource.readText();
  switch (extname(filename).toLowerCase()) {
    case '.properties':
      return [treeSource(path, parseProperties(text, path))];
    case '.json':
      return [treeSource(path, flattenYaml(parseJson(text, path)))];
    case '.yml':
    case '.yaml':
      return parseYaml(text, path, await loadYaml(), { asWritten: true }).map((document, index) =>
        treeSource(index === 0 ? path : `${path} (document ${index + 1})`, flattenYaml(document)),
      );
    default: {
      if (DOTENV.test(filename)) return [dotenvSource(path, parseDotenv(text, path))];
      const hint = 'its name must end in .properties, .yml, .yaml, .json or .env';
      throw new BeansError('invalid-document', `the format of ${resource} is not known`, { hint });
    }
  }
}

/** `app-dev.yml` for `app.yml`, and `.env.dev` for `.env`. */
export function nameForProfile(filename: string, profile: string): string {
  if (/^\.env(\.|$)/i.test(filename)) return `${filename}.${profile}`;
  const extension = extname(filename);
  return `${filename.slice(0, filename.length - extension.length)}-${profile}${extension}`;
}
