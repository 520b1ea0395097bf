import type { Commands, Event } from 'webdriver-bidi-protocol';

/** Browser-specific modules add their vendor's commands and events by augmenting these interfaces. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is there to be extended
export interface BidiCommands extends Commands {}
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- as above
export interface BidiEvents extends StandardEvents {}

type StandardEvents = { [Each in Event as Each['method']]: Each['params'] };

export type CommandName = keyof BidiCommands;
export type ParamsOf<Name extends CommandName> = BidiCommands[Name]['params'];
export type ResultOf<Name extends CommandName> = BidiCommands[Name]['returnType'];
export type EventName = keyof BidiEvents;
