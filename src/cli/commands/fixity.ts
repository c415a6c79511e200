import type { Command } from 'commander';

export const fixityCommand: (program: Command) => void = () => undefined;
