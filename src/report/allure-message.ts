// allure-playwright reads its runtime messages from attachments with a special content type.

export const MESSAGE_TYPE = 'application/vnd.allure.message+json';

export interface Parameter {
  name: string;
  value: string;
  /** Allure shows the parameter, but does not use it to identify the test. */
  excluded?: boolean;
}

export interface Attachment {
  name: string;
  contentType: string;
  body?: Buffer;
  path?: string;
}

/** Adds parameters to the test or to the step. The underscore hides it from Playwright's own reporters. */
export function parametersMessage(target: 'test' | 'step', parameters: Parameter[]): Attachment & { body: Buffer } {
  const message = { type: target === 'test' ? 'metadata' : 'step_metadata', data: { parameters } };
  return {
    name: `_allure-${target}-parameters`,
    contentType: MESSAGE_TYPE,
    body: Buffer.from(JSON.stringify(message)),
  };
}
