import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { application, COMMONJS_PACKAGE, ES_PACKAGE } from '../modules/application.js';
import { beanwire } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';
import { eventually, watching } from './editors-support.js';

const FOLDER = 'a b#c%25 é[1](2){x,y}';

test.each([
  ['ES modules', ES_PACKAGE],
  ['CommonJS', COMMONJS_PACKAGE],
])('%s in a folder with an odd name, behind a link, are typed, scanned and reloaded', async (_, manifest) => {
  const folder = application(manifest);
  const write = (files) => writeFiles(join(folder, FOLDER), files);
  const word = (text) => ({ 'word.ts': `export const word = '${text}';` });
  write({
    ...word('one'),
    'app.properties': 'size=1',
    'main.xml': beans(`<context:property-placeholder location="classpath:app.properties"/>
      <context:component-scan base-package="./scanned"/>
      <bean class="./c#d é%20.ts#Printer" p:size="\${size}" autowire="byType" init-method="print"/>`),
    'scanned/source.ts': `import { Component } from 'beanwire/decorators';
      import { word } from '../word.js';
      @Component() export class Source { word = word; }`,
    'c#d é%20.ts': `import type { Source } from './scanned/source.js';
      export class Printer {
        size!: number;
        from!: Source;
        print() { console.log(this.from.word, this.size + 1); }
      }`,
  });
  symlinkSync(join(folder, FOLDER), join(folder, 'link'), 'junction');
  const cwd = join(folder, 'link');
  expect(await beanwire(['validate', 'main.xml'], { cwd }).ended).toMatchObject({ status: 0 });

  const { printed } = beanwire(['watch', 'link/main.xml'], { cwd: folder });
  await printed('one 2');
  write(word('two'));
  await printed('two 2');
  write({ 'app.properties': 'size=2' });
  await printed('two 3');
});

test.each(['__proto__', 'constructor', 'location'])(
  '%s is an ordinary name and key in a reload',
  async (name) => {
    const xml = (value, meta = '') =>
      beans(`<bean id="${name}" class="Object">${meta}<property name="${name}" value="${value}"/></bean>`);
    const app = await watching(project({ 'main.xml': xml('one') }));
    const { context } = app.live;
    app.write({ 'main.xml': xml('two', `<meta key="${name}" value="a"/>`) });
    await eventually(() => expect(Object.entries(context.getBean(name))).toEqual([[name, 'two']]));
    app.write({ 'main.xml': xml('two', `<meta key="${name}" value="b"/>`) });
    await eventually(() => expect(app.reloads.map(({ rebuilt }) => rebuilt)).toEqual([[name], [name]]));
  },
);
