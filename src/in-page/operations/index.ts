import type { Operation } from '../attempt';
import type { Operations } from '../protocol';
import { aim, reveal, verdict } from './aim';
import { takeOverDrag } from './drag';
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
  elements,
  enterFrame,
  fill,
  focus,
  innerFrame,
  insertText,
  nearMisses,
  read,
  reveal,
  selectOption,
  selectText,
  setFiles,
  takeOverDrag,
  throughFrame,
  verdict,
};
