import type { Features } from '../features';
import { BidiDownloads, cannotCancel } from './downloads';
import { BidiEmulation } from './emulation';
import { BidiFileDialogs } from './file-dialogs';
import type { FrameTree } from './frame-tree';
import { BidiInitScripts } from './init-scripts';
import { BidiLogs } from './logs';
import { BidiNetwork } from './network';
import { BidiPermissions } from './permissions';
import { BidiPrinter } from './printer';
import type { Bidi } from './socket';
import { BidiWorkers } from './workers';

/** The standard BiDi implementation of each feature, unless `own` has a browser-specific one. */
export function bidiFeatures(label: string, bidi: Bidi, tree: FrameTree, own: Partial<Features>): Features {
  return {
    downloads: own.downloads ?? new BidiDownloads(bidi, cannotCancel(label)),
    emulation: own.emulation ?? new BidiEmulation(bidi, tree),
    fileDialogs: own.fileDialogs ?? new BidiFileDialogs(bidi),
    initScripts: own.initScripts ?? new BidiInitScripts(bidi),
    logs: own.logs ?? new BidiLogs(bidi),
    network: own.network ?? new BidiNetwork(bidi, tree),
    permissions: own.permissions ?? new BidiPermissions(bidi),
    printer: own.printer ?? new BidiPrinter(bidi, label),
    workers: own.workers ?? new BidiWorkers(bidi),
    userContexts: own.userContexts ?? {
      create: async (options = {}) => (await bidi.send('browser.createUserContext', options)).userContext,
      remove: async (userContext) => void (await bidi.send('browser.removeUserContext', { userContext })),
    },
  };
}
