import type { SourceLocation } from '../../diagnostics/source-location.js';
import { type Migration, PROPERTIES_TEMPLATE } from '../migration.js';

export function propertiesTemplate({ placeholders, missingFiles, pathOf }: Migration): string {
  const place = ({ file, line }: SourceLocation) => `${pathOf(file)}:${line}`;
  const missing = missingFiles.filter(({ name }) => /\.(properties|ya?ml)$/i.test(name));
  const lines = [
    ...comments(
      placeholders.length > 0 ? 'These placeholders have no value yet.' : 'Every placeholder has a value.',
      `Give values in a properties file that the XML loads: copy ${PROPERTIES_TEMPLATE} there, and fill it in.`,
      'Or give them as -D db.url=..., as the environment variable DB_URL, or in package.json under',
      '"beanwire": { "properties": { ... } }.',
    ),
    ...[...new Map(missing.map(({ name, path }) => [name, path]))].flatMap(([name, path]) => [
      '',
      ...comments(
        `Missing file: ${name}`,
        ...missing
          .filter((each) => each.name === name)
          .map(({ location }) => `  named at ${place(location)}`),
        ...(path ? [`  create it as ${path}`] : []),
      ),
    ]),
    ...placeholders.flatMap(({ key, uses }) => [
      '',
      ...comments(...uses.map(place)),
      `${asAscii(key.replace(/[\\=:#! ]/g, '\\$&'))}=`,
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

function comments(...lines: string[]): string[] {
  return lines.map((line) => `# ${asAscii(line)}`);
}

/** So that it reads the same in any encoding, and a line break in a name starts no new line. */
function asAscii(text: string): string {
  return text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
