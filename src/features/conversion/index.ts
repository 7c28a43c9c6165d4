import type { Feature } from '../../context/feature.js';

/** Conversion services and property editors. */
export const conversion: Feature = {
  classGroups: [
    { names: /^org\.springframework\..*(Conversion|CustomEditor)/, load: () => import('./classes.js') },
  ],
};
