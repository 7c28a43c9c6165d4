import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { MessageType } from 'vscode-languageserver';
import { editor } from './editor.js';

const EXAMPLE = fileURLToPath(new URL('../../examples/orders', import.meta.url));
const FILES = readdirSync(join(EXAMPLE, 'config')).filter((name) => name.endsWith('.xml'));

test.each(FILES)('every prefix of %s, as if typed, gets answers', { timeout: 300_000 }, async (name) => {
  const client = await editor(EXAMPLE);
  const file = `config/${name}`;
  const text = readFileSync(join(EXAMPLE, file), 'utf8');
  let withProposals = 0;
  for (let length = 0; length <= text.length; length++) {
    const cursor = await client.type(file, text.slice(0, length));
    const [list] = await Promise.all(
      ['completion', 'hover', 'definition'].map((method) =>
        client.connection.sendRequest(`textDocument/${method}`, cursor),
      ),
    );
    if (list?.items.length) withProposals++;
  }
  expect(withProposals).toBeGreaterThan(text.length / 5);
  expect(await client.checked(file)).toBeInstanceOf(Array);
  expect(client.messages.filter(({ type }) => type === MessageType.Error)).toEqual([]);
});
