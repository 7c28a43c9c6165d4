/** Fails a run in which a test was skipped. `.ci/run` supplies what every test needs, and uses this to be sure of it. */
export default class NoSkipsReporter {
  onTestRunEnd(modules) {
    for (const module of modules) {
      for (const test of module.children.allTests('skipped')) {
        console.error(`Skipped: ${module.relativeModuleId} > ${test.fullName}`);
        process.exitCode = 1;
      }
    }
  }
}
