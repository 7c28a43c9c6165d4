import type { Feature } from '../../context/feature.js';

/** Stand-ins for the JDK's classes. */
export const jdk: Feature = {
  classGroups: [{ names: /^javax?\./, load: () => import('./classes.js') }],
  harmlessClasses: /^(String|Integer|Long|Boolean)$/,
};
