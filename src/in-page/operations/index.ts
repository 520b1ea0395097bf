import type { Operation } from '../attempt';
import type { Operations } from '../protocol';
import { aim, countClicks, reveal, verdict } from './aim';
import { drop, endDrag, leaveDrag, takeOverDrag, visitDrag } from './drag';
import { editorOutcome } from './editor';
import { fill, insertText, selectText } from './fill';
import { blur, focus } from './focus';
import { enterFrame, throughFrame } from './frames';
import { nearMisses } from './near-misses';
import { pressInOpenSelect } from './open-select';
import { elements, read } from './read';
import { enterClosedRoot, receiver } from './receiver';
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
  enterClosedRoot,
  enterFrame,
  fill,
  focus,
  insertText,
  leaveDrag,
  nearMisses,
  pressInOpenSelect,
  read,
  receiver,
  reveal,
  selectOption,
  selectText,
  setFiles,
  takeOverDrag,
  throughFrame,
  verdict,
  visitDrag,
};
