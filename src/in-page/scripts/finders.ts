// These touch no document, so Node calls them directly.
export { isGenerated } from '../picker/generated';
export { proposeFinders } from '../picker/propose';
