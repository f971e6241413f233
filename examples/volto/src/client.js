import startClient from '@plone/volto/start-client';

startClient();
