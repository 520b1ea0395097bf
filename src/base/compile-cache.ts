// From 22.8, Node can keep on disk the compiled code of the modules that it loads after this call.
import Module from 'node:module';

// Node's documentation warns that cached code makes V8's coverage less exact.
if (!process.env.NODE_V8_COVERAGE) (Module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
