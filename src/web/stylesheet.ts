import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packagePath } from '../platform/paths.js';
import type { Route } from './route.js';
import type { Visit } from './visit.js';

export const stylesheetRoutes: Route[] = [
  { method: 'get', path: '/legajo.css', access: 'public', handle: sendStylesheet },
];

const FOLDER = packagePath('styles');

/** The files of `styles/` in the order of their names, so that a page costs one request. */
const STYLESHEET = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.css'))
  .sort()
  .map((name) => readFileSync(path.join(FOLDER, name), 'utf8'))
  .join('\n');

function sendStylesheet({ response }: Visit): Promise<void> {
  response.set('Cache-Control', 'public, max-age=3600').type('css').send(STYLESHEET);
  return Promise.resolve();
}
