import { mkdtemp, rm } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { get } from './client.js';
import { atMost, type Figure } from './figure.js';
import { familyMemory, read } from './postgres-memory.js';
import { type Output, type Program, startProgram } from './programs.js';
import { timed } from './stats.js';

const MAIN = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));
const REPORT_PEAK = new URL('report-peak.js', import.meta.url).href;
const SAMPLE_MS = 2000;

interface Server {
  url: string;
  stop(): Promise<void>;
}

/** The most memory seen so far, in MB. */
const peaks = { byCommand: new Map<string, number>(), postgres: 0 };

/** A Legajo of its own on the embedded PostgreSQL, used as an operator would use it. */
export class Installation {
  private server?: Server;
  private readonly sampling = setInterval(() => {
    peaks.postgres = Math.max(peaks.postgres, familyMemory(this.postmaster()[0] ?? ''));
  }, SAMPLE_MS).unref();

  private constructor(
    readonly folder: string,
    private readonly isKept: boolean,
  ) {}

  /** A new one, or the one in `kept`. Its server keeps PostgreSQL up between commands. */
  static async open(parent: string, kept?: string): Promise<Installation> {
    const folder = kept ? path.resolve(kept) : await mkdtemp(path.join(parent, 'legajo-'));
    const legajo = new Installation(folder, kept !== undefined);
    await legajo.restart();
    return legajo;
  }

  static async with<T>(parent: string, work: (legajo: Installation) => Promise<T>): Promise<T> {
    const legajo = await Installation.open(parent);
    return work(legajo).finally(() => legajo.close());
  }

  get url(): string {
    return this.server?.url ?? '';
  }

  /** Gives the seconds from the command to its first answer. */
  async restart(): Promise<number> {
    await this.server?.stop();
    return timed(async () => {
      this.server = await this.serve();
      await get(`${this.url}/healthz`);
    });
  }

  /** Does now what PostgreSQL would do by itself in the minutes after an import. */
  async settle(): Promise<void> {
    await this.withSql(async (client) => {
      await client.query('vacuum analyze');
      await client.query('checkpoint');
    });
  }

  async close(): Promise<void> {
    clearInterval(this.sampling);
    await this.server?.stop();
    if (!this.isKept) await rm(this.folder, { recursive: true });
  }

  run(args: string[], env: NodeJS.ProcessEnv = {}, input = ''): Promise<Output> {
    return this.start(args, env, input).finished;
  }

  /** Runs an import or a harvest, and makes sure that it did what the figure will claim. */
  async expect(args: string[], outcome: 'created' | 'unchanged', count: number): Promise<void> {
    const { stdout } = await this.run([...args, '--json']);
    if (!new RegExp(`"${outcome}": ?${count}\\b`).test(stdout)) {
      throw new Error(`Expected ${count} ${outcome}, but: ${stdout}`);
    }
  }

  async serve(env: NodeJS.ProcessEnv = {}): Promise<Server> {
    const { child, finished, printed } = this.start(['serve', '--port', '0'], env);
    return {
      url: await printed(/listening on (\S+)\s/),
      async stop() {
        child.kill();
        await finished;
      },
    };
  }

  /** For baselines in plain SQL, and for sizes on disk. */
  async withSql<T>(work: (client: pg.Client) => Promise<T>): Promise<T> {
    const client = new pg.Client({
      host: '127.0.0.1',
      port: Number(this.postmaster()[3]),
      user: 'legajo',
      password: read(path.join(this.folder, 'postgres', 'password')).trim(),
      database: 'postgres',
    });
    await client.connect();
    return work(client).finally(() => client.end());
  }

  size(): Promise<number> {
    return this.withSql(async (client) => {
      const size = 'select count(*)::integer as size from units';
      return (await client.query<{ size: number }>(size)).rows[0]?.size ?? 0;
    });
  }

  databaseBytes(): Promise<number> {
    return this.withSql(async (client) => {
      const size = 'select pg_database_size(current_database())::float8 as bytes';
      return (await client.query<{ bytes: number }>(size)).rows[0]?.bytes ?? 0;
    });
  }

  private start(args: string[], variables: NodeJS.ProcessEnv, input = ''): Program {
    const env = { LEGAJO_DATA: this.folder, DATABASE_URL: undefined, ...variables };
    const node = ['--import', REPORT_PEAK, MAIN];
    const program = startProgram(process.execPath, [...node, ...args], { env, input });
    const finished = program.finished.then((output) => {
      const [command = ''] = args;
      const megabytes = Number(/^peak kB (\d+)$/m.exec(output.stderr)?.[1] ?? 0) / 1000;
      peaks.byCommand.set(command, Math.max(megabytes, peaks.byCommand.get(command) ?? 0));
      return output;
    });
    return { ...program, finished };
  }

  private postmaster(): string[] {
    return read(path.join(this.folder, 'postgres', 'cluster', 'postmaster.pid')).split('\n');
  }
}

/** For all that has run so far. The sum takes every peak as if they had come at once. */
export function memoryFigures(): Figure[] {
  const server = peaks.byCommand.get('serve') ?? 0;
  const commands = [...peaks.byCommand].filter(([command]) => command !== 'serve');
  const largest = Math.max(0, ...commands.map(([, megabytes]) => megabytes));
  const nodes: Figure = {
    work: 'Peak memory of a Node process',
    measured: [...peaks.byCommand].map(([name, size]) => `${name} ${Math.round(size)}`).join(', '),
    verdict: atMost(Math.max(server, largest), 350, ' MB'),
  };
  const all: Figure = {
    work: 'Peak memory of a server, a command and PostgreSQL',
    measured: `PostgreSQL ${Math.round(peaks.postgres)} MB`,
    verdict: atMost(server + largest + peaks.postgres, 2000, ' MB'),
  };
  return peaks.postgres > 0 ? [nodes, all] : [nodes];
}
