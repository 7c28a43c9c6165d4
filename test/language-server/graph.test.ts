import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { CURSOR, editor } from './editor.js';

const XML = beans(`
①  <bean id="shop" class="com.acme.Shop②">
    <property name="store" ref="st③ore"/>
    <property name="till"><bean class="com.acme.④Till"/></property>
  </bean>
⑤
  <bean id="store" class="com.acme.Store"/>
  <util:list id="tags"><value>⑥new</value></util:list>
  <beans profile="dev"><bean id="seed" class="com.acme.⑦Seed"/></beans>`);
const withCursorAt = (mark) => XML.replace(mark, CURSOR).replace(/[①-⑦]/g, '');
const drawingIn = (html) => JSON.parse(/id="drawing">(.*?)<\/script>/.exec(html)[1]);

test('the graph page has the whole context, with the bean under the cursor in focus', async () => {
  const { connection, type } = await editor({
    'app.xml': withCursorAt('①').replace(CURSOR, ''),
    'package.json': '{ "beanwire": { "files": ["app.xml"], "profiles": ["dev"] } }',
  });
  const expected = {
    '①': 'shop',
    '②': 'shop',
    '③': 'store',
    '④': 'shop',
    '⑤': undefined,
    '⑥': 'tags',
    '⑦': 'seed',
  };
  for (const [mark, name] of Object.entries(expected)) {
    const { bean, html } = await connection.sendRequest(
      'beanwire/graph',
      await type('app.xml', withCursorAt(mark)),
    );
    const drawing = drawingIn(html);
    expect([mark, bean, drawing.focus]).toEqual([mark, name, name]);
    expect(drawing.beans.map(({ id }) => id)).toEqual(['shop', 'store', 'tags', 'seed']);
  }
});

test('a half-typed file keeps its graph, and other XML has none', async () => {
  const store = '<bean id="store" class="com.acme.Store"/>';
  const { connection, type, checked } = await editor({ 'app.xml': beans(store), 'other.xml': '<project/>' });
  await type('app.xml');
  await checked('app.xml');
  const page = await connection.sendRequest(
    'beanwire/graph',
    await type('app.xml', beans(`${store}\n<bean id="${CURSOR}`)),
  );
  expect(drawingIn(page.html).beans.map(({ id }) => id)).toEqual(['store']);
  expect(await connection.sendRequest('beanwire/graph', await type('other.xml'))).toBeNull();
});
