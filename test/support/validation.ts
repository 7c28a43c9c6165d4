import { relative } from 'node:path';
import { validate } from 'beanwire/validate';
import { project } from './project.js';

/** Each diagnostic as `severity code file:line`, with the file as it is named in the folder. */
export function outline({ diagnostics }, folder) {
  return diagnostics.map(({ severity, code, file, line }) =>
    file
      ? `${severity} ${code} ${relative(folder, file).replaceAll('\\', '/')}:${line}`
      : `${severity} ${code}`,
  );
}

/** Writes the files and checks the named ones, or else their folder. */
export async function validateProject(files, names = ['.'], options = {}) {
  const folder = project(files);
  const result = await validate(
    names.map((name) => `${folder}/${name}`),
    { env: {}, ...options },
  );
  return { ...result, folder, found: outline(result, folder) };
}

export function bean(id, ref) {
  const property = ref ? `<property name="other" ref="${ref}"/>` : '';
  return `<bean id="${id}" class="com.acme.Thing">${property}</bean>`;
}
