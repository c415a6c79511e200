// A command in miniature: it attaches to a cluster, prints its URL and leaves when its standard
// input ends, as it also does when the process that started it is killed.
import { rm } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { attachCluster } from '../../dist/platform/cluster/cluster.js';

const [dataFolder, folderToRemove] = process.argv.slice(2);

process.stdout.on('error', () => {});
try {
  const cluster = await attachCluster(dataFolder, (message) => console.error(message));
  console.log(cluster.url);
  await text(process.stdin);
  await cluster.release();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
if (folderToRemove) await rm(folderToRemove, { recursive: true, force: true });
