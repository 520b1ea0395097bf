import { UnsupportedError } from '../../errors';
import { log } from '../../base/log';
import type { Scope } from '../../base/scope';
import type { Header } from '../headers';
import {
  FORBIDDEN_HEADERS,
  LARGEST_BODY,
  type AnswerDelay,
  type CredentialsProvider,
  type RequestHandler,
  type Network,
  type NetworkReport,
  type Overrides,
  type ReceivedResponse,
  type SentRequest,
  type WantedBody,
} from '../network';
import { AuthChallenges, type AuthAdapter, type ProxyDetector } from './challenges';
import { DelayedAnswers } from './delayed-answers';
import type { FrameTree } from './frame-tree';
import { Interception, type Interceptor } from './interception';
import { BidiRequest, collectedBody, receivedResponse, type RequestEvent, type ResponseEvent } from './network-data';
import { OutlivingRequests } from './outliving-requests';
import type { Bidi } from './socket';

const EVENTS = {
  began: 'network.beforeRequestSent',
  answered: 'network.responseStarted',
  completed: 'network.responseCompleted',
  failed: 'network.fetchError',
} as const;

export class BidiNetwork implements Network, Interceptor, AuthAdapter {
  /** The events that stay subscribed for the whole session. */
  static readonly events = [EVENTS.began, EVENTS.answered, EVENTS.failed];
  readonly keepsBodyOnNewUrl: boolean = true;
  protected readonly challenges: AuthChallenges;
  protected readonly interception: Interception;
  protected readonly outliving: OutlivingRequests;
  private readonly delayed: DelayedAnswers;

  constructor(
    protected readonly bidi: Bidi,
    protected readonly tree: FrameTree,
  ) {
    this.challenges = new AuthChallenges(bidi, tree, this);
    this.interception = new Interception(bidi, tree, this);
    this.outliving = new OutlivingRequests(bidi, tree);
    this.delayed = new DelayedAnswers(bidi);
  }

  on(scope: Scope, name: keyof typeof EVENTS, listener: (report: NetworkReport) => void): void {
    this.bidi.listen(scope, EVENTS[name], (event) => {
      const report = (): void =>
        listener({
          request: this.request(event),
          response: 'response' in event ? this.response(event) : undefined,
          errorText: 'errorText' in event ? event.errorText : undefined,
        });
      const delay = name === 'answered' && this.delayed.of(event);
      return delay ? delay.then(report) : report();
    });
  }

  followEnds(scope: Scope): Promise<unknown> {
    return this.bidi.subscribe(scope, EVENTS.completed);
  }

  keepBodies(scope: Scope): Promise<unknown> {
    const { bidi } = this;
    return bidi
      .change(
        scope,
        'network.addDataCollector',
        { dataTypes: ['request', 'response'], maxEncodedDataSize: LARGEST_BODY },
        (added) => bidi.send('network.removeDataCollector', added),
      )
      .catch(log.protocol.dropped('an older browser keeps no bodies, which shows when a test reads one'));
  }

  responseBody({ request }: WantedBody): Promise<Buffer> {
    return collectedBody(this.bidi, 'response', request.id);
  }

  intercept(scope: Scope, userContext: string, handler: RequestHandler): Promise<unknown> {
    return this.interception.addHandler(scope, userContext, handler);
  }

  delayAnswers(scope: Scope, delay: AnswerDelay): Promise<boolean> {
    return this.delayed.start(scope, delay).then(() => true);
  }

  serveBlankPages(scope: Scope, tab: string): Promise<unknown> {
    return this.interception.serveBlankPages(scope, tab);
  }

  answerChallenges(scope: Scope, userContext: string, challenged: CredentialsProvider): Promise<unknown> {
    return this.challenges.answer(scope, userContext, challenged);
  }

  settled(userContext: string): Promise<void> {
    return this.outliving.settled(userContext);
  }

  drained(_userContext: string): Promise<unknown> {
    return Promise.resolve();
  }

  protected response({ response }: ResponseEvent): ReceivedResponse {
    const refusal = (): Error =>
      new UnsupportedError("A response's server in this browser", 'Use Chrome, Edge or Firefox.');
    return receivedResponse(response, { server: () => Promise.reject(refusal()) });
  }

  request(event: RequestEvent): SentRequest {
    return new BidiRequest(this.bidi, event);
  }

  headersFor(request: SentRequest, { headers = request.headers }: Overrides): Header[] {
    return headers.filter(({ name }) => !FORBIDDEN_HEADERS.test(name));
  }

  proxyDetector(_scope: Scope): Promise<ProxyDetector> {
    return Promise.resolve(({ response }) => Promise.resolve(response.status === 407));
  }
}
