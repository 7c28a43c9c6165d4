import { expect, test } from 'vitest';
import { deployed } from '../generate/compile-support.js';
import { beans } from '../support/project.js';
import { advice, MAP_MANAGER } from './support.js';

test('a minified bundle caches by the names of parameters, from XML and from decorators', async () => {
  const app = await deployed({
    'library.js': `export class Library { calls = 0; find(isbn, note) { return ++this.calls; } }`,
    'prices.ts': `import { Cacheable } from 'beanwire/decorators';
      export class Prices { calls = 0; @Cacheable('prices', { key: '#id' }) get(id: number, note: string) { return ++this.calls; } }`,
    'app.xml': beans(`${advice('<cache:cacheable method="find" key="#isbn"/>')} ${MAP_MANAGER}
      <cache:annotation-driven/>
      <bean id="library" class="./library.js#Library"/>
      <bean id="prices" class="./prices.ts#Prices"/>
      <bean id="results" class="java.lang.String" c:_0="#{library.find(1, 'a')}#{library.find(1, 'b')}#{library.find(2, 'b')}#{prices.get(1, 'a')}#{prices.get(1, 'b')}"/>`),
  });
  expect(await app.beans('results')).toEqual(['11211']);
});
