import { defineConfig } from 'astro/config';

const site = new URL(process.env.SITE_URL || 'http://localhost:4321');

// The loader takes the address for canonical links from here.
export default defineConfig({ site: site.href, base: site.pathname, trailingSlash: 'always' });
