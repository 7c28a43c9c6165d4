import type { EcmaScriptModule, ParseResult, ParserOptions } from 'oxc-parser';
import { BeansError, messageOf } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { locationAfter } from '../../resources/decode.js';
import { nodeRequire } from '../../resources/node-loader.js';

let oxc: typeof import('oxc-parser') | undefined;

/** Parses JavaScript or TypeScript, as the file's name says. The parser loads on first use. */
export function parse(file: string, source: string, options?: ParserOptions): ParseResult {
  oxc ??= requireOfParser<typeof import('oxc-parser')>('oxc-parser');
  return oxc.parseSync(file, source, options);
}

/** For the thread of the module hooks, where Node 22 can't `require` an ES module. */
export async function importParser(): Promise<void> {
  oxc ??= await import('oxc-parser').catch((cause: unknown) => {
    throw parserUnavailable(cause);
  });
}

export function installedParserVersion(): string {
  return requireOfParser<{ version: string }>('oxc-parser/package.json').version;
}

function requireOfParser<Exports>(specifier: string): Exports {
  try {
    return nodeRequire(import.meta.url)(specifier) as Exports;
  } catch (cause) {
    throw parserUnavailable(cause);
  }
}

function parserUnavailable(cause: unknown): BeansError {
  const reason = messageOf(cause).split('\n')[0];
  const remedy = process.features.require_module
    ? 'it is a native addon, so install optional dependencies on this platform and allow addons'
    : 'it is an ES module, so use a Node that can require one (20.19, 22.12 or later)';
  const hint = `${remedy}, or run the output of "beanwire compile", which needs no parser`;
  return new BeansError('missing-types', `types can't be read, as oxc-parser doesn't load: ${reason}`, {
    hint,
    cause,
  });
}

export function locationIn(
  { file, source }: { file: string; source: string },
  offset: number,
): SourceLocation {
  return locationAfter(source.slice(0, offset), file)!;
}

/** What a module's `import` and `export ... from` statements name. */
export function staticSpecifiersOf({ staticImports, staticExports }: EcmaScriptModule): string[] {
  const requests = [...staticImports, ...staticExports.flatMap(({ entries }) => entries)];
  return requests.flatMap(({ moduleRequest }) => moduleRequest?.value ?? []);
}
