// Runs before each unit file. Files share a process so that libraries load once, and this gives
// each its own copy of our modules, with nothing left of what the last one faked.
import fc from 'fast-check';
import { vi } from 'vitest';

vi.useRealTimers();
vi.restoreAllMocks();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
vi.resetModules();
fc.resetConfigureGlobal();
