// The browser features that a page may use and still be cleaned by a wipe, because their effects end with the page or
// the wipe clears them. Using any other member of `window` or `navigator`, such as a new one, needs a new user context.
import { randomUUID } from 'node:crypto';
import { watchFeatures, type FeatureLists } from '../../in-page/scripts/watch-features';
import type { Bidi } from '../../protocol/bidi/socket';
import type { Connection } from '../../protocol/connection';

const WINDOW = `alert atob blur btoa caches cancelAnimationFrame cancelIdleCallback captureEvents chrome clearInterval
  clearTimeout clientInformation close closed confirm cookieStore crashReport createImageBitmap credentialless
  crossOriginIsolated crypto customElements devicePixelRatio document documentPictureInPicture dump event external fence
  fetch find focus frameElement frames fullScreen getComputedStyle getDefaultComputedStyle getSelection history indexedDB
  innerHeight innerWidth InstallTrigger isSecureContext launchQueue length localStorage location locationbar matchMedia
  menubar moveBy moveTo mozInnerScreenX mozInnerScreenY name navigation navigator offscreenBuffering open opener
  orientation origin originAgentCluster outerHeight outerWidth pageXOffset pageYOffset parent performance personalbar
  postMessage print prompt queueMicrotask releaseEvents reportError requestAnimationFrame requestIdleCallback requestResize resizeBy
  resizeTo scheduler screen screenLeft screenTop screenX screenY scroll scrollbars scrollBy scrollByLines scrollByPages
  scrollMaxX scrollMaxY scrollTo scrollX scrollY self sessionStorage setInterval setResizable setTimeout status statusbar
  stop structuredClone styleMedia toolbar top trustedTypes updateCommands viewport visualViewport
  webkitCancelAnimationFrame webkitRequestAnimationFrame webkitRequestFileSystem webkitResolveLocalFileSystemURL window`;

// `sendBeacon` is listed because beacons are tracked as requests.
const NAVIGATOR = `appCodeName appName appVersion buildID canShare connection cookieEnabled cpuPerformance deviceMemory
  devicePosture doNotTrack getAutoplayPolicy getBattery getGamepads globalPrivacyControl gpu hardwareConcurrency ink
  javaEnabled language languages locks maxTouchPoints mediaCapabilities mediaSession mimeTypes oscpu pdfViewerEnabled
  platform plugins product productSub scheduling sendBeacon taintEnabled userActivation userAgent userAgentData vendor
  vendorSub vibrate virtualKeyboard wakeLock webdriver webkitTemporaryStorage windowControlsOverlay`;

const METHODS = `keyboard.getLayoutMap mediaDevices.enumerateDevices mediaDevices.getSupportedConstraints
  permissions.query serviceWorker.getRegistration serviceWorker.getRegistrations serviceWorker.startMessages storageBuckets.keys
  speechSynthesis.cancel speechSynthesis.getVoices storage.estimate storage.getDirectory storage.persisted`;

// Global interfaces are too many to wrap in each document, so only these are watched. They ask for a permission, or
// start something that outlives the page.
const REPORTED = `SharedWorker PaymentRequest PresentationRequest NDEFReader Notification.requestPermission
  IdleDetector.requestPermission DeviceOrientationEvent.requestPermission DeviceMotionEvent.requestPermission
  SpeechRecognition.prototype.start webkitSpeechRecognition.prototype.start Document.prototype.requestStorageAccess
  Document.prototype.requestStorageAccessFor Document.prototype.browsingTopics`;

const oneLine = (names: string): string => names.trim().replace(/\s+/g, ' ');

interface FeatureOptions {
  /** The paths of further features that this browser's wipe does not reach. */
  uncovered?: readonly string[];
  /** By default, each use is reported as `beyondWipe`. */
  onUse?: (feature: string, frame?: string) => void;
}

export function followFeatures(bidi: Bidi, connection: Connection, own: FeatureOptions = {}): Promise<unknown> {
  const { uncovered = [], onUse = (feature, frame) => connection.emit('beyondWipe', `a page used ${feature}`, frame) } =
    own;
  const channel = randomUUID();
  bidi.on('script.message', ({ data, source, ...message }) => {
    if (message.channel !== channel || data.type !== 'string') return;
    if (/^(copy$|clipboard\.write)/.test(data.value)) connection.emit('copied');
    if (data.value !== 'copy') onUse(data.value, source.context);
  });
  const lists: FeatureLists = {
    window: oneLine(WINDOW),
    navigator: oneLine(NAVIGATOR),
    methods: oneLine(METHODS),
    reported: oneLine([REPORTED, ...uncovered].join(' ')),
  };
  return Promise.all([
    bidi.send('session.subscribe', { events: ['script.message'] }),
    bidi.send('script.addPreloadScript', {
      functionDeclaration: `(send) => (${watchFeatures.toString()})(send, ${JSON.stringify(lists)})`,
      arguments: [{ type: 'channel', value: { channel } }],
    }),
  ]);
}
