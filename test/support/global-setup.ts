import { bundle } from '../../scripts/bundle.mjs';

/** Builds dist/ for the tests that start real processes. A failure reaches those tests alone, through `built`. */
export default async function setUp(testProject) {
  const build = async () => {
    const failure = await bundle().catch((error) => error.message);
    testProject.provide('buildFailure', failure);
  };
  testProject.onTestsRerun(build);
  await build();
}
