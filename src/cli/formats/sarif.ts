import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CODE_DESCRIPTIONS, type ErrorCode } from '../../diagnostics/codes.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Validation } from '../../validate/index.js';
import { asJson } from './json.js';
import { pathWithin, repositoryRoot } from './github.js';

const ROOT_ID = '%SRCROOT%';

export function asSarif({ diagnostics }: Validation, version: string | undefined): string {
  const root = repositoryRoot();
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  // GitHub refuses the whole report if one result has no location.
  const project = existsSync('package.json') ? resolve('package.json') : process.cwd();
  const results = diagnostics.map((diagnostic) => ({
    ruleId: diagnostic.code,
    ruleIndex: codes.indexOf(diagnostic.code),
    level: diagnostic.severity,
    message: { text: literal(diagnostic.message) },
    locations: [
      { physicalLocation: physicalLocation({ ...diagnostic, file: diagnostic.file || project }, root) },
    ],
  }));
  const run = {
    tool: { driver: { name: 'beanwire', version, rules: codes.map(ruleOf) } },
    originalUriBaseIds: { [ROOT_ID]: { uri: fileUri(join(root, '/')) } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return asJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}

/** GitHub asks for both descriptions and the help. */
function ruleOf(id: string) {
  const { meaning, remedy } = CODE_DESCRIPTIONS[id as ErrorCode];
  return {
    id,
    shortDescription: { text: id.replaceAll('-', ' ') },
    fullDescription: { text: withoutLinks(meaning) },
    help: { text: `${withoutLinks(remedy)} See "${id}" in docs/codes.md of the beanwire package.` },
  };
}

/** The links of a description lead into docs/, which a report's reader doesn't have at hand. */
function withoutLinks(markdown: string): string {
  return literal(markdown.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1'));
}

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` is a link. */
function literal(message: string): string {
  return message.replace(/[{}]/g, '$&$&').replace(/(\\*)\[([^[\]]*)\](?=\()/g, '$1$1\\[$2\\]');
}

function physicalLocation({ file, line, column }: Diagnostic, root: string) {
  const path = pathWithin(root, file);
  const artifactLocation =
    path === undefined
      ? { uri: fileUri(file) }
      : { uri: path.split('/').map(encodeURIComponent).join('/') || '.', uriBaseId: ROOT_ID };
  // No end is given: an attribute may run over several lines, and a diagnostic has only its length.
  return { artifactLocation, region: { startLine: Math.max(line, 1), startColumn: Math.max(column, 1) } };
}

/** A URL may hold a few characters that a URI may not. */
function fileUri(path: string): string {
  return pathToFileURL(path).href.replace(/[[\]|^]/g, encodeURIComponent);
}
