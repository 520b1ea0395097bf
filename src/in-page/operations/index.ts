import type { Operation } from '../attempt';
import type { Operations } from '../protocol';
import { aim, countClicks, reveal, verdict } from './aim';
import { drop, endDrag, leaveDrag, takeOverDrag, visitDrag } from './drag';
import { editorOutcome } from './editor';
import { fill, insertText, selectText } from './fill';
import { blur, focus } from './focus';
import { enterFrame, innerFrame, throughFrame } from './frames';
import { nearMisses } from './near-misses';
import { elements, read } from './read';
import { selectOption } from './select-option';
import { setFiles } from './set-files';

export const operations: { [Name in keyof Operations]: Operation<Name> } = {
  aim,
  blur,
  countClicks,
  drop,
  editorOutcome,
  elements,
  endDrag,
  enterFrame,
  fill,
  focus,
  innerFrame,
  insertText,
  leaveDrag,
  nearMisses,
  read,
  reveal,
  selectOption,
  selectText,
  setFiles,
  takeOverDrag,
  throughFrame,
  verdict,
  visitDrag,
};
