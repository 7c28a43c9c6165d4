import { BeansError } from 'beanwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTemplate } from '../../src/expression/template.js';

const WORDS =
  `#{ ?. ?: .?[ .![ .^[ .$[ ++ -- == <= && || new T( instanceof matches between and not div null true
  a b.c #this @a &a 'x' "y" 1 0x 0xFF 1L 1.5f 1e 1e3 2147483648 99999999999999999999L int[ {:}`.split(/\s+/);
const piece = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...WORDS) },
  { weight: 6, arbitrary: fc.constantFrom(...'()[]{}\'".,:?!#@&$=+-*/%^<>\\ \n') },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
);
const body = fc.array(piece, { maxLength: 10 }).map((pieces) => pieces.join(''));
const text = fc.oneof(
  body,
  body.map((inside) => `#{${inside}}`),
);

test('any text parses to plain data, or is a BeansError with a location', () => {
  const location = { file: 'beans.xml', line: 1, column: 1 };
  const seen = { expressions: 0, errors: 0 };
  const property = fc.property(text, (input) => {
    let template;
    try {
      template = parseTemplate(input, () => location);
    } catch (error) {
      expect(error).toBeInstanceOf(BeansError);
      expect(error).toMatchObject({ code: 'invalid-expression', location });
      seen.errors++;
      return;
    }
    expect(JSON.parse(JSON.stringify(template))).toEqual(template);
    if (template.parts.some((part) => typeof part !== 'string')) seen.expressions++;
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
  expect(seen.expressions).toBeGreaterThan(50);
  expect(seen.errors).toBeGreaterThan(50);
});
