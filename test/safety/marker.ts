import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { project } from '../support/project.js';

/** A folder whose module, if it is ever imported, leaves a file beside itself. */
export function markedModule() {
  const folder = project({
    'Marker.mjs': `
      import { writeFileSync } from 'node:fs';
      writeFileSync(new URL('./imported', import.meta.url), '');
      export class Marker {
        static NAME = 'marker';
        static make() { return new Marker(); }
      }`,
  });
  return {
    folder,
    reference: `${join(folder, 'Marker.mjs')}#Marker`,
    wasImported: () => existsSync(join(folder, 'imported')),
  };
}
