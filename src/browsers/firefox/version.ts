import type { Transport } from '../../protocol/transport';

const CURRENT_ESR = 153;

/** Whether this Firefox needs what older-esr.ts describes. */
export const isOlderEsr = ({ majorVersion }: Transport): boolean => majorVersion < CURRENT_ESR;
