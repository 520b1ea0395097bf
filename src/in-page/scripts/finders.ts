// It touches no document, so Node calls it directly.
export { proposeFinders } from '../picker/propose';
