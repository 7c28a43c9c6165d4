import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { start, succeed } from '../support/process.js';
import { beans, writeFiles } from '../support/project.js';
import { migration } from './command-support.js';

const text = (id, value) => `<bean id="${id}" class="java.lang.String" c:_0="${value}"/>`;
const parameter = (tag, name, value) =>
  `<${tag}><param-name>${name}</param-name><param-value>${value}</param-value></${tag}>`;

test('web.xml gives a root context and its child, which the generated test loads once the template is in place', async () => {
  const run = migration({
    'src/main/webapp/WEB-INF/web.xml': `<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee">
      ${parameter('context-param', 'contextConfigLocation', 'classpath*:spring/*.xml,\n /WEB-INF/extra.xml')}
      ${parameter('context-param', 'spring.profiles.active', 'web')}
      <servlet><servlet-name>shop</servlet-name><servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class></servlet>
    </web-app>`,
    'src/main/webapp/WEB-INF/extra.xml': beans(
      '<context:property-placeholder location="/WEB-INF/a.properties,classpath:db.properties"/>',
    ),
    'src/main/webapp/WEB-INF/a.properties': 'known=${behind}',
    'src/main/webapp/WEB-INF/shop-servlet.xml': beans(text('page', '#{url}')),
    'src/main/resources/spring/db.xml': beans(
      `<beans profile="web">${text('url', '${db.url}${known}${port:80}')}</beans>`,
    ),
  });
  await run.migrate();
  const web = 'config/src/main/webapp/WEB-INF';
  expect(run.settings().contexts).toEqual({
    shop: { files: [`${web}/shop-servlet.xml`], parent: 'root', profiles: ['web'] },
    root: { files: ['config/src/main/resources/spring/db.xml', `${web}/extra.xml`], profiles: ['web'] },
  });
  const template = run.text('missing.properties.template');
  expect(template.match(/^[^#\n].*/gm)).toEqual(['behind=', 'db.url=']);
  expect(template).toContain('# config/src/main/resources/spring/db.xml:2\ndb.url=');

  run.install();
  const runTests = () => start(process.execPath, ['--test'], { cwd: run.out }).ended;
  expect(await runTests()).toMatchObject({ status: 1, stdout: expect.stringContaining('db.properties') });
  writeFiles(run.out, { [/create it as (.*)/.exec(template)[1]]: template });
  expect(await runTests()).toMatchObject({ status: 0, stdout: expect.stringContaining('pass 2') });
  expect(await run.inProject('run', '--context', 'shoq')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean "shop"'),
  });
});

test('modules keep files of the same name apart, each with its own classpath', async () => {
  const module = (name) => ({
    [`${name}/src/main/resources/app.xml`]: beans(
      `<context:property-placeholder location="classpath:app.properties"/><util:list id="names"><value>\${only.in.${name}}</value></util:list>`,
    ),
    [`${name}/src/main/resources/app.properties`]: `only.in.${name}=1`,
  });
  const run = migration({ ...module('a'), ...module('b') });
  await run.migrate();
  run.install();
  expect(Object.keys(run.settings().contexts)).toEqual(['app', 'b-app']);
  for (const context of ['app', 'b-app'])
    expect(await run.inProject('run', '--context', context)).toMatchObject({ status: 0, stderr: '' });
});

test('a file brings its imports and what they name, and no other Spring file', async () => {
  const run = migration({
    'app/main.xml': beans(
      '<import resource="../shared/common.xml"/>' + text('script', 'classpath:schema.sql'),
    ),
    'app/schema.sql': 'select 1',
    'app/other.xml': beans(''),
    'shared/common.xml': beans(
      '<bean class="org.springframework.context.support.ResourceBundleMessageSource" p:basename="texts"/>',
    ),
    'shared/texts_de.properties': 'a=b',
  });
  expect(await run.migrate('java/app/main.xml')).toMatchObject({ status: 0 });
  expect(run.settings().files).toEqual(['config/app/main.xml']);
  const has = (path) => existsSync(join(run.out, 'config', path));
  expect(
    ['shared/common.xml', 'app/schema.sql', 'shared/texts_de.properties', 'app/other.xml'].map(has),
  ).toEqual([true, true, true, false]);
});

test('the dependency on beanwire is a tarball inside the project', async () => {
  const run = migration({ 'a.xml': beans('') });
  await run.migrate();
  const tarball = JSON.parse(run.text('package.json')).dependencies.beanwire.replace('file:', '');
  const listing = await succeed('tar', ['-tzf', tarball], { cwd: run.out });
  expect(listing.split(/\r?\n/)).toEqual(
    expect.arrayContaining(['package/package.json', 'package/dist/cli.js']),
  );
});

test('a list of resources validates beside a conversion service', async () => {
  const run = migration({
    'a.properties': '',
    'a.xml':
      beans(`<bean id="conversionService" class="org.springframework.context.support.ConversionServiceFactoryBean"/>
      <util:properties id="settings" location="classpath:a.properties"/>`),
  });
  await run.migrate();
  run.install();
  expect(await run.inProject('validate')).toMatchObject({ status: 0, stderr: '' });
});
