// Runs Recorder.java on the real Spring Framework and a real PostgreSQL, and rewrites propagation.txt.
// It needs a JDK and Debian's postgresql, libspring-aop-java, libspring-jdbc-java, libspring-transaction-java and
// libpostgresql-jdbc-java.
import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { hasPostgres, startPostgres } from '../../support/databases.mjs';

const JARS = ['core', 'beans', 'context', 'aop', 'jdbc', 'transaction']
  .map((module) => `spring3-${module}`)
  .concat('commons-logging', 'aopalliance', 'postgresql')
  .map((name) => `/usr/share/java/${name}.jar`);
const HEADER = `# What Spring 4.3 does on PostgreSQL. Written by \`npm run tx:record\`; "-" stands for nothing.
# outer, inner, scenario, the rows left, what the outer method's caller gets thrown, what the outer method catches
`;

const missing = JARS.filter((jar) => !existsSync(jar)).concat(hasPostgres ? [] : 'PostgreSQL');
if (missing.length > 0) {
  console.error(`Not installed: ${missing.join(', ')}\nSee the top of test/tx/spring/record.mjs.`);
  process.exit(1);
}
const { jdbcUrl, user, password, stop } = await startPostgres();
try {
  const source = fileURLToPath(new URL('Recorder.java', import.meta.url));
  const args = ['-cp', JARS.join(delimiter), source, jdbcUrl, user, password];
  const { stdout } = await promisify(execFile)('java', args);
  writeFileSync(new URL('propagation.txt', import.meta.url), HEADER + stdout);
} finally {
  await stop();
}
