// What the page tells the commands that write page objects. Types only, so that Node can import it too.
import type { Finder } from '../picker/finder';

export interface PageFacts {
  url: string;
  title: string;
  /** Finds the main heading by its words. */
  heading?: Finder[];
  /** Finds the main heading, whatever it says. */
  anyHeading?: Finder[];
}
