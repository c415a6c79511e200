import { pipeline } from 'node:stream/promises';
import { COUNT_NAMES, type Counts } from '../catalog/unit.js';
import { haveResultsFailed, messages, results } from './standard-streams.js';

const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 1000;

let isProgressShown = false;
// A terminal shows progress at once; a log, only once the work has proved long.
let lastProgress = messages.isTTY ? 0 : Date.now();

function clearProgress(): void {
  if (!isProgressShown) return;
  messages.cursorTo(0);
  messages.clearLine(0);
  isProgressShown = false;
}

/** Messages quote files and remote servers, which must not be able to drive the terminal. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** A result, on standard output. */
export function print(text: string): void {
  clearProgress();
  results.write(`${plain(text)}\n`);
}

/** A result of any size, as it is. It ends early if standard output takes no more. */
export async function printAll(content: AsyncIterable<string | Buffer> | string[]): Promise<void> {
  try {
    await pipeline(content, results, { end: false });
  } catch (error) {
    if (!haveResultsFailed()) throw error;
  }
}

/** Anything else, on standard error. */
export function tell(text: string): void {
  clearProgress();
  messages.write(`${plain(text)}\n`);
}

/** Rewrites one line on a terminal, and adds a line now and then elsewhere. */
export function showProgress(text: string): void {
  const { isTTY, columns } = messages;
  if (Date.now() - lastProgress < (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)) return;
  lastProgress = Date.now();
  if (!isTTY) return tell(text);
  clearProgress();
  messages.write(plain(text).slice(0, (columns || 80) - 1));
  isProgressShown = true;
}

const BAR_WIDTH = 24;

/** Progress towards a total, with a bar on a terminal. The total may be an estimate, or unknown. */
export function showProgressBar(done: number, total: number | undefined, text: string): void {
  if (total === undefined || total < done || total === 0) return showProgress(`${done} ${text}`);
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const bar = messages.isTTY ? `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ` : '';
  showProgress(`${bar}${Math.floor((100 * done) / total)}% ${done} of ${total} ${text}`);
}

export function describeCounts(counts: Counts & { rejected?: number }): string {
  return COUNT_NAMES.flatMap((name) =>
    counts[name] === undefined ? [] : `${counts[name]} ${name}`,
  ).join(', ');
}
