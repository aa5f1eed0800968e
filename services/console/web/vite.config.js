import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that a proxy can serve the console under any path.
  base: './',
  build: { assetsInlineLimit: 0, license: { fileName: 'licenses.md' }, chunkSizeWarningLimit: 600 },
});
