import type { Transport } from '../../protocol/transport';

const CURRENT_ESR = 153;

/** Whether this Firefox needs the workarounds in older-esr.ts. */
export const isOlderEsr = ({ majorVersion }: Transport): boolean => majorVersion < CURRENT_ESR;
