// Input that is wrong throughout. bench/shapes.mjs measures how its time grows.
import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { beans, project } from '../support/project.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

async function codesIn(xml) {
  const { diagnostics } = await validate(join(project({ 'main.xml': beans(xml) }), 'main.xml'), { env: {} });
  return diagnostics.map(({ code }) => code);
}

test.each([
  '<context:property-placeholder location="absent.properties"/>',
  '<x:property-source location="absent.properties"/>',
  '<util:properties id="p" location="absent.properties"/><context:property-placeholder properties-ref="p"/>',
])('a missing properties file is one error, and not one for each key: %s', async (source) => {
  const users = lines(5, (index) => `<bean class="Object" p:url="\${db${index}.url}"/>`);
  expect(await codesIn(source + users)).toEqual(['missing-resource']);
});

test('each of many cycles is reported once', async () => {
  const pairs = lines(2000, (index) => `<bean id="b${index}" class="com.acme.A" c:_0-ref="b${index ^ 1}"/>`);
  expect(await codesIn(pairs)).toEqual(Array(1000).fill('circular-dependency'));
});
