// Compiles the demo shop in memory and serves it on loopback. PORT chooses the port.
import { build } from 'esbuild';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
// The same reader as the tests', so that both see one password.
if (existsSync('.env')) (await import('drivewright')).loadEnv();

async function compile(entry, options) {
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, ...options });
  return outputFiles[0].text;
}

const [server, script, style] = await Promise.all([
  compile('demo/server/index.ts', { platform: 'node', format: 'esm' }),
  compile('demo/client/index.ts', { target: 'es2020' }),
  compile('demo/client/style.css'),
]);
const source = `${server}\n//# sourceURL=demo/server`;
const { startShop } = await import(`data:text/javascript,${encodeURIComponent(source)}`);

const port = Number(process.env.PORT || 4100);
try {
  console.log(`The demo shop is at ${await startShop(port, { script, style })}`);
} catch (error) {
  console.error(`Cannot start the demo shop: ${error.message}\nSet PORT to a free port.`);
  process.exitCode = 1;
}
