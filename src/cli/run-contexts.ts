// What `run` needs of the library. It is imported by the command's action, so that `--help` doesn't load the container.
export { warnOfUnstartedBeans } from '../context/lifecycle.js';
export { containerOf } from '../factory/container.js';
export { loadContext } from '../index.js';
