import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ClassRegistry, loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../support/load.js';
import { built, ROOT, succeed } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';

// Vitest can't import a module with "#" in its path, so that is left to the command line below.
const NAMES = ['a b', '100%', 'a%20b', 'été 中', 'e\u0301', "(a) [b] $&+@!'"];
const thing = (id) => beans(`<bean id="${id}" class="Object" p:value="\${key}"/>`);

/** A project in a folder of that name, which names its files in every way, through a subfolder of that name. */
function projectNamed(name, top = name) {
  const xml = name.replace('&', '&amp;');
  const files = {
    'main.xml': beans(`
      <bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer"
        p:location="classpath:${xml}/${xml}.properties"/>
      <x:property-source location="${xml}\\${xml}.yml"/>
      <import resource="${xml}/plain.xml"/>
      <import resource=".\\${xml}\\backslash.xml"/>
      <import resource="classpath:${xml}/root.xml"/>
      <import resource="classpath*:${xml}/**/wild*.xml"/>
      <bean id="typed" class="./${xml}/${xml}.ts#Typed" p:size="7"/>
      <bean id="untyped" class=".\\${xml}\\${xml}.mjs#Untyped"/>`),
    [`${name}/${name}.properties`]: 'key=found',
    [`${name}/${name}.yml`]: 'other: too',
    [`${name}/plain.xml`]: thing('plain'),
    [`${name}/backslash.xml`]: thing('backslash'),
    [`${name}/root.xml`]: thing('root'),
    [`${name}/${name}/wild ${name}.xml`]: thing('wild'),
    [`${name}/${name}.ts`]: 'export class Typed { size?: number; }',
    [`${name}/${name}.mjs`]: 'export class Untyped { isMade = true; }',
  };
  const folder = join(project(), top);
  writeFiles(folder, files);
  return folder;
}

const FOUND = { value: 'found' };
const EXPECTED = {
  plain: FOUND,
  backslash: FOUND,
  root: FOUND,
  wild: FOUND,
  typed: { size: 7 },
  untyped: { isMade: true },
};
const beansOf = (context) => Object.fromEntries(Object.keys(EXPECTED).map((id) => [id, context.getBean(id)]));

describe.each(NAMES)('files and folders named %s', (name) => {
  it('load by path, URL, wildcard and classpath', async () => {
    const folder = projectNamed(name);
    const main = join(folder, 'main.xml');
    const ways = [
      [main],
      [`file:${main}`],
      [pathToFileURL(main)],
      [pathToFileURL(main).href],
      [join(folder, 'm*.xml')],
      [main.replaceAll('/', '\\')],
      ['classpath:main.xml', { classpath: [folder] }],
      ['classpath*:m*.xml', { classpath: [pathToFileURL(folder)] }],
    ];
    for (const [location, options] of ways) {
      expect(beansOf(await loadContext(location, options))).toEqual(EXPECTED);
      expect((await validate(location, options)).diagnostics).toEqual([]);
    }
  });

  it('hold a mapped package', async () => {
    const folder = join(project(), name);
    writeFiles(folder, {
      'main.xml': beans('<bean id="a" class="acme.Job" p:size="7"/>'),
      'Job.ts': 'export class Job { size?: number; }',
    });
    for (const root of [folder, pathToFileURL(folder)]) {
      const classes = new ClassRegistry().mapPackage('acme', root);
      expect((await loadContext(join(folder, 'main.xml'), { classes })).getBean('a')).toEqual({ size: 7 });
    }
  });
});

describe('the command line', () => {
  const NAME = 'é #1 100% a%20b';
  const cli = (cwd, ...args) => succeed(process.execPath, [built('cli.js'), ...args], { cwd });

  it('runs and validates in and through such folders', async () => {
    const folder = projectNamed(NAME);
    await cli(folder, 'run', 'main.xml');
    const printed = await cli(dirname(folder), 'validate', `${NAME}/main.xml`, '--classpath', NAME);
    expect(printed).toContain('No problems in 5 files');
  });

  it('generates and compiles in such a folder', async () => {
    const cwd = projectNamed('é 1', NAME);
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/beanwire'));
    writeFiles(cwd, {
      'package.json': '{ "type": "module" }',
      'start.js': `import load from './context.js';
        const context = await load();
        console.log(JSON.stringify(${JSON.stringify(Object.keys(EXPECTED))}.map((id) => context.getBean(id))));`,
    });
    await cli(cwd, 'generate', 'main.xml', '--registry', 'registry.ts');
    await cli(cwd, 'run', 'main.xml', '--classes', 'registry.ts');
    await cli(cwd, 'compile', 'main.xml', '--out', 'context.js');
    const tsx = pathToFileURL(join(ROOT, 'node_modules/tsx/dist/loader.mjs')).href;
    const printed = await succeed(process.execPath, ['--import', tsx, 'start.js'], { cwd });
    expect(JSON.parse(printed)).toEqual(Object.values(EXPECTED));
  });

  it('migrates from and to such folders', async () => {
    const cwd = project({
      [`${NAME}/main.xml`]: beans(`<import resource="${NAME}\\other.xml"/>`),
      [`${NAME}/${NAME}/other.xml`]: beans(''),
    });
    await cli(cwd, 'migrate', `${NAME}/main.xml`, '--out', `new ${NAME}`);
    const out = join(cwd, `new ${NAME}`);
    expect(readFileSync(join(out, 'config', NAME, 'other.xml'), 'utf8')).toBe(beans(''));
    expect((await validate(join(out, 'config/main.xml'))).diagnostics).toEqual([]);
  });
});

describe('symbolic links', () => {
  function linked(files, links) {
    const folder = project(files);
    for (const [link, target] of Object.entries(links)) {
      mkdirSync(dirname(join(folder, link)), { recursive: true });
      symlinkSync(join(folder, target), join(folder, link));
    }
    return folder;
  }

  it('may lead to a whole project', async () => {
    const link = join(project(), 'link');
    symlinkSync(projectNamed('a b'), link);
    expect(beansOf(await loadContext(join(link, 'main.xml')))).toEqual(EXPECTED);
    expect(await validate(link)).toMatchObject({ diagnostics: [] });
  });

  it('have the neighbours of the link, as in a mounted config map', async () => {
    const folder = linked(
      { 'store/1': beans('<import resource="other.xml"/>'), 'store/2': thing('other') },
      { 'config/main.xml': 'store/1', 'config/other.xml': 'store/2' },
    );
    expect((await loadContext(join(folder, 'config/main.xml'))).containsBean('other')).toBe(true);
    expect(await validate(join(folder, 'config'))).toMatchObject({ beans: 1 });
  });

  it('give one class for a module, by whichever path', async () => {
    const main = beans('<bean id="a" class="./src/a.ts#A"/><bean id="b" class="./link/a.ts#A"/>');
    const folder = linked({ 'main.xml': main, 'src/a.ts': 'export class A {}' }, { link: 'src' });
    const context = await loadContext(join(folder, 'main.xml'));
    expect(context.getBean('a').constructor).toBe(context.getBean('b').constructor);
  });

  it.each([
    ['import-cycle', 'link', 'main.xml'],
    ['import-cycle', 'link/main.xml', '.'],
    ['missing-resource', 'link', 'absent.xml'],
    ['missing-resource', 'link', 'link'],
  ])('give %s for an import of %s, with a link to %s', async (code, resource, target) => {
    const folder = linked({ 'main.xml': beans(`<import resource="${resource}"/>`) }, { link: target });
    const error = await failureOf(loadContext(join(folder, 'main.xml')));
    expect(error).toMatchObject({ code, location: { line: 2 } });
  });
});
