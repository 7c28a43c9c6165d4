import type { Validation } from '../../validate/index.js';
import { asGithubCommands } from './github.js';
import { asJson } from './json.js';
import { asSarif } from './sarif.js';
import { asText } from './text.js';

interface FormatOptions {
  /** Of beanwire. */
  version: string | undefined;
  /** There are more warnings than `--max-warnings` allows. */
  warningsFail: boolean;
}

type Format = (result: Validation, options: FormatOptions) => string | Promise<string>;

export const FORMATS = {
  text: asText,
  json: asJson,
  github: asGithubCommands,
  sarif: (result, { version }) => asSarif(result, version),
  // It builds on the XML layer, which `--help` shouldn't pay for.
  junit: async (result, { warningsFail }) => (await import('./junit.js')).asJunit(result, warningsFail),
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
