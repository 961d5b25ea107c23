import { defineConfig } from '@playwright/test'
import { findBrowser } from './.ci/browser.mjs'

export default defineConfig({
  testDir: 'tests',
  projects: [
    { name: 'main', testIgnore: '**/tests/system/**' },
    // These check our output with Debian's programs, which .ci/run installs.
    { name: 'system', testDir: 'tests/system' },
  ],
  forbidOnly: !!process.env.CI,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: 'dot',
  use: { launchOptions: { executablePath: findBrowser() } },
})
