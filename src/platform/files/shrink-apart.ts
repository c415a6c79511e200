import { shrinkHere } from './images.js';

/* Run as a process of its own, with a file and a side. It writes the smaller image. */

const [file = '', side] = process.argv.slice(2);
process.stdout.write(await shrinkHere(file, Number(side)));
