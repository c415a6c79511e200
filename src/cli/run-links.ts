import { stat } from 'node:fs/promises';
import { recordDeed } from '../accounts/audit.js';
import { wordNotice } from '../catalog/import/notices.js';
import { keepIdentifiers, previewKeeping } from '../catalog/kept-identifiers.js';
import { FileRefusal, type Notice } from '../formats/notice.js';
import { listSources, rowsOfSource } from '../links/aliases/from-source.js';
import { importAliases } from '../links/aliases/import.js';
import { type AliasRow, readAliasRows } from '../links/aliases/rows.js';
import { oldIdentifiers } from '../links/identifiers.js';
import { type Placement, presetNamed } from '../links/rules/presets.js';
import { readRuleText } from '../links/rules/read.js';
import { disablePreset, enablePreset, readLinkSettings, saveRules } from '../links/rules/store.js';
import type { Services } from '../platform/services.js';
import { UserError } from '../platform/user-error.js';
import { inEnglish, translator, type Values } from '../platform/wording.js';
import { servedPrefix } from '../provider/repository.js';
import { createOldLinks, type OldLinks } from '../web/links/old-links.js';
import { tryLink } from '../web/links/trial.js';
import { ROUTES } from '../web/routes.js';
import { print, showProgress, tell } from './output.js';
import { withServices } from './services.js';

export type { Placement };

export interface ImportFlags {
  replace?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export interface TestFlags {
  form?: string;
  json?: boolean;
}

export interface KeepFlags {
  prefix?: string;
  retire?: boolean;
  dryRun?: boolean;
}

const DRY_RUN = 'Dry run, nothing was changed';

function withLinks(
  work: (site: Services & { oldLinks: OldLinks }) => Promise<void>,
): Promise<void> {
  return withServices(({ services }) =>
    work({ ...services, oldLinks: createOldLinks(services, ROUTES) }),
  );
}

function note(services: Services, action: string, name: string, details?: Values): Promise<void> {
  return recordDeed(services, { actor: 'command', action, subject: { name }, details });
}

async function existingFile(path: string): Promise<string> {
  if ((await stat(path).catch(() => undefined))?.isFile()) return path;
  throw new UserError(`There is no file at ${path}.`);
}

export function enable(name: string, placement: Placement): Promise<void> {
  const preset = presetNamed(name);
  return withLinks(async (site) => {
    await enablePreset(site.db, preset, placement);
    await note(site, 'links.audit.enabled', preset);
    print(`The preset ${preset} is on.`);
  });
}

export function disable(name: string): Promise<void> {
  const preset = presetNamed(name);
  return withLinks(async (site) => {
    await disablePreset(site.db, preset);
    await note(site, 'links.audit.disabled', preset);
    print(`The preset ${preset} is off.`);
  });
}

export function rules(file?: string): Promise<void> {
  return withLinks(async (site) => {
    if (file === undefined) {
      print((await readLinkSettings(site.db)).text || '{ "rules": [] }');
      return;
    }
    const text = await readRuleText(await existingFile(file));
    const count = await saveRules(site.db, text, site.oldLinks.home);
    await note(site, 'links.audit.savedRules', file, { count });
    print(`${inEnglish({ key: 'links.audit.savedRules', values: { count } })}.`);
  });
}

async function rowsAt({ db, env }: Services, place: string): Promise<AsyncIterable<AliasRow>> {
  if (!/^https?:\/\//i.test(place)) {
    return readAliasRows(await existingFile(place), env.limits, (share) =>
      showProgress(`${Math.floor(share * 100)}% read: ${place}`),
    );
  }
  const source = (await listSources(db)).find(({ url }) => url === place);
  if (source) return rowsOfSource(db, source.id);
  throw new UserError(`No source has the address ${place}. Run "legajo harvest" on it first.`);
}

export function loadAliases(place: string, { json, ...how }: ImportFlags): Promise<void> {
  const word = (notice: Notice): string => `${place}: ${wordNotice(translator('en'), notice)}`;
  return withLinks(async (site) => {
    const { home, rules: inForce } = await site.oldLinks.resolver();
    const rows = await rowsAt(site, place);
    const report = await importAliases(site.db, rows, { home, rules: inForce, ...how }).catch(
      (error: unknown) => {
        throw error instanceof FileRefusal
          ? new UserError(error.notices.map(word).join('\n'))
          : error;
      },
    );
    const { notices, sites, ...counts } = report;
    const count = counts.created + counts.updated;
    if (count > 0 && !how.dryRun) await note(site, 'links.audit.loaded', place, { count });
    if (counts.rejected > 0) process.exitCode = 1;
    if (json) {
      print(JSON.stringify({ ...counts, sites, warnings: notices.map(word) }));
      return;
    }

    notices.map(word).forEach(tell);
    const summary = Object.entries(counts).map(([name, number]) => `${number} ${name}`);
    print(`${how.dryRun ? DRY_RUN : 'Aliases'}: ${summary.join(', ')}`);
    if (sites.length > 0) print(`They lead to these sites: ${sites.join(', ')}`);
  });
}

export function test(url: string, { form, json }: TestFlags): Promise<void> {
  return withLinks(async (site) => {
    const trial = await tryLink(site, url, form);
    const { outcome, status, rule, location } = trial;
    if (status === 404) process.exitCode = 1;
    if (json) {
      print(JSON.stringify(trial));
      return;
    }

    print(inEnglish({ key: `links.test.outcomes.${outcome}` }));
    if (status === undefined) return;
    print(`Rule: ${rule ?? 'none'}\nStatus: ${status}`);
    if (location) print(`Location: ${location}`);
  });
}

export function keep({ prefix, retire, dryRun }: KeepFlags): Promise<void> {
  return withLinks(async (site) => {
    const act = dryRun ? previewKeeping : keepIdentifiers;
    const how = { servedPrefix, mayRetire: retire };
    const { kept, retired } = await act(site.db, oldIdentifiers(prefix), how);
    if (kept > 0 && !dryRun) await note(site, 'links.audit.kept', 'OAI-PMH', { count: kept });
    print(
      `${dryRun ? DRY_RUN : 'Identifiers'}: ${kept} old ones kept, ${retired} new ones retired`,
    );
  });
}
