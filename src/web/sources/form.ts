import { tidyLine } from '../../description/text.js';
import { type Credentials, readAddress, withoutLogin } from '../../harvester/address.js';
import type { Target } from '../../harvester/endpoint.js';
import { DEFAULT_SETTINGS } from '../../harvester/manage.js';
import { type Schedule, SCHEDULES } from '../../harvester/schedule.js';
import { unseal } from '../../harvester/sealed.js';
import { loadCredentials, type Source, type SourceSettings } from '../../harvester/sources.js';
import { mayReceiveCredentials } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import type { Visit } from '../visit.js';

/** What a source's form shows. No credential is ever part of it. */
export type Fields = Pick<
  SourceSettings,
  'url' | 'name' | 'prefix' | 'sets' | 'archive' | 'schedule'
>;

const LONGEST_NAME = 300;

export function scheduleIn(form: URLSearchParams): Schedule {
  return SCHEDULES.find((one) => one === form.get('schedule')) ?? DEFAULT_SETTINGS.schedule;
}

export function fieldsIn(form: URLSearchParams): Fields {
  const line = (name: string): string => tidyLine(form.get(name)?.slice(0, LONGEST_NAME) ?? '');
  return {
    url: withoutLogin(form.get('url') ?? '').trim(),
    name: line('name'),
    prefix: line('prefix') || null,
    sets: [...new Set(form.getAll('sets'))],
    archive: line('archive') || null,
    schedule: scheduleIn(form),
  };
}

/** Stored credentials stay with their server, and the operator's trust with its very address. */
export async function targetIn({ site, form }: Visit, source?: Source): Promise<Target> {
  const { url, basic } = readAddress(form.get('url') ?? '');
  const isSameServer = source && mayReceiveCredentials(new URL(url), source.url);
  const earlier = form.has('forget')
    ? []
    : [
        await unseal(site.db, url, form.get('sealed') ?? ''),
        isSameServer ? await loadCredentials(site.db, source.id) : {},
      ];
  const newestFirst: Credentials[] = [typedCredentials(form), { basic }, ...earlier];
  return {
    url,
    credentials: {
      basic: newestFirst.find((one) => one.basic)?.basic,
      apiKey: newestFirst.find((one) => one.apiKey)?.apiKey,
    },
    isTrusted: source?.url === url && source.isTrusted,
  };
}

function typedCredentials(form: URLSearchParams): Credentials {
  const user = form.get('user')?.trim() ?? '';
  const password = form.get('password') ?? '';
  const apiKey = form.get('apiKey')?.trim() ?? '';
  if (password && !user) throw new Refusal('sources.problems.noUser');
  if (!/^[ -~]*$/.test(apiKey)) throw new Refusal('sources.problems.badKey');
  return { basic: user ? { user, password } : undefined, apiKey };
}
