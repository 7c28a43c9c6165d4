import { expect } from 'vitest';
import { install, node, tsc } from '../generate/support.js';
import { beans, writeFiles } from '../support/project.js';
import { migration } from './command-support.js';

export const APP = 'src/main/resources/app.xml';

/** `classes` holds Java source by class name. Each gets its package line. */
export function javaProject(xml, classes = {}, files = {}) {
  const sources = Object.entries(classes).map(([name, source]) => [
    `src/main/java/${name.replaceAll('.', '/')}.java`,
    `package ${name.slice(0, name.lastIndexOf('.'))};\nimport java.util.*;\n${source}`,
  ]);
  return migration({ 'pom.xml': '<project/>', [APP]: beans(xml), ...Object.fromEntries(sources), ...files });
}

/** Migrates a project, and expects the result to compile, and to validate with no other codes than `warnings`. */
export async function migrated(java, status = 0, warnings = []) {
  const result = await java.migrate();
  expect(result, result.stderr).toMatchObject({ status });
  const [compiled, validated] = await Promise.all([
    tsc(install(java.out)),
    java.inProject('validate', '.', '--format', 'json'),
  ]);
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
  const codes = JSON.parse(validated.stdout).diagnostics.map(({ code }) => code);
  expect(codes, validated.stdout).toEqual(warnings);
  return { ...java, source: (name) => java.text(`src/${name.replaceAll('.', '/')}.ts`) };
}

/** Loads the context, evaluates `expression` in it, and closes it. Gives the value as JSON has it, and the warnings. */
export async function evaluate({ out }, expression) {
  writeFiles(out, {
    'src/probe.js': `
      export class Probe {
        setApplicationContext(context) { this.context = context; }
        async print() {
          const bean = (name) => this.context.getBean(name);
          const classOf = (value) => value.constructor.name;
          const thrown = (work) => { try { work(); } catch (error) { return error.message; } };
          console.log(JSON.stringify(${expression}));
        }
      }`,
    'probe.xml': beans(`<import resource="config/${APP}"/><bean id="probe" class="./src/probe.js#Probe"/>`),
  });
  const args = ['node_modules/beanwire/dist/cli.js', 'run', 'probe.xml', '--call', 'probe.print'];
  const { status, stdout, stderr } = await node(out, args);
  expect(status, stderr).toBe(0);
  return { value: JSON.parse(stdout), warnings: stderr.match(/(?<=^Not ported yet: ).*/gm) ?? [] };
}
