// Programs that the books add-on may use. Each is installed into `.cache` at first need.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

function installed(name, install) {
  const folder = resolve('.cache', name);
  if (!existsSync(join(folder, '.complete'))) {
    mkdirSync(folder, { recursive: true });
    const env = { ...process.env, ONNXRUNTIME_NODE_INSTALL: 'skip' };
    install((command, ...args) => execFileSync(command, args, { cwd: folder, env }));
    writeFileSync(join(folder, '.complete'), '');
  }
  return folder;
}

export function weasyprint() {
  const folder = installed('weasyprint-70', (run) => {
    run('python3', '-m', 'venv', '.');
    run('bin/pip', 'install', '--quiet', 'weasyprint==70.0');
  });
  return join(folder, 'bin/weasyprint');
}

export function transformers() {
  const folder = installed('transformers-4', (run) =>
    run('npm', 'install', '--prefix', '.', '--ignore-scripts', '@huggingface/transformers@4.3.2'),
  );
  const library = createRequire(join(folder, 'x')).resolve('@huggingface/transformers');
  return { RAG_TRANSFORMERS: library.replace(/\.cjs$/, '.mjs'), RAG_MODEL_FOLDER: folder };
}
