// Decides whether Chrome and Edge run in their sandbox, and gives advice when that cannot start.
import { realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { notice } from '../../base/notice';
import { platform } from '../../base/platform';
import { isLoopback } from '../../protocol/cookies';
import type { SessionSettings } from '../settings';

const SET_USER_ID = 0o4000;

const FAULT =
  /No usable sandbox|SUID sandbox helper|Failed to move to new namespace|without --no-sandbox|zygote_host_impl_linux/;

const ADVICE =
  "The browser's sandbox cannot start here, as is usual in a container, as root and under Ubuntu's AppArmor rules.\n" +
  'If you trust the pages under test, set `launchOptions: { chromiumSandbox: false }`.';

export const sandboxAdvice = (output: string): string | undefined => (FAULT.test(output) ? ADVICE : undefined);

/**
 * GitHub's Ubuntu image runs `chmod -R 777 /opt`, which takes the setuid bit from Edge's sandbox helper, and AppArmor
 * denies Edge the user namespace that would replace it. Such a machine is thrown away after the job.
 * https://github.com/actions/runner-images/blob/main/images/ubuntu/scripts/build/configure-system.sh
 */
function lacksHelperOnGitHub(edgePath: string): boolean {
  if (platform.name !== 'linux' || process.env.RUNNER_ENVIRONMENT !== 'github-hosted') return false;
  const helper = join(dirname(realpathSync(edgePath)), 'msedge-sandbox');
  const file = statSync(helper, { throwIfNoEntry: false });
  if (file?.uid === 0 && file.mode & SET_USER_ID) return false;
  notice(
    `Edge runs without its sandbox, since ${helper} is not setuid root on this GitHub runner. ` +
      'To keep the sandbox, give that file to root with mode 4755 in an earlier step.',
  );
  return true;
}

/** `edgePath` is given for an Edge on this machine. */
export function hasSandbox({ launchOptions, gridUrl }: SessionSettings, edgePath?: string): boolean {
  // Chromium refuses to run as root with its sandbox. A Grid on this machine most likely runs as the same user.
  const runsAsRoot = process.getuid?.() === 0 && (!gridUrl || isLoopback(new URL(gridUrl).hostname));
  return launchOptions?.chromiumSandbox ?? !(runsAsRoot || (edgePath && lacksHelperOnGitHub(edgePath)));
}
