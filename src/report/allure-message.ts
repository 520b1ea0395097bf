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

export interface Label {
  name: string;
  value: string;
}

/** The underscore hides it from Playwright's own reporters. */
function message(name: string, type: string, data: object): Attachment & { body: Buffer } {
  return { name: `_allure-${name}`, contentType: MESSAGE_TYPE, body: Buffer.from(JSON.stringify({ type, data })) };
}

/** Adds parameters to the test or to the step. */
export const parametersMessage = (target: 'test' | 'step', parameters: Parameter[]): Attachment & { body: Buffer } =>
  message(`${target}-parameters`, target === 'test' ? 'metadata' : 'step_metadata', { parameters });

export const labelsMessage = (labels: Label[]): Attachment => message('labels', 'metadata', { labels });
