import type { Traits } from '../../protocol/connection';

export const TRAITS: Traits = {
  engine: 'firefox',
  inputGoesToFrames: true,
  ignoresRepeatedMoves: true,
  pagesCancelNavigations: true,
  startsAsDevice: true,
  takesNoFolders: true,
  tapsWithoutModifiers: true,
};
