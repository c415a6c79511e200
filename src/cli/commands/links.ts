import type { Command } from 'commander';

export const linksCommand: (program: Command) => void = () => undefined;
