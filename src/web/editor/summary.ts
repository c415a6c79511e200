import type { Content, HeldUnit } from '../../catalog/edit/held-unit.js';
import { parseDateText } from '../../description/dates/parse.js';
import { ELEMENTS } from '../../description/elements.js';
import { INHERITED_KEYS } from '../../description/inheritance.js';
import { paragraphsOf } from '../../description/text.js';
import { sectionsOf } from '../catalog/description/sections.js';
import { type Field, type Section, withoutEmpty } from '../catalog/fields.js';
import type { Visit } from '../visit.js';
import { type Slot, SLOTS } from './form/fields.js';
import { textOf } from './form/texts.js';
import { rowsIn } from './form/typed.js';

const NOT_ON_PUBLIC_PAGE = ['countryCode', 'repositoryCode', 'findingAidId'];

/** What the public page shows of a description, and then all the rest. */
export function staffSectionsOf(visit: Visit, content: Content, ancestors: HeldUnit[]): Section[] {
  const { t } = visit;
  function fieldOf(slot: Slot): Field {
    const text = textOf(visit, slot.field, rowsIn(content, slot));
    const values = paragraphsOf(text || undefined).map((paragraph) => ({ text: paragraph }));
    return { label: t(slot.field.label), values, isProse: slot.field.isProse };
  }
  const section = (group: string, slots: Slot[]): Section => ({
    heading: t(`editor.groups.${group}`),
    fields: slots.map(fieldOf),
  });
  return withoutEmpty([
    ...sectionsOf(visit, content.description, ancestors),
    section(
      'holding',
      SLOTS.filter(({ name }) => NOT_ON_PUBLIC_PAGE.includes(name)),
    ),
    section(
      'internal',
      SLOTS.filter(({ part }) => part === 'internal'),
    ),
  ]);
}

/** What is worth a warning. None of it stops a save or a publication. */
export interface Gaps {
  /** The essential elements that it neither has nor inherits. */
  missing: { key: string; label: string }[];
  /** Dates that a search by years will not find, or that can be read in two ways. */
  unclearDates: string[];
  /** A fonds without an archive leaves readers no address at which to ask for it. */
  lacksArchive: boolean;
}

export function gapsOf({ t }: Visit, { description }: Content, ancestors: HeldUnit[]): Gaps {
  const inherited: string[] = INHERITED_KEYS.filter((key) =>
    ancestors.some((above) => above.description[key]),
  );
  const missing = ELEMENTS.filter(
    ({ essential, key }) => essential && !description[key] && !inherited.includes(key),
  );
  const unclear = (description.dates ?? []).filter(({ text, start, end }) => {
    const { range, undated, ambiguous } = parseDateText(text);
    if (!start && !end) return !undated;
    return ambiguous && range?.start === start && range?.end === end;
  });
  return {
    missing: missing.map(({ key }) => ({ key, label: t(`isad.elements.${key}`) })),
    unclearDates: unclear.map(({ text }) => text),
    lacksArchive: ancestors.length === 0 && !description.archive,
  };
}
