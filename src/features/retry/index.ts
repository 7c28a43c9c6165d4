import type { Feature } from '../../context/feature.js';

export const retry: Feature = {
  classGroups: [{ names: /^beanwire\.retry\./, yieldsToMapped: true, load: async () => ({ register() {} }) }],
};
