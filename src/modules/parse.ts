import { createRequire } from 'node:module';
import type { ParseResult, ParserOptions } from 'oxc-parser';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { locationAfter } from '../resources/decode.js';

let oxc: typeof import('oxc-parser') | undefined;

/** Parses JavaScript or TypeScript, as the file's name says. The parser loads on first use. */
export function parse(file: string, source: string, options?: ParserOptions): ParseResult {
  oxc ??= createRequire(import.meta.url)('oxc-parser') as typeof import('oxc-parser');
  return oxc.parseSync(file, source, options);
}

/** For the thread of the module hooks, where Node 22 can't `require` an ES module. */
export async function importParser(): Promise<void> {
  oxc ??= await import('oxc-parser');
}

export function locationIn(
  { file, source }: { file: string; source: string },
  offset: number,
): SourceLocation {
  return locationAfter(source.slice(0, offset), file)!;
}
