import type { Feature } from '../../context/feature.js';

export const jdbc: Feature = {
  classGroups: [
    { names: /^org\.springframework\.jdbc\./, yieldsToMapped: true, load: async () => ({ register() {} }) },
  ],
};
