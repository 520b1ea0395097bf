import type { Traits } from '../../protocol/connection';

export const TRAITS: Traits = {
  engine: 'firefox',
  inputGoesToFrames: true,
  dropsStillMoves: true,
  startsAsDevice: true,
  takesNoFolders: true,
  tapsWithoutModifiers: true,
};
