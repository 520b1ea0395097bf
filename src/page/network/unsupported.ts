// What Playwright's requests, responses and file choosers have and ours lack.
import { FileChooser } from '../file-chooser';
import { Request } from './request';
import { Response } from './response';

const FRAME = 'Use `url()`, or `isNavigationRequest()` on the request.';
const WORKER = 'Check what the worker does through the page.';
const CONNECTION = 'Ask the server with `page.request`.';

export const messageClasses = { request: Request, response: Response, fileChooser: FileChooser };

export const unsupportedInMessages = {
  request: { 'frame()': FRAME, 'serviceWorker()': WORKER, 'sizes()': 'Use `postDataBuffer()` and `response.body()`.' },
  response: {
    'frame()': FRAME,
    'fromServiceWorker()': WORKER,
    'securityDetails()': CONNECTION,
    'serverAddr()': CONNECTION,
  },
  fileChooser: { 'element()': 'Use `setFiles()`, or a locator for the input.' },
};
