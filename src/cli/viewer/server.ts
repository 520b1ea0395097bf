// Playwright's command, made to stop as on Ctrl+C when its channel closes. So a viewer's server never outlives its command.
import { runnerCommand } from '../../runner/stand-in/stand-in';
import { runTests } from '../test';

process.once('disconnect', () => process.emit('SIGINT') || process.exit());
process.channel?.unref();

const [command, ...args] = process.argv.slice(2);
if (command === 'test') runTests(args);
else require(runnerCommand);
