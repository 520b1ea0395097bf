// These touch no document, so Node calls them directly.
export { isGenerated, isLastingClass } from '../picker/generated';
export { proposeFinders } from '../picker/propose';
