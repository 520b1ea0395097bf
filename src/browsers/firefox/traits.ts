import type { Traits } from '../../protocol/connection';

export const TRAITS: Traits = {
  engine: 'firefox',
  inputGoesToFrames: true,
  dropsStillMoves: true,
  pagesCancelNavigations: true,
  startsAsDevice: true,
  takesNoFolders: true,
  tapsWithoutModifiers: true,
};
