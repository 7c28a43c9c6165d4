import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { APP, evaluate, javaProject, migrated } from '../migrate/classes-support.js';
import { migration, snapshot } from '../migrate/command-support.js';
import { start } from '../support/process.js';
import { beans, writeFiles } from '../support/project.js';

const MARK = `process.getBuiltinModule('node:fs').writeFileSync('mark', '')`;
/** It ends each kind of string and comment. */
const BREAKOUT =
  ["'", '"', '`', '*/', '\\', '\n', '\u2028'].map((end) => `${end};process.exit(9);//`).join('') +
  '${process.exit(9)}';

const inJava = (text) => JSON.stringify(text).replace('\u2028', '\\u2028');
const inXml = (text) => text.replace('${', '$ {').replace(/[^\w ]/g, (each) => `&#${each.charCodeAt(0)};`);
const naming = (...files) =>
  beans(`<util:list id="files">${files.map((file) => `<value>file:${file}</value>`).join('')}</util:list>`);

test('text from Java stays text in strings, decorators and comments', async () => {
  const port = await migrated(
    javaProject('<context:component-scan base-package="shop"/>', {
      'shop.Odd': `
        import org.springframework.beans.factory.annotation.Qualifier;
        import org.springframework.stereotype.Component;
        /** Ends *&#47; {@code *}{@code /} process.exit(9); // @ts-nocheck */
        @Component(${inJava(BREAKOUT)}) @Qualifier(${inJava(BREAKOUT)})
        @lombok.NoArgsConstructor(staticName = ${inJava(BREAKOUT)})
        public class Odd {
          public String text = ${inJava(BREAKOUT)};
          public String[] texts = { ${inJava(BREAKOUT)} };
          public char letter = '\\'';
          public String constant() { return ${inJava(BREAKOUT)}; }
        }`,
    }),
  );
  const odd = `bean(${JSON.stringify(BREAKOUT)})`;
  const { value } = await evaluate(port, `[${odd}, ${odd}.constant()]`);
  expect(value).toEqual([{ text: BREAKOUT, texts: [BREAKOUT], letter: "'" }, BREAKOUT]);
});

test('a name from the XML stays a name, whatever kind of member it is', async () => {
  const name = BREAKOUT.replaceAll('.', '').replace('${', '$ {');
  const port = await migrated(
    javaProject(`
      <bean id="${inXml(name)}" class="shop.Odd" init-method="${inXml(`init${name}`)}">
        <property name="${inXml(name)}" value="1"/>
        <lookup-method name="${inXml(`find${name}`)}" bean="made"/>
      </bean>
      <bean id="made" class="shop.Maker" factory-method="${inXml(name)}"/>
      <util:constant id="constant" static-field="shop.Maker.${inXml(name)
        .replaceAll('&#47;', '')
        .replace(/&#12[35];/g, '')}"/>`),
  );
  const { value } = await evaluate(port, `bean(${JSON.stringify(name)})`);
  expect(value).toEqual({ [name]: '1' });
});

test("a servlet's name adds nothing to a script's command", async () => {
  const run = migration({
    'WEB-INF/app.xml': beans(''),
    'WEB-INF/web.xml': `<web-app><servlet><servlet-name>a; touch $(mark) &amp; "b"</servlet-name>
      <init-param><param-name>contextConfigLocation</param-name><param-value>/WEB-INF/app.xml</param-value></init-param>
    </servlet></web-app>`,
  });
  await run.migrate();
  expect(JSON.parse(run.text('package.json')).scripts.start).toMatch(/^beanwire run --context [\w-]+$/);
});

test('a file that the XML names gets no place from which npm or Node would run it', async () => {
  const acting = [
    'package.json',
    'package-lock.json',
    '.npmrc',
    'binding.gyp',
    'npm.cmd',
    'src/classes.ts',
    'test/a.test.js',
    'node_modules/typescript/bin/tsc.txt',
    '.git/hooks/a.sample',
    'vendor/beanwire-0.2.0.tgz',
  ];
  const data = ['.env', 'conf/a.properties', 'src/main/resources/a.sql'];
  const files = Object.fromEntries([...acting, ...data].map((path) => [path, 'theirs']));
  const run = migration({ ...files, 'app.xml': naming(...acting, ...data) });
  const { status, stderr } = await run.migrate();
  expect(status).toBe(1);
  for (const path of acting) expect(stderr).toContain(`"file:${path}"`);
  const theirs = Object.entries(snapshot(run.out)).filter(([, content]) => content === 'theirs');
  expect(
    theirs
      .map(([path]) => path)
      .filter((path) => !path.startsWith('config'))
      .sort(),
  ).toEqual(data);
});

test('npm test runs no script that was copied as a resource', async () => {
  const run = migration({
    'pom.xml': '<project/>',
    'src/test/resources/app.xml': beans('<bean class="java.lang.String" c:_0="classpath:a.test.js"/>'),
    'src/test/resources/a.test.js': MARK,
  });
  await run.migrate();
  run.install();
  expect(run.text('config/src/test/resources/a.test.js')).toBe(MARK);
  const { status } = await start('npm', ['test'], { cwd: run.out }).ended;
  expect([status, existsSync(join(run.out, 'mark'))]).toEqual([0, false]);
});

test('no import and no web.xml brings a file of this machine into the new project', async () => {
  const run = migration({
    'app.xml': beans('<import resource="linked.xml"/><import resource="../secret.xml"/>'),
    'WEB-INF/web.xml': `<web-app><context-param><param-name>contextConfigLocation</param-name>
      <param-value>/../secret.xml file:../secret.xml /linked.xml</param-value></context-param></web-app>`,
  });
  writeFiles(run.cwd, { 'secret.xml': 'not Spring' });
  symlinkSync(join(run.cwd, 'secret.xml'), join(run.java, 'linked.xml'));
  await run.migrate();
  expect(Object.values(snapshot(run.out))).not.toContain('not Spring');
  expect(run.text('migration/modules/main.md')).toContain('linked.xml');
});

test('nothing is written outside the new project', async () => {
  const run = javaProject(
    `<import resource="../../../../shared.xml"/><bean class="../../../tool.ts#Tool" p:size="1"/>
     <context:component-scan base-package="shop"/>`,
    {},
    {
      'package.json': '{}',
      'tool.ts': 'export class Tool { size: number = 0 }',
      'src/main/java/A.java':
        'package shop./../../../a; @org.springframework.stereotype.Component public class A {}',
    },
  );
  writeFiles(run.cwd, { 'shared.xml': beans('') });
  mkdirSync(join(run.java, 'node_modules'));
  const before = snapshot(run.cwd);
  await run.migrate();
  expect(run.text(`config/java/${APP}`)).toContain('Tool');
  const outside = Object.entries(snapshot(run.cwd)).filter(([path]) => !/^node[\\/]/.test(path));
  expect(Object.fromEntries(outside)).toEqual(before);
});
