const siteUrl = (process.env.SITE_URL || 'http://localhost:9000').replace(/\/+$/, '');

export default {
  jsxRuntime: 'automatic',
  siteMetadata: { siteUrl },
  plugins: [
    {
      resolve: 'dexgate/gatsby',
      options: {
        baseUrl: process.env.PLONE_URL ?? 'http://127.0.0.1:4000',
        token: process.env.PLONE_TOKEN,
        frontendUrl: siteUrl,
        websocketUpdates: true,
      },
    },
  ],
};
