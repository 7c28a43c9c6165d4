// Runs Java methods on a JDK and as `migrate` translates them. They must give the same, or throw the same.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import { expect, test } from 'vitest';
import { install, tsc } from '../generate/support.js';
import { writeFiles } from '../support/project.js';
import { javaProject } from './classes-support.js';
import { generateMethods } from './translation-generator.js';
import { HELPERS, OTHER_CLASSES, TRAPS } from './translation-traps.js';

const tool = (name) => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', name) : name);
const hasJdk = spawnSync(tool('javac'), ['-version']).status === 0;

const SEED = Number(process.env.TRANSLATION_SEED ?? 1);
const CLASSES = { Traps: TRAPS, Generated: generateMethods(SEED, 150) };

const INTEGERS = [0, 1, 2, 7, -7, -1, 3, 200, 33];
const DOUBLES = [0, -0, 1, 2.5, -2.5, -0.4, 0.1, 1e-4, 123456789.25, 1e21, Number.NaN];
const STRINGS = [
  null,
  '',
  'abc',
  'ABC',
  'a,b,,c,,',
  ',a',
  ',',
  ' a.b \t',
  '\u00a0x\u0001',
  '12',
  '-0',
  '+7',
  '1e3',
  ' 5',
  '2147483648',
  '٤٢',
  'ß',
  'SS',
  'TRUE',
  '$1$&',
  'abc\n',
  'a😀',
];

/** Each string meets itself, null and two others, and the numbers go round at their own pace. */
const INPUTS = STRINGS.flatMap((s, at) =>
  [s, null, STRINGS[(at + 1) % STRINGS.length], 'a'].map((t) => [s, t]),
).map(([s, t], index) => [
  INTEGERS[index % 9],
  INTEGERS[Math.floor(index / 9) % 9],
  s,
  t,
  DOUBLES[index % 11],
]);

const codeUnits = (text) => text.split('').map((unit) => unit.charCodeAt(0));

function javaLiteral(value, position) {
  if (typeof value === 'string') return `new String(new char[] {${codeUnits(value)}})`;
  return position === 4 ? `Double.valueOf("${Object.is(value, -0) ? '-0' : value}")` : String(value);
}

/** Prints a line of JSON for each method. A string is its code units, and a double is in a box. */
const RUNNER = `
  import java.lang.reflect.*;
  import java.util.*;
  public class Runner {
    static String json(Object value) {
      if (value instanceof String || value instanceof Character) return Arrays.toString(value.toString().chars().toArray());
      return value instanceof Double ? "{\\"double\\":\\"" + value + "\\"}" : String.valueOf(value);
    }
    public static void main(String[] names) throws Exception {
      Object[][] inputs = {${INPUTS.map((input) => `{${input.map(javaLiteral)}}`)}};
      for (String name : names) {
        Class<?> type = Class.forName("traps." + name);
        for (Method method : type.getDeclaredMethods()) {
          if (!method.getName().matches("case\\\\d+")) continue;
          List<String> results = new ArrayList<>();
          for (Object[] input : inputs) {
            try { results.add(json(method.invoke(type.getConstructor().newInstance(), input))); }
            catch (InvocationTargetException e) { results.add("{\\"thrown\\":\\"" + e.getCause().getClass().getSimpleName() + "\\"}"); }
          }
          System.out.println("[\\"" + name + "." + method.getName() + "\\"," + results + "]");
        }
      }
    }
  }`;

const NOT_PORTED = Symbol('not ported');

/** Which subclass tells of a bad index depends on the JDK's version, and on the kind of list. */
function thrown(name) {
  const family = name.replace(/^(Array|String)Index/, 'Index').replace('TypeError', 'NullPointerException');
  return Symbol.for(family);
}

function fromJava(result) {
  if (result?.thrown) return thrown(result.thrown);
  if (Array.isArray(result)) return String.fromCharCode(...result);
  return result?.double === undefined ? result : Number(result.double);
}

function runOnJdk(java) {
  writeFiles(java.cwd, { 'Runner.java': RUNNER });
  const folder = join(java.java, 'src/main/java/traps');
  const sources = readdirSync(folder).map((name) => join(folder, name));
  const options = { cwd: java.cwd, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  execFileSync(
    tool('javac'),
    ['-nowarn', '-encoding', 'UTF-8', '-d', 'classes', 'Runner.java', ...sources],
    options,
  );
  const output = execFileSync(
    tool('java'),
    ['-Duser.language=en', '-cp', 'classes', 'Runner', ...Object.keys(CLASSES)],
    options,
  );
  const lines = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return new Map(lines.map(([name, results]) => [name, results.map(fromJava)]));
}

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error)) return thrown(String(error));
    return error.message.startsWith('Not ported yet') ? NOT_PORTED : thrown(error.name);
  }
}

/** Where a receiver is null and an argument throws too, each language may throw its own. The manual says so. */
function agrees(actual, expected) {
  return Object.is(actual, expected) || (actual === thrown('TypeError') && typeof expected === 'symbol');
}

function classSource(name, methods) {
  const declarations = methods.map(
    ({ returns, body }, index) =>
      `public ${returns} case${index}(int a, int b, String s, String t, double d) { ${body} }`,
  );
  return `public class ${name} {\n${name === 'Traps' ? HELPERS : ''}\n${declarations.join('\n')}\n}`;
}

async function compare(java, onJdk, name) {
  const { [name]: Translated } = await import(join(java.out, `src/traps/${name}.ts`));
  const differences = [];
  const leftToPort = [];
  for (const [index, { body }] of CLASSES[name].entries()) {
    const expected = onJdk.get(`${name}.case${index}`);
    const actual = INPUTS.map((input) => outcomeOf(() => new Translated()[`case${index}`](...input)));
    const at = actual.findIndex((each, position) => each !== NOT_PORTED && !agrees(each, expected[position]));
    if (actual.includes(NOT_PORTED)) leftToPort.push(body);
    if (at >= 0)
      differences.push(
        format(
          '%d: %s for %o is %o, and in Java %o',
          index,
          body,
          JSON.stringify(INPUTS[at]),
          actual[at],
          expected[at],
        ),
      );
  }
  return { differences, leftToPort };
}

test(
  'translated methods compile, never differ from Java, and are the most',
  { timeout: 300_000 },
  async ({ skip }) => {
    skip(!hasJdk, 'needs a JDK');
    const xml = Object.keys(CLASSES).map((name) => `<bean class="traps.${name}"/>`);
    const sources = Object.entries(CLASSES).map(([name, methods]) => [
      `traps.${name}`,
      classSource(name, methods),
    ]);
    const java = javaProject(xml.join('\n'), { ...OTHER_CLASSES, ...Object.fromEntries(sources) });
    const migrating = java.migrate();
    const onJdk = runOnJdk(java);
    const result = await migrating;
    expect(result, result.stderr).toMatchObject({ status: 0 });
    const compiled = await tsc(install(java.out));
    expect.soft(compiled.stdout).toBe('');

    for (const [name, methods] of Object.entries(CLASSES)) {
      const { differences, leftToPort } = await compare(java, onJdk, name);
      expect.soft(differences).toEqual([]);
      expect.soft(leftToPort.length / methods.length, leftToPort.join('\n')).toBeLessThan(1 / 3);
    }
  },
);
