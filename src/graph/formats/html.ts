import { readFileSync } from 'node:fs';
import type { Drawing } from '../drawing.js';

/** Fills in the page that the build makes of page/, and leaves beside this code. */
export function toHtml(drawing: Drawing): string {
  const parts: Record<string, string> = {
    style: `<style>\n${readPart('css')}</style>`,
    // Without a `<`, no name can end the element or open a comment in it.
    data: `<script type="application/json" id="drawing">${JSON.stringify(drawing).replaceAll('<', '\\u003c')}</script>`,
    script: `<script>\n${readPart('js')}</script>`,
  };
  return readPart('html').replace(/<!-- (style|data|script) -->/g, (_, part: string) => parts[part]!);
}

function readPart(extension: string): string {
  return readFileSync(new URL(`./graph-page.${extension}`, import.meta.url), 'utf8');
}
