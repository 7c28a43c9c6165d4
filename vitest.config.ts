import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (file: string) => fileURLToPath(new URL(`./src/${file}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^beanwire$/, replacement: source('index.ts') },
      { find: /^beanwire\/decorators$/, replacement: source('decorators/index.ts') },
      { find: /^beanwire\/data$/, replacement: source('runtime/data.ts') },
      { find: /^beanwire\/runtime$/, replacement: source('runtime.ts') },
      { find: /^beanwire\/validate$/, replacement: source('validate/index.ts') },
      { find: /^beanwire\/watch$/, replacement: source('watch/index.ts') },
    ],
  },
  esbuild: { target: 'node20' },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    testTimeout: 60_000,
    // Importing the source anew for each file would take a third of the time.
    isolate: false,
    // The default leaves a core idle, which on two is half of them.
    maxWorkers: availableParallelism(),
  },
});
