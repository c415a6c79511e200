import { readFileSync } from 'node:fs';

/** The MB that a process and its children hold, each shared page counted once. Zero off Linux. */
export function familyMemory(pid: string): number {
  const children = read(`/proc/${pid}/task/${pid}/children`).split(' ').filter(Boolean);
  const sizes = [pid, ...children].map((member) =>
    Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${member}/smaps_rollup`))?.[1] ?? 0),
  );
  return sizes.reduce((sum, size) => sum + size) / 1000;
}

/** A process may end at any moment, and take its files with it. */
export function read(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
