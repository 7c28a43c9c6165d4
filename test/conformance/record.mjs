// Runs cases on the real Spring Framework and rewrites their files in expected/.
// Usage: record.mjs [TOPIC]...
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { HERE, layOut, sections, SUITE, topics } from './cases.mjs';

const JAVA_SOURCES = join(HERE, 'spring');
const JARS = ['core', 'beans', 'context', 'expression', 'aop']
  .map((module) => `spring3-${module}`)
  .concat('commons-logging', 'aopalliance', 'aspectjweaver', 'snakeyaml')
  .map((name) => `/usr/share/java/${name}.jar`);
// Spring 4.3's generated proxy classes predate the checks that Java 17 makes.
const ALLOW_OLD_PROXIES = [
  '--add-opens=java.base/java.lang=ALL-UNNAMED',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];

function runOnSpring(work) {
  const classpath = [join(work, 'classes'), ...JARS].join(delimiter);
  const sources = readdirSync(JAVA_SOURCES, { recursive: true }).filter((file) => file.endsWith('.java'));
  const run = (command, ...args) => execFileSync(command, args, { cwd: JAVA_SOURCES, stdio: 'inherit' });
  run('javac', '-g', '--release', '11', '-cp', classpath, '-d', join(work, 'classes'), ...sources);
  run('java', ...ALLOW_OLD_PROXIES, '-Dfile.encoding=UTF-8', '-cp', classpath, 'Oracle', join(work, 'cases'));
}

function record(chosenTopics, work) {
  const casesOf = (topic) => [...sections(join(SUITE, 'cases', `${topic}.txt`))];
  const folderOf = (topic, name) => join(work, 'cases', `${topic}.${name}`);
  for (const topic of chosenTopics) {
    for (const [name, text] of casesOf(topic)) layOut(text, folderOf(topic, name));
  }
  runOnSpring(work);
  mkdirSync(join(SUITE, 'expected'), { recursive: true });
  for (const topic of chosenTopics) {
    const resultOf = (name) => readFileSync(join(folderOf(topic, name), 'result.txt'), 'utf8');
    const results = casesOf(topic).map(([name]) => `=== ${name}\n${resultOf(name)}`);
    writeFileSync(join(SUITE, 'expected', `${topic}.txt`), results.join('\n'));
  }
}

const missing = JARS.filter((jar) => !existsSync(jar));
if (missing.length > 0) {
  console.error(`Not installed: ${missing.join(', ')}\nSee test/conformance/README.md.`);
  process.exit(1);
}
const named = process.argv.slice(2);
const work = mkdtempSync(join(tmpdir(), 'beanwire-record-'));
try {
  record(named.length > 0 ? named : topics(SUITE), work);
} finally {
  rmSync(work, { recursive: true });
}
