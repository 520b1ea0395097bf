// `node bench/apps/serve.mjs <name> [old|new] [port]`: serves one application until Ctrl+C, to look at or to test against.
import { Argument, Command } from 'commander';
import { applications } from './applications.mjs';
import { startApplication } from './start.mjs';

const [name, release, port] = new Command('node bench/apps/serve.mjs')
  .addArgument(new Argument('<name>').choices(Object.keys(applications)))
  .addArgument(new Argument('[release]').choices(['old', 'new']).default('new'))
  .argument('[port]', 'a free one by default', Number, 0)
  .parse().processedArgs;

const { url, home, signIn, stop } = await startApplication(name, { release, port });
console.log(`${url}${home}${signIn ? ` (sign in as ${signIn.username} with ${signIn.password})` : ''}`);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop);
