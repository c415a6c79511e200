import { listOwnArchiveNames, termsAtHand, VOCABULARIES } from '../../../catalog/edit/terms.js';
import { AREAS } from '../../../description/elements.js';
import { FORM_BYTES, longFormBytes } from '../../form-body.js';
import { type PageData, render } from '../../render.js';
import type { Visit } from '../../visit.js';
import { editorOf } from '../requested.js';
import { type Slot, SLOTS } from './fields.js';
import { slotsBeyond } from './fit.js';
import { namesOfCodes } from './language.js';
import { type FormState, showSlot } from './shown-slot.js';
import { labelOf } from './texts.js';
import { digestOf, filled } from './typed.js';

export interface FormPage extends PageData {
  /** Where the form is sent, and where "Cancel" leads. */
  action: string;
  back: string;
  /** Fields to send back as they are. */
  hidden?: Record<string, string | undefined>;
}

export async function renderForm(
  visit: Visit,
  state: FormState,
  page: FormPage,
  status = 200,
): Promise<void> {
  const { t } = visit;
  const { typed, ancestors, faults } = state;
  // What was typed is always shown. The rest must leave room for more.
  const tooLong = slotsBeyond(longFormBytes(visit.site) - FORM_BYTES, typed.rows).filter(
    (slot) => typed.base.get(slot.name) === digestOf(filled(slot, typed.rows.get(slot) ?? [])),
  );
  const shown = SLOTS.filter((slot) => typed.rows.has(slot) && !tooLong.includes(slot));
  const slots = await Promise.all(shown.map((slot) => showSlot(visit, state, slot)));
  // A fonds names its creator and its archive. The units within it seldom do.
  const isTop = ancestors.length === 0;
  const usual = ['identity', 'content', ...(isTop ? ['context'] : [])];
  const groupOf = (slot: Slot): string =>
    isTop && slot.name === 'archive' ? 'identity' : slot.group;
  const groups = [...new Set(slots.map(groupOf))].map((name) => {
    const own = slots.filter((slot) => groupOf(slot) === name);
    const isArea = AREAS.some((area) => area === name);
    return {
      name,
      heading: t(isArea ? `isad.areas.${name}` : `editor.groups.${name}`),
      slots: own,
      isOpen: usual.includes(name) || own.some(({ isInUse }) => isInUse),
    };
  });
  const hidden = Object.entries({ ...page.hidden, base: typed.base.toString() });

  const data = {
    problem: faults?.size ? t('editor.form.hasFaults') : undefined,
    ...page,
    ancestors,
    slots,
    groups,
    tooLong: tooLong.map((slot) => labelOf(visit, slot)).join(', '),
    isResent: visit.request.method === 'POST',
    pairs: hidden.filter(([, value]) => value),
    offers: await offersFor(visit, ancestors.at(-1)?.id ?? null),
  };
  await render(visit, 'editor/form', data, status);
}

/** Each list of things to choose from while typing, with a label for those that are codes. */
async function offersFor(visit: Visit, parentId: string | null): Promise<[string, string[][]][]> {
  const { site, locale } = visit;
  const editor = editorOf(visit);
  const plain = (texts: string[]): string[][] => texts.map((text) => [text]);
  const offers: [string, string[][]][] = [
    ['languages', [...namesOfCodes('languages', locale)]],
    ['scripts', [...namesOfCodes('scripts', locale)]],
    ['archives', plain(await listOwnArchiveNames(site.db, editor))],
  ];
  for (const vocabulary of VOCABULARIES) {
    offers.push([vocabulary, plain(await termsAtHand(site.db, editor, vocabulary, parentId))]);
  }
  return offers;
}
