import { SERVED_FORMATS } from '../../formats/served.js';
import { VERBS } from '../../oai/protocol.js';
import { type Cell, CSV_START, csvRows } from '../../platform/csv.js';
import type { Translate } from '../../platform/wording.js';
import type { Outcome } from './log.js';
import type { Usage } from './usage.js';

export const REPORT_NAMES = ['verbs', 'records', 'problems'] as const;
export type ReportName = (typeof REPORT_NAMES)[number];

export interface Row {
  labels: string[];
  figures: number[];
}

/** One table, in its reader's language. The page, the chart, the CSV and the PDF all show this. */
export interface Report {
  name: ReportName;
  title: string;
  note: string;
  labelHeadings: string[];
  figureHeadings: string[];
  /** How many of the figures, from the first, add up to a row's bar in the chart. */
  series: number;
  rows: Row[];
  total: Row;
}

interface Column {
  heading: string;
  count(usage: Usage): number;
}

interface Layout {
  labelHeadings: string[];
  /** The columns that are charted, and those that follow them. */
  series: Column[];
  others: Column[];
  /** The row that a total goes to, if any. Rows with different keys stay apart. */
  rowOf(usage: Usage): { key: string; labels: string[] } | undefined;
  /** Rows that are always there, in this order. Without them, the largest comes first. */
  fixed?: string[];
}

const REFUSALS: Outcome[] = ['unregistered', 'unknownKey', 'suspended', 'tooLarge'];

function kindOf(outcome: Outcome): string {
  if (outcome === 'answered') return 'answered';
  return REFUSALS.includes(outcome) ? 'refused' : 'errors';
}

function requestColumns(t: Translate, ...kinds: string[]): Column[] {
  return kinds.map((kind) => ({
    heading: t(`provider.columns.${kind}`),
    count: ({ outcome, requests }) => (kind === 'total' || kind === kindOf(outcome) ? requests : 0),
  }));
}

function clientOf(t: Translate, { harvester: name, isRemoved, address }: Usage): string {
  if (name !== null) return isRemoved ? t('provider.clients.removed', { name }) : name;
  return address ? t('provider.clients.address', { address }) : t('provider.clients.unknown');
}

const clientKey = ({ harvesterId, address }: Usage): string => `${harvesterId ?? address ?? ''}`;
const isHeaders = ({ verb }: Usage): boolean => verb === 'ListIdentifiers';
const recordsIn = (usage: Usage): number => (isHeaders(usage) ? 0 : usage.items);

const LAYOUTS: Record<ReportName, (t: Translate) => Layout> = {
  verbs: (t) => ({
    labelHeadings: [t('provider.columns.verb')],
    series: requestColumns(t, 'answered', 'errors', 'refused'),
    others: requestColumns(t, 'total'),
    rowOf: ({ verb }) => ({ key: verb ?? '', labels: [verb ?? t('provider.noVerb')] }),
    fixed: [...VERBS],
  }),

  records: (t) => ({
    labelHeadings: [t('provider.columns.harvester')],
    series: SERVED_FORMATS.map(({ prefix }) => ({
      heading: prefix,
      count: (usage) => (usage.prefix === prefix ? recordsIn(usage) : 0),
    })),
    others: [
      { heading: t('provider.columns.total'), count: recordsIn },
      {
        heading: t('provider.columns.deletions'),
        count: (usage) => (isHeaders(usage) ? 0 : usage.tombstones),
      },
      {
        heading: t('provider.columns.headers'),
        count: (usage) => (isHeaders(usage) ? usage.items : 0),
      },
    ],
    rowOf: (usage) =>
      usage.items > 0 ? { key: clientKey(usage), labels: [clientOf(t, usage)] } : undefined,
  }),

  problems: (t) => ({
    labelHeadings: [t('provider.columns.harvester'), t('provider.columns.outcome')],
    series: requestColumns(t, 'errors', 'refused'),
    others: [],
    rowOf(usage) {
      if (usage.outcome === 'answered') return undefined;
      const labels = [clientOf(t, usage), t(`provider.outcomes.${usage.outcome}`)];
      return { key: `${clientKey(usage)} ${usage.outcome}`, labels };
    },
  }),
};

export function buildReport(name: ReportName, usages: Usage[], t: Translate): Report {
  const layout = LAYOUTS[name](t);
  const { labelHeadings, series, others, fixed } = layout;
  const columns = [...series, ...others];
  const emptyRow = (labels: string[]): Row => ({ labels, figures: columns.map(() => 0) });
  const total = emptyRow(labelHeadings.map((_, at) => (at ? '' : t('provider.columns.total'))));
  const byKey = new Map(fixed?.map((key) => [key, emptyRow([key])]));

  for (const usage of usages) {
    const place = layout.rowOf(usage);
    if (!place) continue;
    const row = byKey.get(place.key) ?? emptyRow(place.labels);
    byKey.set(place.key, row);
    for (const sums of [row, total]) {
      sums.figures = columns.map((column, at) => (sums.figures[at] ?? 0) + column.count(usage));
    }
  }

  const rows = [...byKey.values()];
  const size = (row: Row): number => sizeOf(row, series.length);
  if (!fixed) rows.sort((a, b) => size(b) - size(a) || labelOf(a).localeCompare(labelOf(b)));
  return {
    name,
    title: t(`provider.reports.${name}.title`),
    note: t(`provider.reports.${name}.note`),
    labelHeadings,
    figureHeadings: columns.map(({ heading }) => heading),
    series: series.length,
    rows,
    total,
  };
}

export function sizeOf({ figures }: Row, series: number): number {
  return figures.slice(0, series).reduce((sum, figure) => sum + figure, 0);
}

export function labelOf({ labels }: Row): string {
  return labels.join(' · ');
}

/** Without the row of totals, which would double every sum made in a spreadsheet. */
export function reportCsv({ labelHeadings, figureHeadings, rows }: Report): string {
  const lines = rows.map(({ labels, figures }): Cell[] => [...labels, ...figures]);
  return CSV_START + csvRows([[...labelHeadings, ...figureHeadings], ...lines]);
}
