export { highlight, removeHighlight } from './highlight';
export { normalize } from './normalize';
export { pause, Pauses } from './pause';
export { cancelPick, pick } from './pick';
