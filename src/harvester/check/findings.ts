import type { Message, Values } from '../../platform/wording.js';

/** What is tested, in the order of the report. Each has a title and a remedy in `check.rules`. */
export const RULES = [
  'identify',
  'identity',
  'baseUrl',
  'xml',
  'envelope',
  'http',
  'formats',
  'sets',
  'lists',
  'headers',
  'getRecord',
  'dates',
  'setFilter',
  'tokens',
  'post',
  'errors',
  'records',
] as const;

export type Rule = (typeof RULES)[number];

/** A `warning` is something that harvesters usually get past. */
export type Outcome = 'passed' | 'warning' | 'failed' | 'skipped';

export interface Problem {
  severity: 'warning' | 'failed';
  message: Message;
  /** The first request that showed it. */
  request?: string;
}

export interface Finding {
  rule: Rule;
  outcome: Outcome;
  problems: Problem[];
}

/** Notes what is wrong by one rule. A name is a key in `check.problems`. */
export interface Judge {
  fail(name: string | Message, values?: Values): void;
  warn(name: string | Message, values?: Values): void;
}

/** A fault in every header is told a few times, not a hundred. */
const MOST_OF_A_KIND = 3;
const LONGEST_VALUE = 300;

export class Findings {
  private readonly problems = new Map<Rule, Problem[]>();

  /** Marks a rule as tested. It passes unless the judge is told otherwise. */
  judge(rule: Rule, request?: string): Judge {
    const problems = this.problems.get(rule) ?? [];
    this.problems.set(rule, problems);

    function note(severity: Problem['severity'], name: string | Message, values?: Values): void {
      const message = shortened(
        typeof name === 'string' ? { key: `check.problems.${name}`, values } : name,
      );
      const alike = problems.filter((problem) => problem.message.key === message.key);
      const isRepeat = alike.some(
        (other) => JSON.stringify(other.message) === JSON.stringify(message),
      );
      // Each bad request is a test of its own.
      if (isRepeat || (alike.length >= MOST_OF_A_KIND && rule !== 'errors')) return;
      problems.push({ severity, message, request });
    }
    return {
      fail: (name, values) => note('failed', name, values),
      warn: (name, values) => note('warning', name, values),
    };
  }

  list(): Finding[] {
    return RULES.map((rule) => {
      const problems = this.problems.get(rule);
      return {
        rule,
        outcome: problems ? outcomeOf(problems) : 'skipped',
        problems: problems ?? [],
      };
    });
  }
}

function outcomeOf(problems: Problem[]): Outcome {
  if (problems.some(({ severity }) => severity === 'failed')) return 'failed';
  return problems.length > 0 ? 'warning' : 'passed';
}

function shortened({ key, values = {} }: Message): Message {
  const entries = Object.entries(values).map(([name, value]): [string, Values[string]] => {
    const isLong = typeof value === 'string' && value.length > LONGEST_VALUE;
    return [name, isLong ? `${value.slice(0, LONGEST_VALUE)}…` : value];
  });
  return { key, values: Object.fromEntries(entries) };
}
