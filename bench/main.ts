import { chmod, mkdtemp, rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { capturePart } from './parts/capture.js';
import { cataloguePart } from './parts/catalogue.js';
import { harvestPart } from './parts/harvest.js';
import { importPart } from './parts/import.js';
import { linksPart } from './parts/links.js';
import { type Bench, count, type Figure, rowOf } from './rig/figure.js';
import { memoryFigures } from './rig/installation.js';

const PARTS: Record<string, (bench: Bench) => AsyncGenerator<Figure>> = {
  harvest: harvestPart,
  import: importPart,
  catalogue: cataloguePart,
  capture: capturePart,
  links: linksPart,
};

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

const names = Object.keys(PARTS);
const { units, rounds, keep, only } = new Command('npm run bench --')
  .option('--units <number>', 'the size of the catalogue', wholeNumber, 100_000)
  .option('--rounds <number>', 'how often each ratio is measured', wholeNumber, 3)
  .option('--keep <folder>', 'keep the imported catalogue there, and use it again')
  .addOption(new Option('--only <parts...>', 'the parts to run').choices(names).default(names))
  .parse()
  .opts<{ units: number; rounds: number; keep?: string; only: string[] }>();

const machine = [
  `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim() ?? 'an unknown kind'}`,
  `${Math.round(os.totalmem() / 2 ** 30)} GiB`,
  `${os.type()}, Node ${process.versions.node}`,
];
console.log(`${count(units)} units, ${rounds} rounds. ${machine.join(', ')}.\n`);
console.log('| Work | Measured | Result | Target |\n| --- | --- | --- | --- |');

const folder = await mkdtemp(path.join(os.tmpdir(), 'legajo-bench-'));
// Run as root, PostgreSQL may become another user, who has to get through.
await chmod(folder, 0o755);
try {
  const bench: Bench = { units, rounds, keep, folder, found: {} };
  for (const [name, part] of Object.entries(PARTS)) {
    if (!only.includes(name)) continue;
    for await (const figure of part(bench)) console.log(rowOf(figure));
  }
  for (const figure of memoryFigures()) console.log(rowOf(figure));
} finally {
  await rm(folder, { recursive: true, force: true });
}
