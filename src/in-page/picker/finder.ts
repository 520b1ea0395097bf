// A locator as data, which can be written as a call, a Selenium `By` or a line of a locator file. Types only.

/** One call of a chain. */
export type Finder =
  | { by: 'role'; role: string; name?: string; exact?: boolean }
  | { by: 'label' | 'text' | 'placeholder' | 'altText' | 'title'; text: string; exact?: boolean }
  | { by: 'testId' | 'id' | 'name' | 'className' | 'linkText' | 'css' | 'xpath'; text: string }
  | { by: 'hasText'; text: string };

/**
 * What a locator has to be written as. A `call` can be any chain. An `entry` of a locator file is one finder of the kinds
 * that those have. A `by` is one of Selenium's strategies, which take plain CSS. `css` is plain CSS alone.
 */
export type FinderForm = 'call' | 'entry' | 'by' | 'css';
