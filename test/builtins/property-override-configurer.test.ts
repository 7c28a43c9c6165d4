import { expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

class Pool {
  size = 1;
}

function loadWith(overrides) {
  const fragment = `<context:property-override location="a.properties"/>
    <bean id="pool" name="db" class="Pool" p:size="2"/>`;
  return load(fragment, { classes: registry({ Pool }), files: { 'a.properties': overrides } });
}

it("converts an override to the property's type", async () => {
  expect((await loadWith('pool.size=8')).getBean('pool').size).toBe(8);
});

it.each([
  ['size=8', 'invalid-document', 'bean.property'],
  ['pol.size=8', 'no-such-bean', 'did you mean "pool"'],
  ['db.size=8', 'no-such-bean', 'did you mean "pool"'],
  ['pool.sise=8', 'unknown-property', 'did you mean "size"'],
  ['pool.size=many', 'conversion-failed', 'many'],
])('reports %s at its line of the properties file', async (line, code, words) => {
  const error = await failureOf(loadWith(`# overrides\n${line}`));
  expect(error).toMatchObject({ code, location: { file: expect.stringMatching(/a\.properties$/), line: 2 } });
  expect(error.message).toContain(words);
});
