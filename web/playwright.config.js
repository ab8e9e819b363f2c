import { defineConfig } from '@playwright/test';
import { launchOptions } from './tools/chromium.js';

export default defineConfig({
  testDir: 'test',
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions, viewport: { width: 1280, height: 800 }, actionTimeout: 20_000 },
});
