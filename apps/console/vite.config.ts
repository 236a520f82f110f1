import { defineConfig } from 'vite';

export default defineConfig({
  base: '/console/',
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    // The content security policy allows no data: address.
    assetsInlineLimit: 0,
    // Libraries mark modules for React's server components, which are not used here.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
    chunkSizeWarningLimit: 1500,
  },
  server: { proxy: { '^/(v1/|console/sign-in.json)': 'http://127.0.0.1:4600' } },
});
