import { defineConfig } from '@playwright/test'

// Each server takes a free port, and may run beside your own.
// Playwright puts the address that it prints in the environment.
const anyPort = '--host 127.0.0.1 --port 0 --bypass-lock'
const shared = { env: { FORCE_COLOR: '0', NO_COLOR: '1' }, timeout: 600_000 }

export default defineConfig({
  testDir: 'tests',
  timeout: 120_000,
  webServer: [
    {
      ...shared,
      command: `vite build && vite preview ${anyPort}`,
      wait: { stdout: /Local:\s+(?<PREVIEW_URL>\S+)\s/ },
    },
    { ...shared, command: `vite ${anyPort}`, wait: { stdout: /Local:\s+(?<DEV_URL>\S+)\s/ } },
  ],
})
