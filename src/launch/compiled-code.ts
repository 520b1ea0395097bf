// Loaded first by each worker. Much of a worker's start goes on compiling the runner and Drivewright, and each failed
// test costs a new worker, so the compiled code is kept.
import Module from 'node:module';
import { cachedDataVersionTag } from 'node:v8';
import { Script, constants } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { CacheFile } from '../base/cache-file';
import { log } from '../base/log';
import { takePreload } from '../base/preloads';

interface Compiling {
  _compile: (this: Compiling, source: string, filename: string, ...rest: unknown[]) => unknown;
  compiled?: unknown;
}

const BUNDLE = /[\\/]playwright(-core)?[\\/]lib[\\/]|[\\/]modules\.joined$/;
const LARGE = 200_000;

/** They run at the exit, when the code includes the functions that have been called. */
const writes: (() => void)[] = [];

function compile(source: string, filename: string): unknown {
  // The tag stands for V8's version, its flags and the processor's features.
  const file = new CacheFile('code', `${filename} ${process.version} ${cachedDataVersionTag()}`, source);
  const cachedData = file.read();
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {\n${source}\n})`, {
    filename,
    lineOffset: -1,
    cachedData,
    importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  });
  if (!cachedData || script.cachedDataRejected) writes.push(() => file.write(() => script.createCachedData()));
  return script.runInThisContext();
}

function keepCompiledBundles(): void {
  process.once('exit', () => writes.forEach((write) => write()));
  const modules = Module.prototype as unknown as Compiling;
  const { _compile: original } = modules;
  modules._compile = function (source, filename, ...rest) {
    try {
      if (source.length >= LARGE && BUNDLE.test(filename)) this.compiled = compile(source, filename);
    } catch (error) {
      log.launch.dropped('Node can load what is no plain CommonJS')(error);
    }
    if (!this.compiled) return original.call(this, source, filename, ...rest);
    // Node still makes the module's `require` and the rest, and this one line hands them on.
    return original.call(this, 'return module.compiled.apply(this, arguments)', filename, ...rest);
  };
}

// Only a forked process has `send`. Any other has asked for this file itself.
const isWanted = !process.send || takePreload(__filename);
// Node's own switch for its cache turns this one off too. So does coverage, which kept code would make less exact.
if (isWanted && isMainThread && !process.env.NODE_DISABLE_COMPILE_CACHE && !process.env.NODE_V8_COVERAGE)
  keepCompiledBundles();
