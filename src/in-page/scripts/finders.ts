// These touch no document, so Node calls them directly.
export { lastingWords } from '../generate/lasting-words';
export { isGenerated, isLastingClass } from '../picker/generated';
export { proposeFinders } from '../picker/propose';
