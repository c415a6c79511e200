import type { Command } from 'commander';

export const captureCommand: (program: Command) => void = () => undefined;
