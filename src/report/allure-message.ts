// allure-playwright takes its instructions as attachments of one content type.

export const MESSAGE_TYPE = 'application/vnd.allure.message+json';

export interface Parameter {
  name: string;
  value: string;
  /** Shown, but no part of the test's identity. */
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
