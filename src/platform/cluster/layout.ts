import path from 'node:path';

/** Where the embedded PostgreSQL keeps its files. */
export interface Layout {
  dataFolder: string;
  /** The folder of its programs, if the operator has named one. */
  programs?: string;
  /** Holds all the rest, and only its owner can enter it. */
  home: string;
  cluster: string;
  /** Where a cluster is made. It is renamed to `cluster` once it is whole. */
  unfinishedCluster: string;
  pidFile: string;
  password: string;
  log: string;
  /** Held by the one command that is attaching or leaving. */
  turnLock: string;
  /** Shared by all the commands that are attached. */
  usersLock: string;
  /** Inherited by PostgreSQL, so it is held for as long as any of its processes lives. */
  serverLock: string;
}

export function layoutOf(folder: string, programs?: string): Layout {
  const dataFolder = path.resolve(folder);
  const home = path.join(dataFolder, 'postgres');
  return {
    dataFolder,
    programs,
    home,
    cluster: path.join(home, 'cluster'),
    unfinishedCluster: path.join(home, 'cluster.unfinished'),
    pidFile: path.join(home, 'cluster', 'postmaster.pid'),
    password: path.join(home, 'password'),
    log: path.join(home, 'server.log'),
    turnLock: path.join(home, 'turn.lock'),
    usersLock: path.join(home, 'users.lock'),
    serverLock: path.join(home, 'server.lock'),
  };
}
