import { Environment } from '../../environment/environment.js';
import { filledAttribute, type XmlNode } from '../../reader/attributes.js';
import { elementsIn, type XmlElement } from '../../reader/element.js';
import type { PlannedFile } from '../migration.js';

const PACKAGE = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;

/** A scan needs its package's folder, also while no class has been ported into it. */
export function scannedFolders(
  roots: readonly XmlElement[],
  unrunnable: ReadonlySet<XmlNode>,
  classFiles: readonly PlannedFile[],
): PlannedFile[] {
  const environment = new Environment({ env: {} });
  const folders = roots
    .flatMap((root) => [...elementsIn(root, unrunnable)].filter(({ name }) => name === 'component-scan'))
    .map((scan) => filledAttribute(scan, 'base-package')?.value ?? '')
    .flatMap((text) => environment.resolvePlaceholders(text).split(/[,;\s]+/))
    .map((name) => name.replace(/(^|\.)[^.]*\*.*$/, ''))
    .filter((name) => PACKAGE.test(name))
    .map((name) => `src/${name.replaceAll('.', '/')}/`);
  return [...new Set(folders)]
    .filter((folder) => !classFiles.some(({ path }) => path.startsWith(folder)))
    .map((folder) => ({ path: `${folder}.gitkeep`, content: '' }));
}
