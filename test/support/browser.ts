import { chromium } from 'playwright-core';
import { findProgram } from './process.js';

const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');

export const hasChromium = executablePath !== undefined;

/** It can reach no host but this one. */
export function launchChromium() {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  return chromium.launch({ executablePath, args });
}
