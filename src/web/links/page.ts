import { render } from '../render.js';
import type { Visit } from '../visit.js';

const ROOT = '/admin/links';

/** The admin's pages, in the order of their tabs. */
export const PATHS = {
  presets: ROOT,
  aliases: `${ROOT}/aliases`,
  rules: `${ROOT}/rules`,
  identifiers: `${ROOT}/identifiers`,
  test: `${ROOT}/test`,
  report: `${ROOT}/report`,
};

export function renderTab(
  visit: Visit,
  tab: keyof typeof PATHS,
  data: { problem?: string; [name: string]: unknown },
): Promise<void> {
  const page = { title: visit.t(`links.${tab}.title`), tab, paths: PATHS, ...data };
  return render(visit, `links/${tab}`, page);
}
