import { extname } from 'node:path';
import { BeansError } from '../../diagnostics/beans-error.js';
import { locationAfter } from '../../resources/decode.js';
import type { Resource } from '../../resources/resource.js';
import { dotenvSource, treeSource } from '../declared-sources.js';
import { parseDotenv } from './dotenv.js';
import { parseJson } from './json.js';
import { parseProperties } from './properties.js';
import type { PropertySource } from '../property-source.js';
import { readXmlProperties } from './xml-properties.js';
import { flattenYaml, parseYaml, type YamlParser } from './yaml.js';

const DOTENV = /^\.env(\.|$)|\.env$/i;
/** At the start of a line, or straight after a key or a dash. */
const NO_BREAK_SPACE = /\u00a0(?<=^ *(?:-|(?:- +)?[\w.-]+:)\u00a0)|\u00a0(?<=^\u00a0)/m;

/** One source for each document of the file. Its name tells its format. */
export async function readPropertyFile(
  resource: Resource,
  loadYaml: () => Promise<YamlParser>,
): Promise<PropertySource[]> {
  const { path, filename } = resource;
  if (/\.xml$/i.test(filename)) return [treeSource(path, readXmlProperties(resource))];
  const text = resource.readText();
  if (/^\s*```/.test(text)) throw pastingFault('it begins with a Markdown fence', text, /```/, path);
  switch (extname(filename).toLowerCase()) {
    case '.properties':
      return [treeSource(path, parseProperties(text, path))];
    case '.json':
      return [treeSource(path, flattenYaml(parseJson(text, path)))];
    case '.yml':
    case '.yaml':
      if (NO_BREAK_SPACE.test(text))
        throw pastingFault(
          'YAML takes a no-break space for text, not for a space',
          text,
          NO_BREAK_SPACE,
          path,
        );
      return parseYaml(text, path, await loadYaml(), { asWritten: true }).map((document, index) =>
        treeSource(index === 0 ? path : `${path} (document ${index + 1})`, flattenYaml(document)),
      );
    default: {
      if (DOTENV.test(filename)) return [dotenvSource(path, parseDotenv(text, path))];
      const hint = 'its name must end in .properties, .xml, .yml, .yaml, .json or .env';
      throw new BeansError('invalid-document', `the format of ${resource} is not known`, { hint });
    }
  }
}

/** What text from a web page or a chat brings along, and a parser would blame on something else. */
function pastingFault(problem: string, text: string, culprit: RegExp, file: string): BeansError {
  const location = locationAfter(text.slice(0, text.search(culprit)), file);
  return new BeansError('invalid-document', `the file can't be read: ${problem}`, { location });
}

/** `app-dev.yml` for `app.yml`, and `.env.dev` for `.env`. */
export function nameForProfile(filename: string, profile: string): string {
  if (/^\.env(\.|$)/i.test(filename)) return `${filename}.${profile}`;
  const extension = extname(filename);
  return `${filename.slice(0, filename.length - extension.length)}-${profile}${extension}`;
}
