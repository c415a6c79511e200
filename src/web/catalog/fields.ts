/** What `parts/sections` shows: headed lists of labelled values. */
export interface Section {
  heading: string;
  fields: Field[];
}

export interface Field {
  label: string;
  values: Value[];
  isProse?: boolean;
  /** The ancestor whose value this is. */
  inheritedFrom?: { id: string; title: string };
}

export interface Value {
  text: string;
  href?: string;
}

export function withoutEmpty(sections: Section[]): Section[] {
  return sections
    .map(({ heading, fields }) => ({
      heading,
      fields: fields.filter(({ values }) => values.length > 0),
    }))
    .filter(({ fields }) => fields.length > 0);
}
